// Joins the runtime's modules into one file, which loads several times as fast. A second one is for browsers.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { rollup } from 'rollup';

const MODULES = 'dist/esm/runtime';

/** A mapper's helpers come from their own file, so that a bundler can take them without the serializer. */
const COPIES = "export { cloneValue, mapValues } from './copy/clone.js';";

const portablePlatform = {
  name: 'portable platform',
  resolveId: (id) => (id.endsWith('/platform/current.js') ? resolve(MODULES, 'platform/portable.js') : null),
};

export async function bundleRuntime() {
  for (const [name, plugins] of [
    ['bundle.js', []],
    ['bundle.browser.js', [portablePlatform]],
  ]) {
    const treeshake = { moduleSideEffects: false };
    const bundle = await rollup({ input: `${MODULES}/index.js`, plugins, treeshake });
    await bundle.write({ file: `${MODULES}/${name}`, format: 'es' });
    await bundle.write({ file: `dist/cjs/runtime/${name}`, format: 'cjs', esModule: true });
  }
  // Not every bundler applies the `browser` field to a file that `exports` names, but all do to one that it imports.
  writeFileSync(`${MODULES}/index.js`, `export * from './bundle.js';\n${COPIES}\n`);
  writeFileSync('dist/cjs/runtime/index.js', "module.exports = require('./bundle.js');\n");
}
