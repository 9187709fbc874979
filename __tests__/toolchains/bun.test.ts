import { testThatSamplesWereTaken } from '../support/samples';
import { appIn, expectMappedReport, expectNoBuildTimeCode, reportOf } from './support/app';
import { hostOf } from './support/hosts';
import { snippetOf } from './support/snippets';

const PRELOAD = 'preload = ["./preload.ts"]';
const preloaded = async (files) =>
  (await appIn('tools')).write({
    ...snippetOf('setup.md', 'Bun'),
    'bunfig.toml': `${PRELOAD}\n[test]\n${PRELOAD}`,
    ...files,
  });

describe.each(['bun-1.2', 'bun'])('%s', (name) => {
  const bun = async (app, ...args) =>
    app.run((await hostOf('runtimes')).path(`node_modules/${name}/bin/bun.exe`), '--no-install', ...args);

  test("a preload expands the app, and a mapper's error names the mapper and its line", async () => {
    expectMappedReport(await bun(await preloaded(), 'main.ts'));
  });

  test('code after a declaration keeps its line, and JSX and CommonJS still load', async () => {
    const app = await preloaded({
      'old.cjs': "const { impl_dto } = require('impl_dto.macro'); module.exports = impl_dto(() => ({}));",
      'main.js': `import { impl_dto } from 'impl_dto.macro'; import Old from './old.cjs';
      const X = impl_dto((m) => ({ a: m.a }));
      console.log(X.compiled, Old.compiled, /main.js:(\\d+)/.exec(new Error().stack)[1]);
      const unused = () => <b />;`,
      'tsconfig.json': { compilerOptions: { jsx: 'react' } },
    });
    // Before 1.5, Bun would run whatever a plugin gives as an ES module, so CommonJS is left uncompiled.
    expect(await bun(app, 'main.js')).toBe(`true ${name === 'bun'} 3\n`);
  });

  test('a program that does not use the package runs as it would with no preload', async () => {
    const app = await preloaded({
      'own.js': "// import { impl_dto } from 'impl_dto.macro';\nexports.own = 1;",
      'main.ts': `import { own } from './own.js'; import picocolors from 'picocolors';
      console.log(own as number, typeof picocolors.red);`,
    });
    expect(await bun(app, 'main.ts')).toBe('1 function\n');
  });

  test('bun test runs expanded code', async () => {
    const app = await preloaded({
      'report.test.ts': `import { expect, test } from 'bun:test'; import { report } from './report';
      test('reports', () => { expect(report).toMatchObject(${JSON.stringify(reportOf(true))}); console.log('ran'); });`,
    });
    expect(await bun(app, 'test')).toContain('ran');
  });

  test('Bun.build bundles the app, with a map to its lines', async () => {
    const app = (await appIn('tools')).write(snippetOf('setup.md', 'Bun.build'));
    await bun(app, 'build.ts');
    expectMappedReport(await bun(app, 'dist/main.js'));
    expectNoBuildTimeCode(app.read('dist/main.js'));
  });

  // Bun 1.2 does not tell a plugin how a file is imported.
  if (name !== 'bun') return;

  test('Bun.build leaves a script that is imported as text', async () => {
    const app = (await appIn('tools')).write({
      ...snippetOf('setup.md', 'Bun.build'),
      'main.ts': "import text from './post.ts' with { type: 'text' }; console.log(JSON.stringify(text));",
    });
    await bun(app, 'build.ts');
    expect(JSON.parse(await bun(app, 'dist/main.js'))).toBe(app.read('post.ts'));
  });
});

testThatSamplesWereTaken(__filename);
