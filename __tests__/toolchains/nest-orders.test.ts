// DtoInterceptor in each order with Nest's own interceptors, and Swagger in watch mode, on each version of Nest.
import { join } from 'node:path';
import { until } from '../integration/client';
import { nodeBinary, projectIn } from './support/hosts';
import { watchNest } from './support/nest-watch';
import { codeOf } from './support/snippets';

/** Each list that can be made of some of the names, in each order. */
const arrangementsOf = (names) => [
  [],
  ...names.flatMap((name) =>
    arrangementsOf(names.filter((other) => other !== name)).map((rest) => [name, ...rest]),
  ),
];

/** The first of each is the furthest from the handler. */
const ORDERS = [
  ...arrangementsOf(['dto', 'cache', 'envelope', 'classes']).filter((order) => order.includes('dto')),
  ...arrangementsOf(['required', 'cache', 'envelope', 'classes'])
    .filter((order) => order.includes('required'))
    .map((order) => [...order, 'filter']),
  ['memory', 'required'],
  ['required', 'memory'],
];

const USER = { id: 1, name: 'Zoë' };
const DATA = {
  one: USER,
  none: null,
  later: USER,
  list: [USER],
  stream: [USER],
  holder: { user: USER },
  page: { cursor: 'hidden', items: [USER] },
  row: { ...USER, password: 'secret' },
  lookalike: { 'impl_dto.macro': 'body', text: '[]' },
};
const KINDS = [...Object.keys(DATA), 'throws', 'rejects', 'failsAtOnce'];

/** A body, or the status of a failure. */
function expectedOf(order, kind) {
  const isInside = (name, outer) => order.includes(outer) && order.indexOf(name) > order.indexOf(outer);
  const isEnvelopeRefused = isInside('envelope', 'required');
  // The cache settles a result, and so may meet its failure before `required` meets the envelope.
  if (kind === 'rejects') return isEnvelopeRefused && !isInside('cache', 'required') ? 500 : 403;
  if (!(kind in DATA) || isEnvelopeRefused) return 500;
  if (order.includes('required') && ['holder', 'page', 'row', 'lookalike'].includes(kind)) return 500;
  if (order.includes('envelope') && kind === 'stream') return 500;
  const data = kind === 'page' && hidesCursor(order) ? { items: [USER] } : DATA[kind];
  return order.includes('envelope') ? { data } : data;
}

const hidesCursor = (order) => order.includes('classes');

/** As for any entity, a store that serializes loses the class, so a serializer outside it can hide nothing on a hit. */
const losesClass = (order, kind) =>
  kind === 'page' && order.includes('classes') && order.indexOf('cache') > order.indexOf('classes');

describe.each([
  [10, 'nest10', 20],
  [11, 'nest11', 22],
  [12, 'nest', 24],
])('Nest %i', (major, host, nodeMajor) => {
  let project, node;
  beforeAll(async () => {
    node = await nodeBinary(nodeMajor);
    project = (await projectIn(host)).copy(join(__dirname, 'nest-orders'), 'src').write({
      'nest-cli.json': codeOf('setup.md', 'NestJS').replace(/^.*/, ''),
      'tsconfig.json': {
        compilerOptions: {
          module: major === 10 ? 'commonjs' : 'nodenext',
          target: 'es2022',
          // As `nest new` had it then.
          strictNullChecks: major > 10,
          incremental: true,
          tsBuildInfoFile: 'dist/.tsbuildinfo',
          skipLibCheck: true,
          types: ['node'],
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          rootDir: 'src',
          outDir: 'dist',
        },
      },
    });
    await project.run(node, project.bin('nest'), 'build');
  });

  describe.each(['express', 'fastify'])('on %s', (platform) => {
    let server;
    beforeAll(async () => {
      const orders = [...ORDERS.map(String), 'spread,dto', 'logger,dto'];
      server = await project.start(node, ['dist/main.js', platform, ...orders]);
    });
    afterAll(() => server?.stop());

    const call = (path) => fetch(`${server.url}/${path}`);
    async function outcomeOf(path) {
      const response = await call(path);
      const body = await response.json();
      return response.ok ? body : response.status;
    }

    test.each(KINDS)('the result %s is right in each order, on a miss and on a hit', async (kind) => {
      const orders = ORDERS.filter((order) => !losesClass(order, kind));
      const expected = Object.fromEntries(orders.map((order) => [order, expectedOf(order, kind)]));
      for (let round = 0; round < 2; round++) {
        const outcomes = orders.map(async (order) => [order, await outcomeOf(`${order}/${kind}`)]);
        expect(Object.fromEntries(await Promise.all(outcomes))).toEqual(expected);
      }
    });

    test('a hit does not run the handler, but for a Stream, which is never stored', async () => {
      const orders = ['cache,dto', 'dto,cache', 'memory,required', 'required,memory'];
      const paths = orders.flatMap((order) => [`${order}/later`, `${order}/stream`]);
      for (const path of paths) await outcomeOf(path);
      const before = await outcomeOf('calls');
      for (const path of paths) await outcomeOf(path);
      const after = await outcomeOf('calls');
      expect(paths.filter((path) => after[path] > before[path])).toEqual(
        orders.map((order) => `${order}/stream`),
      );
    });

    test.each(['cache,dto', 'dto,cache'])('NDJSON stays NDJSON under %s', async (order) => {
      for (let round = 0; round < 2; round++) {
        expect(await (await call(`${order}/lines`)).text()).toBe('{"id":1,"name":""}\n{"id":2,"name":""}\n');
      }
    });

    test.each(['dto', 'dto,cache', 'cache,dto', 'required,classes,filter'])(
      'under %s, a Stream that fails late is cut and logged',
      async (order) => {
        const logged = server.printed.all.length;
        await expect(outcomeOf(`${order}/failsLate`)).rejects.toThrow(/terminated|fetch failed/);
        await until(() => server.printed.all.includes('DtoInterceptor: UserResponse at [5000].id', logged));
        expect(await outcomeOf('dto/one')).toEqual(USER);
      },
    );

    test('an interceptor that comes first may log the response, and cannot send a copy of its insides', async () => {
      expect([await outcomeOf('logger,dto/later'), await outcomeOf('logger,dto/stream')]).toEqual([
        USER,
        [USER],
      ]);
      expect(await outcomeOf('spread,dto/one')).toBe(500);
      await until(() => server.printed.all.includes('Register that interceptor after DtoInterceptor'));
    });

    test.each(['dto', 'cache,dto', 'dto,classes'])(
      'under %s, an exception may have a serializer in its body',
      async (order) => {
        const answerOf = async (kind) => {
          const response = await call(`${order}/${kind}`);
          return [response.status, await response.json()];
        };
        expect(await answerOf('thrownBody')).toEqual([409, USER]);
        expect(await answerOf('thrownHolder')).toEqual([409, { user: USER }]);
        expect(await outcomeOf(`${order}/thrownFailure`)).toBe(500);
      },
    );
  });

  test("Swagger and a helper's reads are current under nest start --watch", async () => {
    const { child, printed, stop } = watchNest(project, node);
    async function printedAfter(edit, pattern) {
      const seen = printed.all.length;
      if (edit) project.edit(...edit);
      const match = () => pattern.exec(printed.all.slice(seen));
      await until(() => match() || child.exitCode !== null).catch(Boolean);
      expect(printed.all.slice(seen)).toMatch(pattern);
      return match()[0];
    }
    /** The fields of each schema, and what a DTO with a helper reads, once the server has started again. */
    async function stateAfter(...edit) {
      const url = await printedAfter(edit.length && edit, /http:\/\/127\.0\.0\.1:\d+(?=\D)/);
      const get = async (path) => (await fetch(`${url}/${path}`)).json();
      const { UserResponse, LabelResponse } = (await get('docs-json')).components.schemas;
      return { user: UserResponse.properties, ...LabelResponse.properties, reads: await get('reads') };
    }
    const [NUMBER, STRING] = [{ type: 'number' }, { type: 'string' }];
    try {
      const first = { user: { id: NUMBER, name: STRING }, label: STRING, reads: { name: true } };
      expect(await stateAfter()).toEqual(first);
      expect(await stateAfter('src/label.ts', 'user.name', 'user.id')).toEqual({
        ...first,
        label: NUMBER,
        reads: { id: true },
      });
      const added = await stateAfter('src/dto.ts', 'name: user.name', 'name: user.name, added: true');
      expect(added.user).toHaveProperty('added');
      const nullable = await stateAfter('src/user.ts', 'name: string', 'name: string | null');
      expect(nullable.user.name).toEqual({ type: 'string', nullable: true });
      if (major < 12) return;
      await printedAfter(['src/dto.ts', 'user.name,', 'user.nmae,'], /error TS2339[^]*Found 1 error/);
      expect((await stateAfter('src/dto.ts', 'name: user.nmae,', '')).user).not.toHaveProperty('name');
    } finally {
      await stop();
    }
  });
});
