import { dirname } from 'node:path';
import { testThatSamplesWereTaken } from '../support/samples';
import { appIn, expectMappedReport, withExtensions } from './support/app';
import { nodeBinary, projectIn, runtimeBinary } from './support/hosts';
import { codeOf } from './support/snippets';

const [STRIPPING, ...WITH_TSX] = codeOf('setup.md', 'Node and tsx').trim().split('\n');

const moduleApp = async () =>
  withExtensions(await appIn('tools')).write({ 'package.json': { type: 'module' } });

/** Runs a line of the manual, with this binary first on the path. */
const shell = (app, binary, line) =>
  app.run('sh', '-c', `PATH="$0:$1:$PATH"; ${line.replace('npx ', '')}`, dirname(binary), app.bin(''));

/** Before 22.22.3 and 24.11.1, Node's synchronous hooks break an import of CommonJS. 22.15 is the first with any. */
const STRIPPING_NODES = ['22.18', '24.11', '22', '24', '26'];

test.each(STRIPPING_NODES)('Node %s, with type stripping', async (version) => {
  expectMappedReport(await shell(await moduleApp(), await nodeBinary(version), STRIPPING));
});

test.each(STRIPPING_NODES)('Node %s, with type stripping, in files that are required', async (version) => {
  const app = (await moduleApp()).write({
    'main.cts': "console.log(JSON.stringify(require('./report.ts').report));",
  });
  expectMappedReport(
    await shell(app, await nodeBinary(version), 'node --require impl_dto.macro/register main.cts'),
  );
});

describe.each(['22.15', '24.11', '22', '24', '26'])('Node %s', (version) => {
  describe.each(['module', 'commonjs'])('in a %s package', (type) => {
    test.each(WITH_TSX)('%s', async (line) => {
      const app = (await appIn('tools')).write({ 'package.json': { type } });
      expectMappedReport(await shell(app, await nodeBinary(version), line));
    });
  });

  test('imports Express, beside DTOs in an ES module and in CommonJS', async () => {
    const app = (await projectIn('nest')).write({
      'old.cjs': "const { impl_dto } = require('impl_dto.macro'); module.exports = impl_dto(() => ({}));",
      'main.mjs': `import express from 'express'; import { impl_dto } from 'impl_dto.macro'; import Old from './old.cjs';
        console.log(typeof express(), impl_dto(() => ({})).compiled, Old.compiled);`,
    });
    const line = STRIPPING.replace('main.ts', 'main.mjs');
    expect(await shell(app, await nodeBinary(version), line)).toBe('function true true\n');
  });
});

test('named after tsx, it says why impl_mapper has no types', async () => {
  const line = 'node --import tsx --import impl_dto.macro/register main.ts';
  await expect(shell(await moduleApp(), await nodeBinary(24), line)).rejects.toThrow(
    'stripped the types first',
  );
});

test('on Node 20 it says what it needs', async () => {
  await expect(shell(await moduleApp(), await nodeBinary(20), STRIPPING)).rejects.toThrow('needs Node 22.15');
});

test('Deno', async () => {
  const app = (await moduleApp()).write({
    'package.json': { type: 'module', dependencies: { 'impl_dto.macro': '*' } },
  });
  const deno = async () => shell(app, await runtimeBinary('deno'), codeOf('setup.md', 'Deno'));
  await expect(deno()).rejects.toThrow('stripped the types first');
  app.edit('report.ts', 'impl_mapper<User, Login>()(user)', '{ name: user.name }');
  expectMappedReport(await deno());
});

testThatSamplesWereTaken(__filename);
