import { pathToFileURL } from 'node:url';
import { APP, expectNoBuildTimeCode, expectReport, reportOf } from './support/app';
import { withPage } from './support/browser';
import { hostOf } from './support/hosts';

/** Those of a new project made with `--template typescript` that bear on a dependency's types. */
const TEMPLATE_OPTIONS = {
  target: 'es5',
  lib: ['dom', 'dom.iterable', 'esnext'],
  module: 'esnext',
  moduleResolution: 'node',
  jsx: 'react-jsx',
  strict: true,
  esModuleInterop: true,
  isolatedModules: true,
  skipLibCheck: true,
  noEmit: true,
};

let app;
// react-scripts wants node_modules in the project itself.
beforeAll(async () => {
  app = (await hostOf('cra')).copy(APP, 'src').write({
    'tsconfig.json': { compilerOptions: TEMPLATE_OPTIONS, include: ['src'] },
    'public/index.html': '<meta charset="utf-8"><div id="root"></div>',
    'src/index.tsx': `import { createRoot } from 'react-dom/client';
      import { report } from './report';
      import { UserResponse } from './user';
      // @ts-expect-error The build fails unless the types see that this model is wrong.
      export const wrong = () => new UserResponse({ id: 1 });
      createRoot(document.getElementById('root')!).render(<pre>{JSON.stringify(report)}</pre>);`,
    'src/user.test.ts': `import { respond, UserResponse } from './user';
      test('writes JSON', () => {
        const posts = [{ title: 'Hi "you"', draft: '' }];
        const user = { id: { key: 'u1' }, name: 'Zoë Doe', password: '', joined: new Date('2020-01-02'), posts };
        expect(UserResponse.compiled).toBe(true);
        expect(respond([user]).toString()).toBe(${JSON.stringify(reportOf(true).text)});
      });`,
    // Its jsdom has no TextDecoder, which only the report needs.
    'src/report.test.ts': `export {};
      test('writes bytes', () => {
        Object.assign(global, { TextDecoder: require('util').TextDecoder });
        expect(require('./report').report).toMatchObject(${JSON.stringify(reportOf(true))});
      });`,
  });
});

test('builds with its linter and TypeScript 4.9, and the page runs', async () => {
  expect(await app.tool('react-scripts', 'build')).toContain('Compiled successfully');
  const { files } = JSON.parse(app.read('build/asset-manifest.json'));
  expectNoBuildTimeCode(app.read(`build/${files['main.js']}`));
  await withPage(pathToFileURL(app.path('build/index.html')).href, async (page) =>
    expectReport(await page.textContent('pre'), true),
  );
});

test('runs its tests, on Jest 27 and jsdom', async () => {
  const results = JSON.parse(await app.tool('react-scripts', 'test', '--json', '--no-cache'));
  expect(results).toMatchObject({ numPassedTests: 2, success: true });
});
