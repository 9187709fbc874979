import { join } from 'node:path';
import { withPage } from './support/browser';
import { nodeBinary, projectIn } from './support/hosts';

const KINDS = ['text', 'long text', 'numbers', 'bigints', 'dates', 'bytes', 'maps'];
const failures = Object.fromEntries(KINDS.map((kind) => [kind, []]));

describe.each([true, false])('compiled: %s', (compiled) => {
  let project;
  beforeAll(async () => {
    project = (await projectIn('tools')).copy(join(__dirname, 'scripts'));
    if (compiled) project.write({ 'outputs.mjs': await project.tool('impl-dto', 'expand', 'outputs.mjs') });
  });

  test.each([20, 22, 24, 26])('Node %i, which may not generate code from strings', async (major) => {
    const node = await nodeBinary(major);
    expect(await project.run(node, '--version')).toMatch(`v${major}.`);
    const printed = await project.run(node, '--disallow-code-generation-from-strings', 'outputs.mjs');
    expect(JSON.parse(printed)).toEqual({ compiled, hasBuffer: true, bytes: 'Buffer', failures });
  });

  test('Chromium, which has no Buffer, under a Content Security Policy', async () => {
    await project.run(project.bin('esbuild'), 'outputs.mjs', '--bundle', '--format=esm', '--outdir=dist');
    project.write({
      'dist/index.html': `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">
        <output></output><script type="module" src="outputs.js"></script>`,
    });
    await project.serve(['vite', 'preview', '--host=127.0.0.1', '--port=0'], (url) =>
      withPage(url, async (page) => {
        const printed = await page.textContent('output:not(:empty)');
        expect(JSON.parse(printed)).toEqual({ compiled, hasBuffer: false, bytes: 'Uint8Array', failures });
      }),
    );
  });
});
