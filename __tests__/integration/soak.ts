// `npm run soak`: the example API under mixed requests, with clients that leave, bad fieldsets and failing rows.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../law/random';
import { openResponse, startServer, until } from './client';

const SECONDS = Number(process.env.SOAK_SECONDS);
const CLIENTS = 12;
const SAMPLES = 10;

/** The last movie gets a director whose row cannot be read. */
const BROKEN = { movie: 3201, director: 9999 };
const BREAK_A_ROW = `
  INSERT INTO directors VALUES (${BROKEN.director}, '');
  INSERT INTO movies (id, title, releasedAt, directorId) VALUES (${BROKEN.movie}, '', 0, ${BROKEN.director});
  ALTER TABLE directors RENAME TO people;
  CREATE VIEW directors AS SELECT id, CASE name WHEN '' THEN json(name) ELSE name END AS name FROM people`;

const FIELDSETS = [
  ...['title', 'id,finances', 'director.name', 'director.best_movies.year,imdb', 'name,movies.title'],
  ...['', ',,.', '__proto__.x,constructor', 'budget,directorId', '%E0%A4%A', 'director.'.repeat(1200)],
];

function requestOf(random) {
  const path = random.weighted(
    [20, () => `/movies/${random.below(3300)}?`],
    [10, () => `/movies?page=${1 + random.below(20)}&per_page=${random.pick([1, 20, 160, 'x'])}&`],
    [10, () => `/directors/${random.below(600)}?`],
    [3, () => random.pick([`/movies/${BROKEN.movie}?`, `/directors/${BROKEN.director}?`])],
    [1, () => '/movies?page=4&per_page=1000&'],
    [2, () => `/movies/export?format=${random.pick(['json', 'ndjson'])}&`],
  );
  const fields = random.oneIn(2) ? '' : `fields=${random.pick(FIELDSETS)}`;
  return { path: path + fields, role: random.pick(['guest', 'admin']) };
}

let server;
beforeAll(async () => (server = await startServer('api.mjs')));
afterAll(() => server.stop());

async function answerTo({ path, role }) {
  const response = await fetch(server.url(path), { headers: { 'x-role': role } });
  return `${response.status} ${await response.text().catch(() => 'cut short')}`;
}

/** Asks, and leaves: before the answer, at its head, or in its body. */
async function leaveEarly({ path }, random) {
  if (random.oneIn(3)) {
    const init = random.oneIn(2) ? { method: 'HEAD' } : { signal: AbortSignal.timeout(1) };
    return fetch(server.url(path), init)
      .then((response) => response.text())
      .catch(() => {});
  }
  const response = await openResponse(server.url(path));
  response.on('error', () => {});
  if (random.oneIn(2)) await Promise.race([once(response, 'readable').catch(() => {}), sleep(50)]);
  response.destroy();
}

test(
  'each answer is what it is alone, nothing is left open or unhandled, and memory is flat',
  async () => {
    const random = new Random(1);
    await server.ask('exec', BREAK_A_ROW);
    const requests = Array.from({ length: 1000 }, () => requestOf(random));
    for (const request of requests) request.alone = await answerTo(request);
    const kindOf = ({ alone }) => (alone.endsWith('cut short') ? 'cut short' : alone.slice(0, 3));
    expect(new Set(requests.map(kindOf))).toEqual(new Set(['200', '400', '404', '500', 'cut short']));
    const seeFinances = requests.filter(({ alone }) => alone.includes('"finances"'));
    expect(new Set(seeFinances.map(({ role }) => role))).toEqual(new Set(['admin']));

    const counts = { answered: 0, left: 0 };
    const wrong = [];
    async function client(end) {
      while (Date.now() < end) {
        const request = random.pick(requests);
        const isLeaving = random.oneIn(request.path.includes('export') ? 2 : 10);
        counts[isLeaving ? 'left' : 'answered']++;
        if (isLeaving) await leaveEarly(request, random);
        else if ((await answerTo(request)) !== request.alone) wrong.push(request.path);
      }
    }

    const megabytes = [];
    const codes = new Set();
    for (let sample = 0; sample < SAMPLES; sample++) {
      const end = Date.now() + (SECONDS * 1000) / SAMPLES;
      await Promise.all(Array.from({ length: CLIENTS }, () => client(end)));
      await until(async () => !(await server.ask('isCursorOpen')));
      for (const { code } of await server.ask('takeErrors')) codes.add(code);
      megabytes.push(Math.round((await server.ask('liveBytes')) / 1e5) / 10);
    }

    console.log({ ...counts, codes, megabytes });
    expect(wrong).toEqual([]);
    expect(codes).toEqual(new Set(['REJECTED', 'SQLITE_ERROR']));
    expect(server.log()).toBe('');
    // The first samples include code that is still being optimised.
    expect(megabytes.at(-1)).toBeLessThan(megabytes[2] * 1.1);
  },
  (SECONDS + 300) * 1000,
);
