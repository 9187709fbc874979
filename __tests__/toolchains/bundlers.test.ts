import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testThatSamplesWereTaken } from '../support/samples';
import { appIn, expectMappedReport, expectMapperFrame, expectNoBuildTimeCode } from './support/app';
import { snippetOf } from './support/snippets';

const TSCONFIG = {
  compilerOptions: {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    rootDir: '.',
    sourceMap: true,
    jsx: 'react',
    jsxFactory: 'h',
    experimentalDecorators: true,
  },
};

const BUNDLERS = [
  { name: 'Rollup', build: (app) => app.tool('rollup', '--config', '--failAfterWarnings') },
  { name: 'esbuild', build: (app) => app.node('build.mjs') },
  { name: 'webpack', build: (app) => app.tool('webpack') },
  { name: 'Rspack', build: (app) => app.tool('rspack', 'build') },
];

const RSPACK_TSX = `{ test: /tsx$/, loader: 'builtin:swc-loader',
  options: { jsc: { parser: { syntax: 'typescript', tsx: true }, transform: { react: { pragma: 'h' } } } } }`;

const IMPORT = "import { impl_dto, via } from 'impl_dto.macro';";

describe.each(BUNDLERS)('$name', ({ name, build }) => {
  const configured = async (files) =>
    (await appIn('tools')).write({ 'tsconfig.json': TSCONFIG, ...snippetOf('setup.md', name), ...files });

  test("builds the app, and a mapper's error names the mapper and its line", async () => {
    const app = await configured();
    await build(app);
    expectMappedReport(await app.node('--enable-source-maps', 'dist/main.js'));
    expectNoBuildTimeCode(app.read('dist/main.js'));
  });

  test('leaves casts, decorators and JSX for the bundler, and reads no Babel configuration', async () => {
    const app = await configured({
      'babel.config.js': 'throw new Error("read");',
      'badge.tsx': `${IMPORT} const h = (tag: string) => tag;
        export const Badge = impl_dto(() => ({ tag: <b /> }));`,
      'main.ts': `\ufeff${IMPORT} import { Badge } from './badge';\r
        const seen: unknown[] = [];
        const note = (_target: object, _key: unknown, index?: unknown) => void seen.push(typeof index);
        @(note as Function) class Row { constructor(@note readonly n: number) {} }
        const counts: Record<string, unknown> = { a: 0 }; (counts.a as number)++;
        const X = impl_dto((row: Row) => ({ n: via(<number>row.n, (n) => n + 1), badge: new Badge(row) }));
        console.log(X.compiled, Badge.compiled, seen.join(), new X(new Row(1)).toString());`,
    });
    if (name === 'Rspack') app.edit('rspack.config.mjs', 'rules: [', `rules: [${RSPACK_TSX}, `);
    await build(app);
    expect(await app.node('dist/main.js')).toBe('true true number,undefined {"n":2,"badge":{"tag":"b"}}\n');
  });

  test('fails on a misuse, with its code, place and fix', async () => {
    const app = await configured({ 'main.ts': `${IMPORT}\nimpl_dto((user: object) => ({ ...user }));` });
    await expect(build(app)).rejects.toThrow(/main\.ts: MODEL_SPREAD \(2:\d+\)[^]*Fix: List the fields/);
  });
});

test("esbuild's own loaders and other plugins' modules are left as they are", async () => {
  const app = (await appIn('tools')).write({
    'main.js': `${IMPORT} import note from 'note.js'; import './absent.js'; const h = (tag) => tag;
      const X = impl_dto(() => <b />);
      console.log(X.compiled, new X({}).toString(), note);`,
    'build.cjs': `const virtual = { name: 'virtual', setup(build) {
        build.onResolve({ filter: /^note/ }, ({ path }) => ({ path, namespace: 'virtual' }));
        build.onResolve({ filter: /absent/ }, () => ({ path: __dirname + '/absent.js' }));
        build.onLoad({ filter: /absent/ }, () => ({ contents: '' }));
        build.onLoad({ filter: /./, namespace: 'virtual' }, () => ({ contents: 'export default 1' }));
      } };
      require('esbuild').build({
        entryPoints: ['main.js'], outdir: 'dist', bundle: true, loader: { '.js': 'jsx' }, jsxFactory: 'h',
        plugins: [require('impl_dto.macro/esbuild')(), virtual],
      });`,
  });
  await app.node('build.cjs');
  expect(await app.node('dist/main.js')).toBe('true "b" 1\n');
});

test("esbuild's source map leads through tsc's to the TypeScript", async () => {
  const app = (await appIn('tools')).write({
    'tsconfig.json': TSCONFIG,
    ...snippetOf('setup.md', 'esbuild'),
  });
  app
    .edit('build.mjs', 'main.ts', 'out/main.js')
    .edit('report.ts', 'impl_mapper<User, Login>()(user)', 'user.name');
  await app.node(join(app.modules, 'typescript/bin/tsc'), '--outDir', 'out');
  await app.node('build.mjs');
  expectMapperFrame(JSON.parse(await app.node('--enable-source-maps', 'dist/main.js')).stack);
});

describe('a script that is imported as text is left as it is', () => {
  const text = `${IMPORT} export default impl_dto((m) => ({ a: m.a }));`;
  const importing = async (attributes, files) =>
    (await appIn('tools')).write({
      'tsconfig.json': TSCONFIG,
      'sample.js': text,
      'main.ts': `import text from './sample.js' ${attributes}; console.log(JSON.stringify(text));`,
      ...files,
    });
  const expectText = async (app) => expect(JSON.parse(await app.node('dist/main.js'))).toBe(text);

  test.each([
    ['an attribute', "with { type: 'text' }", ''],
    ['a loader', '', "loader: { '.js': 'text' },"],
  ])('by %s in esbuild', async (_name, attributes, option) => {
    const app = await importing(attributes, snippetOf('setup.md', 'esbuild'));
    await app.edit('build.mjs', 'bundle:', `${option} bundle:`).node('build.mjs');
    await expectText(app);
  });

  test.each(BUNDLERS.filter(({ name }) => name.endsWith('pack')))(
    'by a rule in $name',
    async ({ name, build }) => {
      const app = await importing('', snippetOf('setup.md', name));
      const [config] = Object.keys(snippetOf('setup.md', name));
      await build(app.edit(config, 'rules: [', "rules: [{ test: /sample/, type: 'asset/source' }, "));
      await expectText(app);
    },
  );
});

test.each(BUNDLERS.filter(({ name }) => name.endsWith('pack')))(
  '$name copies a video that is named .ts byte for byte',
  async ({ name, build }) => {
    const [config] = Object.keys(snippetOf('setup.md', name));
    const app = (await appIn('tools')).write({
      ...snippetOf('setup.md', name),
      'main.ts': "import './clip.ts';",
    });
    const video = Buffer.from([0x47, 0xff, 0xfe, 0x80]);
    writeFileSync(app.path('clip.ts'), video);
    const rule =
      "{ test: /clip/, type: 'asset/resource', generator: { filename: 'clip.ts' }, sideEffects: true }";
    await build(app.edit(config, /rules: \[.*\]/.exec(app.read(config))[0], `rules: [${rule}]`));
    expect(readFileSync(app.path('dist/clip.ts'))).toEqual(video);
  },
);

test('/loader takes the place of the plugin in webpack', async () => {
  const app = (await appIn('tools')).write({
    'tsconfig.json': TSCONFIG,
    ...snippetOf('setup.md', 'webpack'),
  });
  app.edit('webpack.config.cjs', '[implDto()]', '[]');
  app.edit('webpack.config.cjs', 'rules: [', "rules: [{ enforce: 'pre', loader: 'impl_dto.macro/loader' }, ");
  await app.tool('webpack');
  expectMappedReport(await app.node('--enable-source-maps', 'dist/main.js'));
});

test("webpack's warm cache shows an edit to a nested DTO, and a query does not hide a file", async () => {
  const app = (await appIn('tools')).write({
    'tsconfig.json': TSCONFIG,
    ...snippetOf('setup.md', 'webpack'),
  });
  app.edit('main.ts', './report', './report?v=1').edit('report.ts', './user', './user?v=1');
  await app.tool('webpack', '--cache-type=filesystem', '--cache-cache-directory', app.path('cache'));
  app.edit('post.ts', 'title: post.title', 'heading: post.title');
  const log = await app.tool(
    'webpack',
    '--cache-type=filesystem',
    '--cache-cache-directory',
    app.path('cache'),
  );
  expect(log).toContain('cached modules');
  expect(JSON.parse(await app.node('dist/main.js'))).toMatchObject({
    compiled: [true, true],
    text: expect.stringContaining('"posts":[{"heading":'),
  });
});

test('only scripts that import the macro are touched', async () => {
  const cases = {
    '/a.mts': IMPORT,
    '/a.jsx?t=1#hash': IMPORT,
    '/App.vue?vue&type=script&lang.ts': `${IMPORT} let a: number;`,
    '/App.svelte': `<script>${IMPORT}</script>`,
    '/skip.vue': `<template><pre>${IMPORT}</pre></template>`,
    '/skip.ts': 'not even JavaScript',
    '/skip.js': "console.log('impl_dto.macro');",
    '/skip.mjs': "import { json } from 'impl_dto.macro/runtime';",
    '/skip.ts?raw': IMPORT,
    '/skip.json': IMPORT,
    '/skip.ts.md': IMPORT,
  };
  const app = (await appIn('tools')).write({
    'cases.json': cases,
    'touched.cjs': `const { handler } = require('impl_dto.macro/rollup')().transform;
      for (const [id, code] of Object.entries(require('./cases.json'))) if (handler.call({}, code, id)) console.log(id);`,
  });
  const touched = (await app.node('touched.cjs')).trim().split('\n');
  expect(touched).toEqual(Object.keys(cases).filter((id) => !id.startsWith('/skip')));
});

testThatSamplesWereTaken(__filename);
