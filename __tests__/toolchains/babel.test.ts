import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/build';
import { testThatSamplesWereTaken } from '../support/samples';
import { appIn, expectMappedReport, expectReport } from './support/app';
import { nodeBinary, projectIn } from './support/hosts';
import { sectionOf, snippetOf } from './support/snippets';

const FIXTURES = join(ROOT, '__fixtures__');
const entries = readdirSync(FIXTURES).flatMap((group) =>
  readdirSync(join(FIXTURES, group)).map((name) => [`${group}-${name}`, join(FIXTURES, group, name)]),
);
const fixtures = entries
  .filter(([, path]) => existsSync(join(path, 'input.ts')))
  .map(([name, folder]) => ({ name, folder }));
const runs = fixtures.filter(({ folder }) => existsSync(join(folder, 'run.ts')));
const refusals = fixtures.filter(({ name }) => name.startsWith('errors-'));

const IMPORT = "import { impl_dto, via } from 'impl_dto.macro';";
const ELEMENT = 'const h = (tag, _props, text) => ({ tag, text });';
const declare = (field) => `const X = impl_dto((m) => ({ a: ${field} }));`;
const expectText = (a) => `export const actual = [X.compiled, new X({ a: 'x' }).toString()].join();
  export const byHand = 'true,{"a":${a}}';`;
const MARKUP = `${IMPORT} ${ELEMENT} ${declare('via(m.a, (a) => <b>{a}</b>)')} ${expectText('{"tag":"b","text":"x"}')}`;

/** Two DTO files that import each other, entered through `first`. */
const circular = (first) => ({
  'user.js': `${IMPORT} import { Post } from './post';
    export const User = impl_dto((user) => ({ posts: new Post.Vec(user.posts) }));`,
  'post.js': `${IMPORT} import { User } from './user';
    export const Post = impl_dto((post) => ({ editor: via(post.editor, (e) => new User.Option(e)) }));`,
  'run.js': `import './${first}'; import { User } from './user';
    export const actual = new User({ posts: [{ editor: { posts: [] } }, {}] });
    export const byHand = { posts: [{ editor: { posts: [] } }, { editor: null }] };`,
});

/** A fixture of a schema or of reads has no rows to run on, so it is only loaded. */
const loading = (file) => ({
  'input.ts': readFileSync(file, 'utf8'),
  'run.js': `import * as input from './input';
    export const actual = [...new Set(Object.values(input).filter((X) => X?.Vec).map((X) => X.compiled))];
    export const byHand = [true];`,
});

/** What the fixtures, which are all TypeScript modules, do not show. */
const PROGRAMS = {
  js: { 'run.js': `${IMPORT} ${declare('via(m.a, (a) => a + a)')} ${expectText('"xx"')}` },
  jsx: { 'run.jsx': MARKUP },
  tsx: { 'run.tsx': MARKUP.replace('(a) =>', '<T,>(a: T) =>') },
  'circular-from-user': circular('user'),
  'circular-from-post': circular('post'),
  ...Object.fromEntries(
    entries.flatMap(([name, path]) => {
      if (name.startsWith('reads-')) return [[name, loading(join(path, 'input.ts'))]];
      return name.endsWith('.ts') ? [[name, loading(path)]] : [];
    }),
  ),
};

const HOSTS = [
  { major: '7', host: 'tools', node: async () => process.execPath },
  { major: '8', host: 'babel8', node: () => nodeBinary(24) },
];
const PLUGINS = [
  { plugin: 'macros', heading: 'Babel', column: 1 },
  { plugin: 'impl_dto.macro/babel', heading: 'The plain plugin', column: 2 },
];

describe.each(HOSTS)('Babel $major', ({ major, host, node }) => {
  const babel = async (project, ...args) => project.run(await node(), project.bin('babel'), ...args);

  describe.each(PLUGINS)('through $plugin', ({ plugin, heading, column }) => {
    let built;
    let project;
    beforeAll(async () => {
      project = (await projectIn(host)).copy(join(__dirname, 'scripts'));
      for (const { name, folder } of fixtures) project.copy(folder, `cases/${name}`);
      for (const [name, files] of Object.entries(PROGRAMS)) {
        for (const [file, code] of Object.entries(files)) project.write({ [`cases/${name}/${file}`]: code });
      }
      built = JSON.parse(await project.run(await node(), 'babel-matrix.cjs', plugin));
      expect(built.version.split('.')[0]).toBe(major);
    });

    test.each([...runs.map(({ name }) => name), ...Object.keys(PROGRAMS)])(
      '%s runs as ESM, as CommonJS and as ES5',
      (name) => {
        const { esm, cjs, es5 } = built.outcomes[name];
        for (const outcome of [esm, cjs, es5]) {
          expect(outcome).toEqual({ actual: outcome.byHand ?? expect.anything(), byHand: outcome.byHand });
        }
      },
    );

    test('nothing of that ran uncompiled', () => {
      const outputs = runs.map(({ name }) => project.read(`out/cjs/${name}/input.cjs`));
      // Babel names an import after its module. One may stay for a type's sake, but nothing may call it.
      expect(outputs.filter((code) => /\b_impl_dto\.\w/.test(code))).toEqual([]);
      expect(project.read('out/es5/js/run.cjs')).toContain('_inherits(XVec');
    });

    test.each(refusals)('$name is refused', ({ name, folder }) => {
      const [place] = /[A-Z_]+ \(\d+:\d+\)/.exec(readFileSync(join(folder, 'output.txt'), 'utf8'));
      expect(built.outcomes[name].esm.error).toContain(place);
    });

    test("the page's configuration builds the app, with source maps", async () => {
      const app = (await appIn(host)).write(snippetOf('setup.md', heading));
      const sources = ['main.ts', 'report.ts', 'user.ts', 'post.ts', 'format.ts'];
      const commonjs = '--plugins=@babel/plugin-transform-modules-commonjs';
      await babel(app, ...sources, '--out-dir=dist', '--extensions=.ts', '--source-maps=inline', commonjs);
      expectMappedReport(await app.node('--enable-source-maps', 'dist/main.js'));
    });

    const forms = sectionOf('setup.md', 'Import forms')
      .lines.filter((line) => line.startsWith('| `'))
      .map((line) => line.split('|').slice(1, -1))
      .map((cells) => ({ form: cells[0].trim().slice(1, -1), said: cells[column].trim() }));

    test.each(forms)('$form: $said', async ({ form, said }) => {
      const isReExport = form.startsWith('export');
      const macro = /\bmacro (=|from)/.test(form) ? 'macro.impl_dto' : /as (\w+)/.exec(form)?.[1];
      const head = isReExport ? "import { impl_dto } from './own.mjs'" : form;
      const file = form.includes('require') ? 'main.cjs' : 'main.mjs';
      const user = (await projectIn(host)).write({
        [`src/${file}`]: `${head}; console.log(${macro ?? 'impl_dto'}((m) => ({ a: m.a })).compiled);`,
        'src/own.mjs': isReExport ? form : '',
      });
      const building = babel(
        user,
        'src',
        '-d',
        'dist',
        '--keep-file-extension',
        '-x',
        '.mjs,.cjs',
        '--plugins',
        plugin,
      );
      if (said === 'the build fails') return expect(building).rejects.toThrow('main.mjs');
      await building;
      expect(await user.node(`dist/${file}`)).toBe(`${said === 'expanded'}\n`);
    });
  });
});

test("loose mode works with the page's exclusion, and fails as the page says without it", async () => {
  const app = (await appIn('tools')).write(snippetOf('setup.md', 'ES5 classes'));
  const buildAndRun = async () => {
    await app.tool('babel', '.', '--out-dir=dist', '--extensions=.ts');
    return app.node('dist/main.js');
  };
  expectReport(await buildAndRun(), true);

  app.edit('babel.config.cjs', "'transform-classes'", '');
  const message = "Class constructor Wrapper cannot be invoked without 'new'";
  await expect(buildAndRun()).rejects.toThrow(message);
  expect(sectionOf('setup.md', 'ES5 classes').lines.join(' ')).toContain(message);
});

testThatSamplesWereTaken(__filename);
