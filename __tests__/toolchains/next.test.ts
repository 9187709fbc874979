import { APP, expectReport } from './support/app';
import { hostOf } from './support/hosts';
import { snippetOf } from './support/snippets';

test('route handlers answer with expanded DTOs', async () => {
  const app = (await hostOf('next')).copy(APP, 'lib').write({
    ...snippetOf('setup.md', 'Next'),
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
    expectReport(await report.text(), true);
    const numbers = await fetch(`${url}/numbers`);
    expect(await numbers.text()).toBe('{"square":4,"compiled":true}\n{"square":9,"compiled":true}\n');
  });
});
