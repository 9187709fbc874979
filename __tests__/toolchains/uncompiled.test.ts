// Toolchains in which Babel never runs.
import { join } from 'node:path';
import { appIn, expectNoBuildTimeCode, expectReport } from './support/app';

test('tsc', async () => {
  const app = await appIn('tools');
  const options = ['--strict', '--module', 'node16', '--target', 'es2022', '--outDir', 'dist'];
  await app.node(join(app.modules, 'typescript/bin/tsc'), 'main.ts', ...options);
  expectReport(await app.node('dist/main.js'), false);
});

test.each(['commonjs', 'module'])('tsx, in a %s package', async (type) => {
  const app = (await appIn('tools')).write({ 'package.json': { type } });
  expectReport(await app.node('--import=tsx', 'main.ts'), false);
});

test('SWC', async () => {
  const app = (await appIn('tools')).write({
    'build.cjs': `for (const name of ['main', 'report', 'user', 'post', 'format']) {
      const options = { jsc: { target: 'es2022', parser: { syntax: 'typescript' } }, module: { type: 'commonjs' } };
      const { code } = require('@swc/core').transformFileSync(name + '.ts', options);
      require('node:fs').writeFileSync(name + '.js', code);
    }`,
  });
  await app.node('build.cjs');
  expectReport(await app.node('main.js'), false);
});

test.each(['node', 'browser'])('esbuild for %s, with no build-time code in the bundle', async (platform) => {
  const app = await appIn('tools');
  await app.run(app.bin('esbuild'), 'main.ts', '--bundle', `--platform=${platform}`, '--outdir=dist');
  expectNoBuildTimeCode(app.read('dist/main.js'));
  expectReport(await app.node('dist/main.js'), false);
});
