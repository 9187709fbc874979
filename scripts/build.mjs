// Builds dist/esm and dist/cjs, and a stub in the package root for each subpath.
import { transformSync } from 'esbuild';
import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { bundleRuntime } from './bundle-runtime.mjs';
import { prune } from './prune.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const require = createRequire(import.meta.url);

// By path, because the aliased TypeScript versions compete for `.bin/tsc`.
const tsc = require.resolve('typescript/bin/tsc');

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

async function emit(outDir, module, type) {
  mkdirSync(outDir, { recursive: true });
  // Most bundlers read `browser` from the nearest package.json, and the rest from the root one.
  const swaps = Object.entries(manifest.browser).filter(([file]) => file.startsWith(`./${outDir}/`));
  const browser = Object.fromEntries(
    swaps.map((files) => files.map((file) => file.replace(`${outDir}/`, ''))),
  );
  writeFileSync(`${outDir}/package.json`, `${JSON.stringify({ type, sideEffects: false, browser })}\n`);
  await promisify(execFile)(process.execPath, [tsc, '--noCheck', '--module', module, '--outDir', outDir]);
}

/** Passes a module's names on. */
const namesStub = (target) => ({
  js: `module.exports = require('${target}');\n`,
  types: `export * from '${target}';\n`,
});

/** Makes a plugin what `require` returns, as CommonJS configs expect. Transpiled ones look for `default`. */
const pluginStub = (target) => ({
  js: `module.exports = require('${target}').default;\nmodule.exports.default = module.exports;\n`,
  types: [
    `import entry = require('${target}');`,
    'declare const plugin: typeof entry.default & { default: typeof entry.default };',
    'export = plugin;\n',
  ].join('\n'),
});

/** Jest 27 and `moduleResolution: node` ignore `exports`, and look for a subpath in the root. */
function writeStubs() {
  for (const [subpath, entry] of Object.entries(manifest.exports)) {
    if (subpath === '.' || !entry.import) continue;
    const isPlugin = entry.require === `${subpath}.js`;
    const stub = isPlugin ? pluginStub(entry.import.replace('/esm/', '/cjs/')) : namesStub(entry.require);
    writeFileSync(`${subpath}.js`, stub.js);
    writeFileSync(`${subpath}.d.ts`, stub.types);
  }
}

/**
 * Build-time code is shipped once, as CommonJS, and its ES module passes on the root stub. Runtimes agree on a stub's
 * default export, as they do not on a transpiled module's.
 */
function forwardBuildTimeEntries() {
  for (const [subpath, entry] of Object.entries(manifest.exports)) {
    if (!/\/(hosts|tools)\//.test(entry.import)) continue;
    // Loading /register would install its hooks.
    const names =
      subpath === './register' ? [] : Object.keys(require(resolve(entry.import.replace('/esm/', '/cjs/'))));
    const stub = posix.relative(posix.dirname(entry.import), `${subpath}.js`);
    writeFileSync(entry.import, `export { ${names.join(', ')} } from '${stub}';\n`);
  }
}

/** Servers install all of this. Printed again, the scripts lose their comments, and the declaration files keep theirs. */
function compactScripts() {
  for (const name of readdirSync('dist', { recursive: true }).filter((file) => file.endsWith('.js'))) {
    const file = `dist/${name}`;
    writeFileSync(file, transformSync(readFileSync(file), { charset: 'utf8' }).code);
  }
}

function pruneDist() {
  const entries = Object.values(manifest.exports).flatMap((entry) =>
    entry.import ? Object.values(entry) : [],
  );
  const scripts = [
    manifest.main,
    ...Object.values(manifest.bin),
    ...Object.values(manifest.browser),
    ...entries,
  ];
  prune('dist', [...scripts, ...entries.map((file) => file.replace(/\.js$/, '.d.ts'))]);
}

rmSync('dist', { recursive: true, force: true });
try {
  await Promise.all([emit('dist/esm', 'esnext', 'module'), emit('dist/cjs', 'commonjs', 'commonjs')]);
  await bundleRuntime();
  chmodSync('dist/cjs/tools/cli/index.js', 0o755);
  writeStubs();
  forwardBuildTimeEntries();
  pruneDist();
  compactScripts();
} catch (error) {
  console.error(error.stdout || error);
  process.exitCode = 1;
}
