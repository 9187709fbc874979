// The manual's set-up for each build tool, on the oldest version that the manual names.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { appIn, expectReport, reportOf } from './support/app';
import { sectionOf, snippetOf } from './support/snippets';

const TSCONFIG = { compilerOptions: { target: 'es2022', module: 'esnext', moduleResolution: 'bundler' } };
const COMMONJS = '--plugins=@babel/plugin-transform-modules-commonjs';
const byBabel = (app) => app.tool('babel', '.', '--out-dir=dist', '--extensions=.ts', COMMONJS);

const configured = async (heading) =>
  (await appIn('oldest')).write({ 'tsconfig.json': TSCONFIG, ...snippetOf('setup.md', heading) });

test.each([
  ['Babel', byBabel],
  ['The plain plugin', byBabel],
  ['Rollup', (app) => app.tool('rollup', '--config')],
  ['esbuild', (app) => app.node('build.mjs')],
  ['webpack', (app) => app.tool('webpack')],
  ['Rspack', (app) => app.tool('rspack', 'build')],
  [
    'Vite and Vitest',
    (app) => app.write({ 'package.json': { type: 'module' } }).tool('vite', 'build', '--ssr=main.ts'),
  ],
])('%s', async (heading, build) => {
  const app = await configured(heading);
  await build(app);
  expectReport(await app.node('dist/main.js'), true);
});

test.each([
  ['Jest', ['jest', '--json', '--no-cache']],
  ['Vite and Vitest', ['vitest', 'run', '--globals', '--reporter=json']],
])('a test under %s', async (heading, command) => {
  const app = (await configured(heading)).write({
    'report.test.ts': `import { report } from './report';
      test('reports', () => expect(report).toMatchObject(${JSON.stringify(reportOf(true))}));`,
  });
  expect(JSON.parse(await app.tool(...command))).toMatchObject({ numPassedTests: 1 });
});

/** Where each tool of the manual's table is installed at its oldest. */
const INSTALLED = {
  Babel: 'oldest/@babel/core',
  Jest: 'oldest/jest',
  Vite: 'oldest/vite',
  Vitest: 'oldest/vitest',
  Rollup: 'oldest/rollup',
  esbuild: 'oldest/esbuild',
  webpack: 'oldest/webpack',
  Rspack: 'oldest/@rspack/core',
  'the Nest CLI': 'nest10/@nestjs/cli',
  'ts-jest': 'nest/ts-jest',
  'Create React App': 'cra/react-scripts',
  Next: 'next/next',
  Node: 'nodes/node-22.15',
  Bun: 'runtimes/bun-1.2',
  Deno: 'runtimes/deno',
};

test("the manual's oldest versions are those that are tested", () => {
  const rows = sectionOf('setup.md', 'Tested versions')
    .lines.map((line) => line.split('|').map((cell) => cell.trim()))
    .filter(([, , oldest]) => /^\d/.test(oldest));
  const tested = Object.entries(INSTALLED).map(([tool, place]) => {
    const [host, ...name] = place.split('/');
    const { packages } = JSON.parse(
      readFileSync(join(__dirname, 'hosts', host, 'package-lock.json'), 'utf8'),
    );
    return [tool, /^\d+\.\d+/.exec(packages[`node_modules/${name.join('/')}`].version)[0]];
  });
  expect(rows.map(([, tool, oldest]) => [tool, oldest])).toEqual(tested);
});
