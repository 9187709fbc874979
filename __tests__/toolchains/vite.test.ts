import { join } from 'node:path';
import { ROOT } from '../support/build';
import { testThatSamplesWereTaken } from '../support/samples';
import { appIn, expectMappedReport, expectNoBuildTimeCode, expectReport, reportOf } from './support/app';
import { withPage } from './support/browser';
import { nodeBinary, projectIn } from './support/hosts';
import { snippetOf } from './support/snippets';

const ANY_PORT = ['--host=127.0.0.1', '--port=0'];
const CONFIG = snippetOf('setup.md', 'Vite and Vitest');

describe('examples/vite', () => {
  const example = async () => (await projectIn('tools')).copy(join(ROOT, 'examples/vite'));

  const shownBy = async (page) => JSON.parse(await page.textContent('#json:not(:empty)'));

  async function expectExample(page) {
    expect(await shownBy(page)).toEqual([
      { user_id: 'u1', first_name: 'Zoë', joined: '2024-03-01T09:30:00.000Z', city: 'Lisbon' },
      { user_id: 'u2', first_name: 'Ravi', joined: '2025-11-17T18:05:00.000Z', city: null },
    ]);
    expect(await page.textContent('#rows')).toContain('password_hash');
    expect(await page.textContent('#mode')).toBe('Expanded at build time');
  }

  test('checks, builds, and shows its rows and their JSON in Chromium', async () => {
    const project = await example();
    await project.node(join(project.modules, 'typescript/bin/tsc'));
    await project.tool('vite', 'build');
    await project.serve(['vite', 'preview', ...ANY_PORT], (url) =>
      withPage(url, async (page) => {
        await expectExample(page);
        await page.fill('#fields', 'city');
        expect(await shownBy(page)).toEqual([{ city: 'Lisbon' }, { city: null }]);
      }),
    );
  });

  test('the dev server needs no second optimizing pass, and picks up an edit', async () => {
    const project = await example();
    await project.serve(['vite', ...ANY_PORT], (url, printed) =>
      withPage(url, async (page) => {
        await expectExample(page);
        const isConnected = (message) => message.text().includes('[vite] connected');
        while (!(await page.consoleMessages()).some(isConnected)) await page.waitForTimeout(100);
        project.edit('user.ts', 'first_name:', 'given_name:');
        await page.waitForSelector('#json:has-text("given_name")');
        expect(printed.all).not.toContain('new dependencies optimized');
      }),
    );
  });
});

test('an SSR build runs, and maps its stack traces', async () => {
  const app = (await appIn('tools')).write(CONFIG);
  await app.tool('vite', 'build', '--ssr=main.ts', '--sourcemap');
  expectMappedReport(await app.node('--enable-source-maps', 'dist/main.mjs'));
});

test('SSR in development expands a file with a query, and leaves its ?raw text alone', async () => {
  const app = (await appIn('tools')).write({
    ...CONFIG,
    'ssr.mjs': `import { createServer } from 'vite';
      const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'error' });
      const { report } = await server.ssrLoadModule('/report.ts');
      const { PostResponse } = await server.ssrLoadModule('/post.ts?v=1');
      const { default: raw } = await server.ssrLoadModule('/post.ts?raw');
      console.log(JSON.stringify({ ...report, withQuery: PostResponse.compiled, raw }));
      await server.close();`,
  });
  const expected = { ...reportOf(true), withQuery: true, raw: app.read('post.ts') };
  expect(JSON.parse(await app.node('ssr.mjs'))).toMatchObject(expected);
});

test('Vitest runs expanded code', async () => {
  const app = (await appIn('tools')).write({
    ...CONFIG,
    'report.test.ts': `import { expect, test } from 'vitest'; import { report } from './report';
      test('reports', () => expect(report).toMatchObject(${JSON.stringify(reportOf(true))}));`,
  });
  expect(await app.tool('vitest', 'run')).toMatch(/Tests +1 passed/);
});

test('@rolldown/plugin-babel runs the macro', async () => {
  const app = (await appIn('tools')).write(snippetOf('setup.md', 'Vite with Babel'));
  await app.run(await nodeBinary(24), app.bin('vite'), 'build', '--ssr=main.ts');
  expectReport(await app.node('dist/main.mjs'), true);
});

test.each([
  ['with', CONFIG, true],
  ['without', {}, false],
])(
  '%s the plugin, a browser bundle gives the results and has no build-time code',
  async (_, files, compiled) => {
    const app = (await appIn('tools')).write({
      ...files,
      'index.html': '<script type="module" src="/page.ts"></script>',
      'page.ts': "import { report } from './report'; document.title = JSON.stringify(report);",
    });
    await app.tool('vite', 'build');
    expectNoBuildTimeCode(app.read(`dist/${/assets\/[^"]+/.exec(app.read('dist/index.html'))}`));
    await app.serve(['vite', 'preview', ...ANY_PORT], (url) =>
      withPage(url, async (page) => expectReport(await page.evaluate('document.title'), compiled)),
    );
  },
);

testThatSamplesWereTaken(__filename);
