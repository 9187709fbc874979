// Takes the recipes from docs/frameworks.md, checks their types, and runs them on the real frameworks.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { MACROS, ROOT, run, transform } from '../support/build';
import { blocksOf, testThatSamplesWereTaken } from '../support/samples';
import { openResponse, plateauOf, SERVER_ENV, startServer, until } from './client';

const BUILT = join(__dirname, 'dist');
const USERS = JSON.stringify(
  [1, 2].map((id) => ({ id, name: `Zoë "${id}"`, joined_at: '1970-01-01T00:00:00.000Z' })),
);

/** Each recipe by the file name in its first line. */
const recipes = Object.fromEntries(
  blocksOf('docs/frameworks.md').map(({ code }) => [/^\/\/ (\S+)/.exec(code)[1], code]),
);

const node = (args, options) =>
  promisify(execFile)(process.execPath, args, options).catch(({ stdout, stderr }) => {
    throw new Error(stdout + stderr);
  });

beforeAll(async () => {
  const folder = join(BUILT, 'uncompiled');
  rmSync(BUILT, { recursive: true, force: true });
  cpSync(join(__dirname, 'recipes'), folder, { recursive: true });
  for (const [name, code] of Object.entries({ ...recipes, 'package.json': '{ "type": "module" }' })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
  await node([join(ROOT, 'node_modules/typescript/bin/tsc'), '--project', folder]);

  // Without the TypeScript sources, which would make Next.js set up TypeScript.
  cpSync(folder, join(BUILT, 'compiled'), {
    recursive: true,
    filter: (file) => !/\.ts$|tsconfig/.test(file),
  });
  const dto = readFileSync(join(folder, 'dto.js'), 'utf8');
  writeFileSync(join(BUILT, 'compiled/dto.js'), transform(dto, { plugins: [MACROS] }));
}, 300_000);

let server;
const call = (path) => fetch(server.url(path));

const served = new Set();

function serving(name, build = 'compiled') {
  served.add(name);
  beforeAll(async () => {
    server = await startServer('recipe.mjs', join(BUILT, build), name);
    expect(await server.ask('isCompiled')).toBe(build === 'compiled');
  });
  afterAll(() => server.stop());
}

async function expectUsersAt(path) {
  const response = await call(path);
  expect([response.status, await response.text()]).toEqual([200, USERS]);
  expect(response.headers.get('content-type')).toMatch(/^application\/json/);
}

describe.each(['compiled', 'uncompiled'])('%s', (build) => {
  describe.each(['express', 'fastify', 'fastify-schema', 'hono', 'nest'])('%s', (name) => {
    const cursor = (settings) => server.ask('cursor', settings);
    serving(name, build);
    beforeEach(() => cursor({ length: 2, fails: false }));

    test.each(['/drop-in', '/fast', '/export'])('%s sends the DTOs as JSON', expectUsersAt);

    test('a slow client slows the cursor, and a disconnect closes it', async () => {
      const length = 2_000_000;
      await cursor({ length });
      const response = await openResponse(server.url('/export'));
      await plateauOf(async () => (await cursor()).rowsRead);
      expect((await cursor()).isOpen).toBe(true);
      response.destroy();
      await until(async () => !(await cursor()).isOpen);
      expect((await cursor()).rowsRead).toBeLessThan(length / 2);
      if (name === 'express') await until(() => server.log().includes('ERR_STREAM_PREMATURE_CLOSE'));
    });

    test('a cursor that fails cuts the response, and the server goes on', async () => {
      await cursor({ length: 10_000, fails: true });
      await expect(call('/export').then((response) => response.text())).rejects.toThrow();
      await expectUsersAt('/fast');
    });
  });

  describe('nest-serializer', () => {
    serving('nest-serializer', build);
    test.each(['/drop-in', '/fast'])('%s sends the DTOs as JSON', expectUsersAt);
  });
});

describe.each(['express-adapted', 'fastify-adapted'])('%s', (name) => {
  serving(name);

  test.each(['/sent', '/later'])('%s sends the DTOs as JSON', expectUsersAt);

  test('a rejection is a 500, and other results are sent as before', async () => {
    expect((await call('/rejected')).status).toBe(500);
    expect(await (await call('/plain')).json()).toEqual({ ok: true });
  });
});

describe('Hono', () => {
  serving('hono');

  test('opens no cursor for HEAD', async () => {
    await fetch(server.url('/export'), { method: 'HEAD' });
    expect(await server.ask('cursor')).toMatchObject({ opened: 0 });
    await expectUsersAt('/export');
    expect(await server.ask('cursor')).toMatchObject({ opened: 1 });
  });
});

describe("a wrapper that meets Nest's interceptor", () => {
  serving('nest-forgotten');

  test.each(['/vec', '/array', '/envelope', '/prefixes'])('fails with advice at %s', async (path) => {
    const logged = server.log().length;
    expect((await call(path)).status).toBe(500);
    await until(() => server.log().includes('ERROR', logged));
    expect(server.log().slice(logged)).toContain('call .toJSON()');
  });

  test('is emptied by excludeAll, as plain objects are', async () => {
    expect(await (await call('/exclude-all')).json()).toEqual([{}, {}, {}]);
  });
});

describe('Fastify', () => {
  serving('fastify-forgotten');

  test('refuses a Vec for an array schema', async () => {
    expect((await call('/vec')).status).toBe(500);
  });

  test('takes one wrapper for an object schema, and filters out all of a spread one', async () => {
    expect(await (await call('/one')).json()).toEqual(JSON.parse(USERS)[0]);
    expect(await (await call('/spread')).json()).toEqual({});
  });

  test('does not take bytes for JSON by itself', async () => {
    expect((await call('/bytes')).headers.get('content-type')).toBe('application/octet-stream');
  });
});

describe('Next.js', () => {
  beforeAll(async () => {
    const cwd = join(BUILT, 'compiled');
    // The package is linked from the root, so Turbopack has to see that far.
    writeFileSync(
      join(cwd, 'next.config.js'),
      `export default ${JSON.stringify({ turbopack: { root: ROOT } })};`,
    );
    await node([require.resolve('next/dist/bin/next'), 'build'], { cwd, env: SERVER_ENV });
  }, 300_000);
  serving('next');

  test('a page gets the DTOs as props', async () => {
    const page = await (await call('/users')).text();
    expect(page).toContain('<p>Zoë &quot;2&quot;</p>');
    expect(page).toContain(`"pageProps":{"users":${USERS}}`);
  });

  test('a route handler sends them as JSON', () => expectUsersAt('/fast'));
});

describe('Jest', () => {
  run(recipes['dto.test.ts'], { modules: { './dto.js': run(recipes['dto.ts']) } });
});

test('each recipe is served, or imported by one that is, but for those of Next.js and Jest', () => {
  const reached = new Set(served);
  for (const name of reached) {
    const file = join(BUILT, 'compiled', `${name}.js`);
    const code = existsSync(file) ? readFileSync(file, 'utf8') : '';
    for (const [, imported] of code.matchAll(/from '\.\/(.*)\.js'/g)) reached.add(imported);
  }
  const others = Object.keys(recipes).filter((file) => !reached.has(file.replace(/\.ts$/, '')));
  expect(others).toEqual(['pages/users.jsx', 'app/fast/route.js', 'dto.test.ts']);
});

testThatSamplesWereTaken(__filename);
