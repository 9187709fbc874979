// Builds dist/esm and dist/cjs, and a stub in the package root for each subpath.
import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// By path, because the aliased TypeScript versions compete for `.bin/tsc`.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

async function emit(outDir, module, type) {
  mkdirSync(outDir, { recursive: true });
  writeFileSync(`${outDir}/package.json`, `${JSON.stringify({ type, sideEffects: false })}\n`);
  await promisify(execFile)(process.execPath, [tsc, '--noCheck', '--module', module, '--outDir', outDir]);
}

/** Jest 27 and `moduleResolution: node` ignore `exports`, and look for a subpath in the root. */
function writeStubs() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const [subpath, { require: target }] of Object.entries(exports)) {
    if (subpath === '.' || !target) continue;
    const isAssigned = /^export = /m.test(readFileSync(target.replace(/js$/, 'd.ts'), 'utf8'));
    writeFileSync(`${subpath}.js`, `module.exports = require('${target}');\n`);
    writeFileSync(
      `${subpath}.d.ts`,
      isAssigned ? `import entry = require('${target}');\nexport = entry;\n` : `export * from '${target}';\n`,
    );
  }
}

rmSync('dist', { recursive: true, force: true });
try {
  await Promise.all([emit('dist/esm', 'esnext', 'module'), emit('dist/cjs', 'commonjs', 'commonjs')]);
  // The command line runs as CommonJS alone.
  rmSync('dist/esm/cli', { recursive: true });
  chmodSync('dist/cjs/cli/index.js', 0o755);
  writeStubs();
} catch (error) {
  console.error(error.stdout || error);
  process.exitCode = 1;
}
