// impl_dto.macro/nest in ./nest-server, set up as the manual says.
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { plateauOf, until } from '../integration/client';
import { blocksOf, testThatSamplesWereTaken } from '../support/samples';
import { nodeBinary, projectIn } from './support/hosts';
import { expectDescribed, expectValidDocument } from './support/openapi';
import { snippetOf } from './support/snippets';

const userOf = (id) => ({ id, name: `Zoë ${id}` });
const USERS = [userOf(1), userOf(2)];

let project, node;
beforeAll(async () => {
  node = await nodeBinary(24);
  project = (await projectIn('nest')).copy(join(__dirname, 'nest-server'), 'src').write({
    'package.json': { type: 'module' },
    'nest-cli.json': {
      compilerOptions: {
        plugins: [
          'impl_dto.macro',
          { name: '@nestjs/swagger', options: { controllerFileNameSuffix: ['controllers.ts'] } },
        ],
      },
    },
    'tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        strict: true,
        declaration: true,
        skipLibCheck: true,
        types: ['node'],
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        resolveJsonModule: true,
        rootDir: 'src',
        outDir: 'dist',
      },
    },
    ...snippetOf('nest.md', 'Set-up'),
    ...snippetOf('nest.md', 'Wrap every response in an envelope'),
    ...snippetOf('nest.md', 'Make the schemas without the plugin'),
    ...snippetOf('nest.md', 'Describe a route in Swagger'),
  });
  const { code } = blocksOf('docs/nest.md').find(({ language }) => language === 'sh');
  const [, ...schemaCommand] = code.trim().split(' ');
  await project.tool(...schemaCommand);
  project.write({ 'src/db.ts': "export declare function listUsers(): Promise<import('./dto.js').User[]>;" });
  await project.run(node, project.bin('nest'), 'build');
});

describe.each([
  ['express', 'the plugin'],
  ['fastify', 'a file'],
])('on %s, with schemas from %s', (platform, schemas) => {
  let server;
  beforeAll(async () => (server = await project.start(node, ['dist/main.js', platform, schemas])));
  afterAll(() => server?.stop());

  const call = (path, init) => fetch(server.url + path, init);
  const bodyOf = async (path) => (await call(path)).json();

  const ROUTES = [
    ['GET', '/one', 200, userOf(1)],
    ['GET', '/option', 200, null],
    ['GET', '/option?id=2', 200, userOf(2)],
    ['GET', '/vec', 200, USERS],
    ['GET', '/record', 200, { a: userOf(1) }],
    ['GET', '/later', 200, { friend: userOf(1), id: 1 }],
    ['GET', '/page', 200, { data: [userOf(1)] }],
    ['GET', '/stream', 200, USERS],
    ['GET', '/stream?length=0', 200, []],
    ['POST', '/created', 201, userOf(1)],
    ['PUT', '/accepted', 202, userOf(1)],
  ];

  test.each(ROUTES)('%s %s sends its DTO, as the document says', async (method, path, status, data) => {
    const response = await call(path, { method });
    expect([response.status, await response.text()]).toEqual([status, JSON.stringify(data)]);
    expect(response.headers.get('content-type')).toBe('application/json; charset=utf-8');
    expectDescribed(await bodyOf('/docs-json'), { method, path: path.split('?')[0], status }, data);
  });

  test("the document is valid, and keeps a route's other responses and its options", async () => {
    const document = await bodyOf('/docs-json');
    await expectValidDocument(document);
    expect(Object.keys(document.paths['/created'].post.responses)).toEqual(['201', '404']);
    expect(document.paths['/one'].get.responses[200].description).toBe('One user');
    expect(JSON.stringify(document)).not.toContain('x-impl-dto');
  });

  test('a long Vec is sent whole, with its length', async () => {
    const response = await call('/vec?length=5000');
    const bytes = Buffer.from(await response.arrayBuffer());
    expect([Number(response.headers.get('content-length')), JSON.parse(bytes).length]).toEqual([
      bytes.length,
      5000,
    ]);
  });

  test('a route that says NDJSON gets it', async () => {
    expect(await (await call('/lines')).text()).toBe(
      USERS.map((user) => `${JSON.stringify(user)}\n`).join(''),
    );
  });

  test.each(['/one?id=', '/later?id=', '/stream?last='])(
    'at %s, an HttpException keeps its status, and another error is a 500',
    async (path) => {
      expect(await bodyOf(`${path}-1`)).toMatchObject({ statusCode: 403, message: 'not yours' });
      expect(await bodyOf(`${path}-2`)).toEqual({ statusCode: 500, message: 'Internal server error' });
    },
  );

  test('a stream that fails later is cut', async () => {
    await expect(bodyOf('/stream?length=10000&last=-1')).rejects.toThrow(/terminated|fetch failed/);
    expect(await bodyOf('/cursor')).toMatchObject({ isOpen: false });
  });

  test('a slow client slows the cursor, and a disconnect closes it', async () => {
    const [response] = await once(get(`${server.url}/stream?length=5000000`, { agent: false }), 'response');
    expect(await plateauOf(async () => (await bodyOf('/cursor')).rowsRead)).toBeLessThan(2_000_000);
    expect(await bodyOf('/cursor')).toMatchObject({ isOpen: true });
    response.destroy();
    await until(async () => !(await bodyOf('/cursor')).isOpen);
  });

  test('HEAD opens no cursor', async () => {
    const { opened } = await bodyOf('/cursor');
    expect((await call('/stream', { method: 'HEAD' })).status).toBe(200);
    expect(await bodyOf('/cursor')).toMatchObject({ opened });
  });

  test.each(['outside', 'inside'])('%s ClassSerializerInterceptor, each does its own work', async (side) => {
    expect([await bodyOf(`/${side}/dto`), await bodyOf(`/${side}/entity`)]).toEqual([userOf(1), { id: 1 }]);
  });

  test.each(['row', 'rows', 'mixed', 'holder'])(
    'required fails a handler that returns %s, and names it',
    async (kind) => {
      const logged = server.printed.all.length;
      expect(await bodyOf(`/required/result?kind=${kind}`)).toEqual({
        statusCode: 500,
        message: 'Internal server error',
      });
      await until(() => server.printed.all.includes('RequiredController.result returned an object', logged));
    },
  );

  test.each([
    ['result?kind=dto', JSON.stringify(userOf(1))],
    ['result?kind=list', JSON.stringify([userOf(1)])],
    ['result?kind=empty', '[]'],
    ['result?kind=json', '{"ok":true}'],
    ['result?kind=text', 'text'],
    ['result?kind=file', 'file'],
    ['result?kind=nothing', ''],
    ['redirect', JSON.stringify(userOf(1))],
  ])('required allows %s', async (path, text) => {
    const response = await call(`/required/${path}`);
    expect([response.status, await response.text()]).toEqual([200, text]);
  });
});

describe("with the manual's envelope, beside Nest's other parts", () => {
  let server;
  beforeAll(async () => (server = await project.start(node, ['dist/parts.js'])));
  afterAll(() => server?.stop());

  const call = (path, init) => fetch(server.url + path, init);
  const bodyOf = async (path, init) => (await call(path, init)).json();
  const LATER = { friend: userOf(1), id: 1 };

  test('the envelope holds async fields and lists, and required still refuses a row', async () => {
    expect(await bodyOf('/later')).toEqual({ data: LATER });
    expect(await bodyOf('/required/result?kind=list')).toEqual({ data: [userOf(1)] });
    expect(await (await call('/required/result?kind=file')).text()).toBe('file');
    expect(await bodyOf('/later?id=-1')).toMatchObject({ statusCode: 403 });
    expect(await bodyOf('/cursor')).toMatchObject({ statusCode: 500 });
  });

  test("an event's data is settled", async () => {
    expect(await (await call('/parts/events')).text()).toContain(`data: ${JSON.stringify(LATER)}\n`);
  });

  test("a microservice sends the serializers in a value, and a mapper's RpcException", async () => {
    expect(await bodyOf('/parts/message?id=1')).toEqual({ data: { user: LATER } });
    expect(await bodyOf('/parts/message?id=-3')).toEqual({ data: { refused: { code: 7 } } });
  });

  test('StandardSchemaSerializerInterceptor passes a serializer by, and validates a value that holds one', async () => {
    expect(await bodyOf('/parts/validated')).toEqual({ data: LATER });
    expect(await bodyOf('/parts/validated-list')).toEqual({ data: [LATER] });
    expect(await bodyOf('/parts/validated-holder')).toEqual({ data: { user: { id: 1 } } });
  });

  test("a webhook has its class's schema", async () => {
    const { webhooks } = await bodyOf('/docs-json');
    expect(webhooks.users.post.responses[201].content['application/json'].schema).toEqual({
      type: 'array',
      items: { $ref: '#/components/schemas/UserResponse' },
    });
  });

  const query = (text) =>
    bodyOf('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: text }),
    });

  test('GraphQL reads a list of wrappers, those of a field resolver, and dates', async () => {
    const member = (id) => ({ id, joined: '1970-01-01T00:00:00.000Z', seen: 0 });
    const fields = 'id joined seen';
    expect(await query(`{ members { ${fields} mentor { ${fields} } friends { id } } }`)).toEqual({
      data: { members: [{ ...member(1), mentor: member(2), friends: [{ id: 3 }] }] },
    });
  });

  test("GraphQL reports a mapper's exception as its own", async () => {
    expect((await query('{ members(id: -1) { id } }')).errors).toMatchObject([{ message: 'not yours' }]);
  });
});

test.each([
  [
    'UserPage',
    "json({ data: [{ id: 1, nmae: '' }] })",
    "the handler returns 'data.nmae', which the DTO in @ApiDto lacks",
  ],
  ['UserResponse', 'new UserResponse.Vec([])', "it returns a list. Name the DTO's Vec"],
  ['UserResponse', 'Date.now() ? new UserResponse(null!) : null', 'it may return null'],
])('a handler under @ApiDto(%s) that returns %s is told why not, in a line', async (Dto, result, reason) => {
  project.write({
    'misspelt.ts': `import { json } from 'impl_dto.macro'; import { ApiDto } from 'impl_dto.macro/nest';
      import { ${Dto} } from './src/dto.js';
      export class Wrong { @ApiDto(${Dto}) page() { return ${result}; } }`,
  });
  const options = '--ignoreConfig --noEmit --skipLibCheck --experimentalDecorators --module nodenext';
  const { message } = await project.tool('tsc', ...options.split(' '), 'misspelt.ts').catch((error) => error);
  const complaint = message.slice(message.indexOf('error TS'));
  expect(complaint).toContain(reason);
  expect(complaint.length).toBeLessThan(350);
});

describe('withDtoSchemas', () => {
  const ours = (openapi, schemas) => ({ openapi, components: { schemas } });
  const attempt = (schemas, extra = {}) =>
    project
      .write({
        'attempt.mjs': `import { Module } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';
          import { SwaggerModule } from '@nestjs/swagger'; import { withDtoSchemas } from 'impl_dto.macro/nest';
          import { UsersController } from './dist/controllers.js';
          class App {} Module({ controllers: [UsersController] })(App);
          const document = SwaggerModule.createDocument(await NestFactory.create(App, { logger: false }), { info: {} });
          console.log(JSON.stringify(withDtoSchemas({ ...document, ...${JSON.stringify(extra)} }, ${JSON.stringify(schemas)})));`,
      })
      .run(node, 'attempt.mjs');
  const ALL = { UserResponse: {}, LaterResponse: {}, UserPage: {} };

  test.each([
    [
      'a DTO with no schema',
      ours('3.0.3', { UserResponse: {} }),
      {},
      'GET /later names the DTO LaterResponse',
    ],
    ['schemas of another version', ours('3.1.0', ALL), {}, '--openapi-version 3.0'],
    ['plain JSON Schema', { $defs: ALL }, {}, 'not an OpenAPI document'],
    [
      'a name that is taken',
      ours('3.0.3', ALL),
      ours('3.0.0', { UserPage: { type: 'object' } }),
      'named UserPage already',
    ],
  ])('refuses %s', (_name, schemas, extra, message) =>
    expect(attempt(schemas, extra)).rejects.toThrow(message),
  );

  test.each([
    [
      'a DTO that is not compiled',
      ', { openapi: "3.0.3", components: { schemas: {} } }',
      'e2e configuration',
    ],
    ['no schemas', '', 'no build step has supplied them'],
  ])('with no plugin, as in a test, it names that as the cause of %s', async (_name, schemas, message) => {
    project.write({
      'unbuilt.mjs': `import 'reflect-metadata'; import { impl_dto } from 'impl_dto.macro';
        import { ApiDto, withDtoSchemas } from 'impl_dto.macro/nest';
        const controller = { find() {} };
        await ApiDto(impl_dto((user) => ({ id: user.id })))(controller, 'find');
        const responses = Reflect.getMetadata('swagger/apiResponse', controller.find);
        withDtoSchemas({ openapi: '3.0.0', paths: { '/': { get: { responses } } } }${schemas});`,
    });
    await expect(project.run(node, 'unbuilt.mjs')).rejects.toThrow(message);
  });

  test('describes one line of NDJSON', async () => {
    const { paths } = JSON.parse(await attempt(ours('3.0.3', ALL), { openapi: '3.0.0' }));
    expect(paths['/lines'].get.responses[200].content).toEqual({
      'application/x-ndjson': { schema: { $ref: '#/components/schemas/UserResponse' } },
    });
  });

  test("writes an Option in OpenAPI 3.1's way", async () => {
    const { paths } = JSON.parse(await attempt(ours('3.1.0', ALL), { openapi: '3.1.0' }));
    expect(paths['/option'].get.responses[200].content['application/json'].schema.anyOf[1]).toEqual({
      type: 'null',
    });
  });
});

testThatSamplesWereTaken(__filename);
