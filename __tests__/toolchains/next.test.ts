import { readFileSync, rmSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { testThatSamplesWereTaken } from '../support/samples';
import { APP, expectReport, MAPPER_LINE } from './support/app';
import { hostOf } from './support/hosts';
import { snippetOf } from './support/snippets';

/** Next applies source maps to the errors that it logs, and not to `stack`. */
function originOf(stack) {
  const [, file, line, column] = /(\/[^()]+):(\d+):(\d+)/.exec(stack.split('\n')[1]);
  return new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8'))).findEntry(line - 1, column - 1);
}

test.each(['Next', 'Next with Babel'])('%s: route handlers answer with expanded DTOs', async (heading) => {
  const app = await hostOf('next');
  for (const name of ['.babelrc', '.next', 'next.config.mjs'])
    rmSync(app.path(name), { recursive: true, force: true });
  app.copy(APP, 'lib').write({
    ...snippetOf('setup.md', heading),
    'app/report/route.ts': `import { json } from 'impl_dto.macro';
      import { report } from '../../lib/report';
      export const GET = () => json(report).toResponse();`,
    'app/numbers/route.ts': `import { impl_dto } from 'impl_dto.macro';
      const Square = impl_dto((n: number) => ({ square: n * n, compiled: isCompiled() }));
      const isCompiled = (): boolean => Square.compiled;
      export const GET = () => new Square.Stream([2, 3]).toResponse({ format: 'ndjson' });`,
  });
  await app.tool('next', 'build');
  await app.serve(['next', 'start', '--hostname=127.0.0.1', '--port=0'], async (url) => {
    const report = await fetch(`${url}/report`);
    expect(report.headers.get('content-type')).toBe('application/json');
    const text = await report.text();
    expectReport(text, true);
    expect(originOf(JSON.parse(text).stack)).toMatchObject({
      originalSource: expect.stringMatching(/user\.ts$/),
      originalLine: MAPPER_LINE - 1,
    });
    const numbers = await fetch(`${url}/numbers`);
    expect(await numbers.text()).toBe('{"square":4,"compiled":true}\n{"square":9,"compiled":true}\n');
  });
});

testThatSamplesWereTaken(__filename);
