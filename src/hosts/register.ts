// `node --import impl_dto.macro/register app.ts`: expands each module as it is loaded.
import * as nodeModule from 'node:module';
import { fileURLToPath } from 'node:url';
import { expand, SCRIPT } from './expand.js';
import { withInlineMap } from './text/source-map.js';

interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | Uint8Array | null;
}

interface Context {
  importAttributes?: { type?: string };
}

function load(url: string, context: Context, next: (url: string, context: Context) => Loaded): Loaded {
  const loaded = next(url, context);
  const path = url.startsWith('file:') ? fileURLToPath(url) : '';
  if (!loaded.source || !SCRIPT.test(path) || context.importAttributes?.type) return loaded;
  const source = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  const expanded = expand(source, path);
  return expanded ? { ...loaded, source: withInlineMap(expanded, source, path) } : loaded;
}

if (!('registerHooks' in nodeModule) || typeof nodeModule.registerHooks !== 'function') {
  throw new Error(
    `impl_dto.macro/register needs Node 22.15 or later, and this is ${process.version}. ` +
      'Upgrade Node, or build with one of the plugins.',
  );
}
nodeModule.registerHooks({ load });
// An expansion moves lines, and only its map leads a stack trace back to them.
process.setSourceMapsEnabled(true);
