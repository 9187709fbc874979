// `node --import impl_dto.macro/register app.ts`: expands each module as it is loaded.
import { existsSync, readFileSync } from 'node:fs';
import * as nodeModule from 'node:module';
import { pathToFileURL } from 'node:url';
import { SCRIPT } from './expand.js';
import { loadSync, rewrite } from './load-hook.js';
import { rewriteRequired } from './require-hooks.js';

/** For each line of Node, the first release in which a synchronous hook does not break an import of CommonJS. */
const MENDED: Record<string, string> = { 22: '22.22.3', 23: '24', 24: '24.11.1', 25: '25.1' };

function hasFaultyHooks(): boolean {
  const { node } = process.versions;
  const mended = MENDED[parseInt(node)];
  return !('deno' in process.versions) && !!mended && node.localeCompare(mended, 'en', { numeric: true }) < 0;
}

/** `--require` is meant for a CommonJS entry, which the fault spares, and whose ES modules only that hook can see. */
function isRequiredByFlag(): boolean {
  return module.parent?.id === 'internal/preload';
}

if (!('registerHooks' in nodeModule) || typeof nodeModule.registerHooks !== 'function') {
  throw new Error(
    `impl_dto.macro/register needs Node 22.15 or later, and this is ${process.version}. ` +
      'Upgrade Node, or build with one of the bundler plugins.',
  );
}

const isAsync = hasFaultyHooks() && !isRequiredByFlag();
if (isAsync) nodeModule.register(pathToFileURL(require.resolve('./load-hook.js')));
else nodeModule.registerHooks({ load: loadSync });

const { extensions } = nodeModule.createRequire(process.execPath);
// No asynchronous hook sees a required file, and no hook at all sees one once a tool such as tsx has claimed `.ts`.
rewriteRequired((path) =>
  (isAsync || '.ts' in extensions) && SCRIPT.test(path) && existsSync(path)
    ? rewrite(readFileSync(path, 'utf8'), path)
    : undefined,
);
// An expansion moves lines, and only its map leads a stack trace back to them.
process.setSourceMapsEnabled(true);
