import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { dataset, ROOT } from '../support/build';
import { readDoc } from '../support/samples';
import { openResponse, plateauOf, startServer, until } from './client';

const TITLES = dataset('movies.json').flatMap(({ Title }) => (Title === null ? [] : `${Title}`));
const ADMIN = { 'x-role': 'admin' };

let server;
const start = async () => void (server = await startServer('api.mjs'));
const stop = () => server.stop();
const call = (path, headers) => fetch(server.url(path), { headers });
const bodyOf = async (path, headers) => (await call(path, headers)).json();

test('the entry point serves each request that the README suggests', async () => {
  const env = { ...process.env, PORT: '0' };
  const main = spawn(process.execPath, [join(ROOT, 'examples/api/dist/main.js')], { env });
  try {
    const [, origin] = /(http:\/\/127\.0\.0\.1:\d+)/.exec(await once(main.stdout, 'data'));
    const paths = [...readDoc('examples/api/README.md').matchAll(/curl '127\.0\.0\.1:3000(.*?)'/g)];
    expect(paths).not.toEqual([]);
    for (const [, path] of paths) {
      const response = await fetch(origin + path);
      expect([path, response.status]).toEqual([path, 200]);
      await response.text();
    }
  } finally {
    main.kill();
  }
});

describe('the routes', () => {
  beforeAll(start);
  afterAll(stop);

  test('a movie comes with two levels of relations', async () => {
    const response = await call('/movies/1143');
    expect(response.headers.get('content-type')).toBe('application/json');
    expect(await response.json()).toEqual({
      id: 1143,
      title: 'Alien: Resurrection',
      released_at: '1997-11-26T00:00:00.000Z',
      genre: 'Action',
      imdb: { rating: 6.2, votes: 66141 },
      director: {
        id: 294,
        name: 'Jean-Pierre Jeunet',
        best_movies: [
          { id: 1164, title: TITLES[1163], year: 2001 },
          { id: 1143, title: 'Alien: Resurrection', year: 1997 },
          { id: 2304, title: 'Micmacs', year: 2010 },
        ],
      },
    });
  });

  test('a director comes with their movies, the newest first', async () => {
    expect(await bodyOf('/directors/294?fields=name,genres,movies.year')).toEqual({
      name: 'Jean-Pierre Jeunet',
      genres: ['Drama', 'Comedy', 'Action'],
      movies: [2010, 2004, 2001, 1997].map((year) => ({ year })),
    });
  });

  test.each([
    ['/movies/1143?fields=title,imdb.votes', 'movies title votes'],
    ['/movies?fields=genre', 'movies genre'],
    ['/directors/294', 'movies title genre directors name'],
    ['/directors/294?fields=name', 'directors name'],
  ])('%s queries only %s', async (path, names) => {
    await server.ask('takeStatements');
    await bodyOf(path);
    const sql = (await server.ask('takeStatements')).join();
    const all = ['movies', 'title', 'genre', 'rating', 'votes', 'budget', 'gross', 'directors', 'name'];
    expect(all.filter((name) => sql.includes(`"${name}"`)).join(' ')).toBe(names);
  });

  test("the feed has each movie's likes, and whether the user is among them, from one statement", async () => {
    const votes = dataset('movies.json').map((movie) => movie['IMDB Votes']);
    const counts = votes.sort((a, b) => b - a).map((count) => Math.floor(count / 5000));
    await server.ask('takeStatements');
    expect(await bodyOf('/feed?fields=likes,liked', { 'x-user': '80' })).toEqual(
      counts.slice(0, 20).map((likes) => ({ likes, liked: likes >= 80 })),
    );
    const statements = await server.ask('takeStatements');
    expect(statements).toEqual([expect.stringMatching(/count\(\*\).*"userId" = 80/)]);
    expect(statements.join()).not.toContain('json_group_array');
    expect((await bodyOf('/feed')).filter(({ liked }) => liked)).toEqual([]);
  });

  test('a missing relation is null', async () => {
    expect(await bodyOf('/movies/1?fields=director')).toEqual({ director: null });
  });

  test.each([
    ['/movies/1?', (body) => body],
    ['/movies?', (body) => body.data[0]],
    ['/movies/export?', (body) => body[0]],
  ])('only an admin sees finances at %s, whatever fields asks for', async (path, firstOf) => {
    const finances = { budget: 8_000_000, gross: 146_083 };
    expect(firstOf(await bodyOf(path, ADMIN)).finances).toEqual(finances);
    expect(firstOf(await bodyOf(path))).not.toHaveProperty('finances');
    expect(firstOf(await bodyOf(`${path}fields=id,finances,budget,directorId`))).toEqual({ id: 1 });
  });

  test('a page comes in an envelope, which fields leaves whole', async () => {
    expect(await bodyOf('/movies?page=2&per_page=3&fields=title')).toEqual({
      data: TITLES.slice(3, 6).map((title) => ({ title })),
      page: 2,
      per_page: 3,
      total: TITLES.length,
    });
    expect((await bodyOf('/movies')).data).toHaveLength(20);
    expect((await bodyOf('/movies?page=1000000000&per_page=1000')).data).toEqual([]);
  });

  test.each([
    ['fields=title,id', '{"id":1143,"title":"Alien: Resurrection"}'],
    ['fields=id&fields=imdb.rating', '{"id":1143,"imdb":{"rating":6.2}}'],
    ['fields=director.best_movies.id', '{"director":{"best_movies":[{"id":1164},{"id":1143},{"id":2304}]}}'],
    ['fields=id,nothing,__proto__,,.', '{"id":1143}'],
    ['fields=', '{}'],
  ])('?%s gives %s', async (query, expected) => {
    expect(await (await call(`/movies/1143?${query}`)).text()).toBe(expected);
  });

  test('the export holds what the pages hold, as an array or as lines', async () => {
    const pages = await Promise.all([1, 2, 3, 4].map((page) => bodyOf(`/movies?per_page=1000&page=${page}`)));
    const rows = pages.flatMap(({ data }) => data);
    expect(rows.map(({ title }) => title)).toEqual(TITLES);
    expect(await (await call('/movies/export')).text()).toBe(JSON.stringify(rows));

    const lines = await call('/movies/export?format=ndjson');
    expect(lines.headers.get('content-type')).toBe('application/x-ndjson');
    expect(await lines.text()).toBe(rows.map((row) => `${JSON.stringify(row)}\n`).join(''));
  });

  test('a HEAD request for the export leaves no cursor open', async () => {
    expect((await fetch(server.url('/movies/export'), { method: 'HEAD' })).status).toBe(200);
    expect(await server.ask('isCursorOpen')).toBe(false);
  });

  test.each([
    ['/movies/abc', 400, 'id must be a whole number'],
    ['/movies/1.5', 400, 'id must be a whole number'],
    ['/movies/99999999999999999999', 400, 'id must be a whole number'],
    ['/movies?page=0', 400, 'page must be a whole number'],
    ['/movies?page=', 400, 'page must be a whole number'],
    ['/movies?per_page=-1', 400, 'per_page must be a whole number from 1 to 1000'],
    ['/movies?per_page=1001', 400, 'per_page must be a whole number from 1 to 1000'],
    ['/movies/export?format=xml', 400, 'format must be json or ndjson'],
    ['/movies/9999', 404, 'no such movie'],
    ['/directors/9999', 404, 'no such director'],
    ['/films', 404, 'no such route'],
  ])('%s is a %i', async (path, status, reason) => {
    const response = await call(path);
    expect(response.status).toBe(status);
    expect(await response.json()).toEqual({ error: expect.stringContaining(reason) });
  });

  test('an unknown role is a 400', async () => {
    const response = await call('/movies', { 'x-role': 'owner' });
    expect(response.status).toBe(400);
    expect(await response.json()).toEqual({ error: 'x-role must be guest or admin' });
  });

  describe('the SQL that relations cost', () => {
    /** The body, and the table of each statement that SQLite ran for it with a list of ids. */
    async function watch(path) {
      await server.ask('takeStatements');
      const body = await bodyOf(path);
      const statements = await server.ask('takeStatements');
      const batches = statements.flatMap((sql) => /from "(\w+)" where \S+ in \(/.exec(sql)?.[1] ?? []);
      return { body, batches, others: statements.length - batches.length };
    }

    test('1,000 rows with two levels cost two batched queries, beside the page and its total', async () => {
      const { body, batches, others } = await watch('/movies?per_page=1000');
      const directors = body.data.flatMap(({ director }) => director ?? []);
      expect(body.data).toHaveLength(1000);
      expect(new Set(directors.map(({ id }) => id)).size).toBeGreaterThan(100);
      expect(directors.filter(({ best_movies }) => !best_movies.length)).toEqual([]);
      expect({ batches, others }).toEqual({ batches: ['directors', 'movies'], others: 2 });
    });

    test('a relation that is not selected costs none', async () => {
      expect((await watch('/movies?per_page=1000&fields=director.name')).batches).toEqual(['directors']);
      expect((await watch('/movies?per_page=1000&fields=title')).batches).toEqual([]);
    });

    test('an export batches by the chunk', async () => {
      const { batches, others } = await watch('/movies/export');
      expect(batches.length).toBeLessThan(TITLES.length / 100);
      expect(others).toBe(1);
    });
  });
});

describe('a large export', () => {
  const TOTAL = TITLES.length;
  const WIDEN = 'UPDATE movies SET genre = hex(zeroblob(15000))';
  const rowsRead = () => server.ask('rowsRead');

  beforeEach(start);
  afterEach(stop);

  /** An export of 96 MB that nobody reads, once the server has stopped reading rows for it. */
  async function stalledExport() {
    await server.ask('exec', WIDEN);
    const response = await openResponse(server.url('/movies/export?format=ndjson'));
    expect(await plateauOf(rowsRead)).toBeLessThan(TOTAL / 2);
    expect(await server.ask('isCursorOpen')).toBe(true);
    return response;
  }

  test('waits for a slow client, and loses nothing', async () => {
    const lines = (await text(await stalledExport())).trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line).title)).toEqual(TITLES);
    expect(await server.ask('isCursorOpen')).toBe(false);
  });

  test('closes the cursor when the client disconnects', async () => {
    (await stalledExport()).destroy();
    await until(async () => !(await server.ask('isCursorOpen')));
    expect(await rowsRead()).toBeLessThan(TOTAL / 2);
    expect(await server.ask('takeErrors')).toEqual([]);
  });

  test('opens no cursor for HEAD', async () => {
    await fetch(server.url('/movies/export'), { method: 'HEAD' });
    expect([await rowsRead(), await server.ask('isCursorOpen')]).toEqual([0, false]);
  });

  test('answers other requests, and another export, while one waits', async () => {
    const waiting = await stalledExport();
    expect((await bodyOf('/movies/1143')).director.name).toBe('Jean-Pierre Jeunet');
    expect((await bodyOf('/movies/export?fields=id')).length).toBe(TOTAL);
    expect(await server.ask('isCursorOpen')).toBe(true);
    waiting.destroy();
  });

  test('answers other requests while a fast client takes an export', async () => {
    // Narrow rows are slower to write than to read, so the socket never makes the server wait.
    await server.ask(
      'exec',
      `WITH RECURSIVE ids(id) AS (SELECT ${TOTAL + 1} UNION ALL SELECT id + 1 FROM ids WHERE id < 300000)
      INSERT INTO movies (id, title, releasedAt) SELECT id, '', 0 FROM ids`,
    );
    const response = (await openResponse(server.url('/movies/export'))).resume();
    expect((await bodyOf('/movies/1143')).director.name).toBe('Jean-Pierre Jeunet');
    expect(await rowsRead()).toBeLessThan(300_000);
    response.destroy();
  });
});

// An unhandled rejection would end the server, and fail the next question.
describe('a relation whose query fails', () => {
  const rejection = (path) => ({
    isDtoError: true,
    code: 'REJECTED',
    path,
    cause: expect.stringMatching(/directors/),
  });

  beforeEach(async () => {
    await start();
    await server.ask('exec', 'ALTER TABLE directors RENAME TO lost');
  });
  afterEach(stop);

  test('is a 500, logged as one DtoError with its path, although hundreds of fields were rejected', async () => {
    const response = await call('/movies?per_page=1000');
    expect([response.status, await response.json()]).toEqual([500, { error: 'internal error' }]);
    expect(await bodyOf('/movies/1?fields=id')).toEqual({ id: 1 });
    const first = dataset('movies.json').findIndex(({ Director }) => Director);
    expect(await server.ask('takeErrors')).toMatchObject([rejection(`data[${first}].director`)]);
  });

  test('cuts an export short, and closes its cursor', async () => {
    await expect(call('/movies/export').then((response) => response.text())).rejects.toThrow();
    expect(await server.ask('isCursorOpen')).toBe(false);
    expect(await bodyOf('/movies/1?fields=id')).toEqual({ id: 1 });
    expect(await server.ask('takeErrors')).toMatchObject([
      rejection(expect.stringMatching(/^\[\d+\]\.director$/)),
    ]);
  });
});
