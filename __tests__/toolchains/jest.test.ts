import { testThatSamplesWereTaken } from '../support/samples';
import { appIn, MAPPER_LINE, reportOf } from './support/app';
import { snippetOf } from './support/snippets';

const reportTest = (expected) => ({
  'report.test.ts': `import { report } from './report';
    test('reports', () => expect(report).toMatchObject(${JSON.stringify(expected)}));`,
});

const configured = async () =>
  (await appIn('tools')).write({ ...snippetOf('setup.md', 'Jest'), ...reportTest(reportOf(true)) });

const runJest = (app, ...args) => app.tool('jest', '--cacheDirectory', app.path('.cache'), ...args);

// Plugins run before presets, so istanbul runs after the macro in the first and before it in the second.
test.each([
  ['a plugin', "plugins: ['macros']"],
  ['in a preset', 'plugins: []'],
])('coverage counts each mapper when the macro is %s', async (_name, plugins) => {
  const app = (await configured()).edit('babel.config.cjs', "plugins: ['macros']", plugins);
  if (!plugins.includes('macros')) {
    app.edit('babel.config.cjs', 'presets: [', "presets: [() => ({ plugins: ['macros'] }), ");
  }
  const unused = 'export const Unused = impl_dto((n: number) => ({ n: via(n, (x) => x + 1) }));\n';
  app.write({ 'user.ts': app.read('user.ts') + unused });
  await runJest(app, '--coverage', '--coverageReporters=json');

  const { fnMap, f: calls } = JSON.parse(app.read('coverage/coverage-final.json'))[app.path('user.ts')];
  const callsAt = (line) =>
    Object.keys(fnMap).flatMap((id) => (fnMap[id].loc.start.line === line ? calls[id] : []));
  expect(callsAt(MAPPER_LINE)).toEqual([2]);
  expect(callsAt(app.read('user.ts').split('\n').length - 1)).toEqual([0, 0]);
});

test('a warm cache shows an edit to a nested DTO, and to a helper', async () => {
  const app = await configured();
  await runJest(app);
  app.edit('post.ts', 'title: post.title', 'heading: post.title');
  app.edit('format.ts', 'user.name', 'user.password');
  // The file that calls the helper is the same as before, and still its reads change.
  await expect(runJest(app)).rejects.toThrow(/"password": true.*heading/s);
});

test("the page's recipe snapshots an expansion, and notices a change", async () => {
  const app = (await configured()).write(snippetOf('setup.md', 'Snapshot an expansion'));
  await runJest(app, 'expansion', '--ci=false');
  const snapshot = app.read('__snapshots__/expansion.test.js.snap');
  expect(snapshot).toContain('function UserResponse_first_name(name: string): string');
  app.edit('user.ts', 'user.id.key', 'user.password');
  await expect(runJest(app, 'expansion')).rejects.toThrow('1 snapshot failed');
});

testThatSamplesWereTaken(__filename);
