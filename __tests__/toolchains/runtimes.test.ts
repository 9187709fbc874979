import { join } from 'node:path';
import { withPage } from './support/browser';
import { nodeBinary, projectIn, runtimeBinary } from './support/hosts';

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

  test.each([['bun'], ['deno', 'run']])('%s', async (name, ...args) => {
    const printed = await project.run(await runtimeBinary(name), ...args, 'outputs.mjs');
    expect(JSON.parse(printed)).toMatchObject({ compiled, failures });
  });

  test.each([
    ['without', '["no_nodejs_compat"]'],
    ['with', '["nodejs_compat"]'],
  ])('workerd, %s its Node compatibility', async (_name, flags) => {
    project.write({
      // A worker may not wait for a timer until it is handling a request.
      'worker.mjs': "export default { async test() { await import('./outputs.mjs'); } };",
      'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [
          (name = "main", worker = (
            modules = [(name = "worker.js", esModule = embed "dist/worker.js")],
            compatibilityDate = "2026-01-01", compatibilityFlags = ${flags})),
          (name = "internet", network = (allow = [])),
        ]);`,
    });
    const bundle = ['--bundle', '--format=esm', '--conditions=workerd,worker', '--outdir=dist'];
    await project.run(project.bin('esbuild'), 'worker.mjs', ...bundle);
    const printed = await project.run(await runtimeBinary('workerd'), 'test', 'config.capnp');
    expect(JSON.parse(printed)).toMatchObject({ compiled, failures });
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
