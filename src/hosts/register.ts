// `node --import impl_dto.macro/register app.ts`: expands each module as it is loaded.
import { existsSync, readFileSync } from 'node:fs';
import * as nodeModule from 'node:module';
import { fileURLToPath } from 'node:url';
import { expand, SCRIPT } from './expand.js';
import { rewriteRequired } from './require-hooks.js';
import { withInlineMap } from './text/source-map.js';

interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | Uint8Array | null;
}

interface Context {
  importAttributes?: { type?: string };
}

function rewrite(source: string, path: string): string | undefined {
  const expanded = expand(source, path);
  return expanded && withInlineMap(expanded, source, path);
}

function load(url: string, context: Context, next: (url: string, context: Context) => Loaded): Loaded {
  const loaded = next(url, context);
  if (!loaded.source || !url.startsWith('file:') || context.importAttributes?.type) return loaded;
  const path = fileURLToPath(url);
  // Once there is any hook, Deno runs required JSON as a script unless it is told the format.
  if (path.endsWith('.json')) return { ...loaded, format: loaded.format ?? 'json' };
  if (!SCRIPT.test(path)) return loaded;
  const text = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  const source = rewrite(text, path);
  return source === undefined ? loaded : { ...loaded, source };
}

if (!('registerHooks' in nodeModule) || typeof nodeModule.registerHooks !== 'function') {
  throw new Error(
    `impl_dto.macro/register needs Node 22.15 or later, and this is ${process.version}. ` +
      'Upgrade Node, or build with one of the plugins.',
  );
}
nodeModule.registerHooks({ load });
rewriteRequired((path) =>
  SCRIPT.test(path) && existsSync(path) ? rewrite(readFileSync(path, 'utf8'), path) : undefined,
);
// An expansion moves lines, and only its map leads a stack trace back to them.
process.setSourceMapsEnabled(true);
