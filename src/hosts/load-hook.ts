// What Node's `load` hook does with a module, in both forms of that hook.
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

type Next<Result> = (url: string, context: Context) => Result;

/** `undefined` for a file that does not import us. */
export function rewrite(source: string, path: string): string | undefined {
  const expanded = expand(source, path);
  return expanded && withInlineMap(expanded, source, path);
}

function rewritten(loaded: Loaded, url: string, context: Context): Loaded {
  if (!loaded.source || !url.startsWith('file:') || context.importAttributes?.type) return loaded;
  const path = fileURLToPath(url);
  // Once there is any hook, Deno runs required JSON as a script unless it is told the format.
  if (path.endsWith('.json')) return { ...loaded, format: loaded.format ?? 'json' };
  if (!SCRIPT.test(path)) return loaded;
  const text = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  const source = rewrite(text, path);
  return source === undefined ? loaded : { ...loaded, source };
}

/** For `module.registerHooks`. */
export function loadSync(url: string, context: Context, next: Next<Loaded>): Loaded {
  return rewritten(next(url, context), url, context);
}

/** For `module.register`, which loads this file on a thread of its own and looks for this name. */
export async function load(url: string, context: Context, next: Next<Promise<Loaded>>): Promise<Loaded> {
  return rewritten(await next(url, context), url, context);
}
