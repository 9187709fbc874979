// One process's work on one ORM and one database: `node contest.js TASK ORM DIALECT URL [COUNT]`.
import assert from 'node:assert/strict';
import { sink, type Timing } from '../measure';
import type { Dialect } from '../orms/tables';
import type { Feed } from './card';
import { drizzle } from './drizzle';
import { prisma } from './prisma';
import { PAGES, SETUP_EVENTS, setupFor, TEARDOWN } from './tables';

/** A page of few rows takes about a millisecond, so V8 needs many before it has compiled what a server would have. */
const WARM_UP_ROUNDS = 500;
const ROUNDS = 300;
const LONGEST_PAGE_MS = 4000;

/** For each page, each contender's time in each round. */
export type Timings = Record<string, Timing>[];

async function race({ contenders }: Feed, start: number, rounds: number): Promise<Timings[0]> {
  const names = Object.keys(contenders);
  const timings: Timings[0] = Object.fromEntries(names.map((name) => [name, []]));
  const end = performance.now() + LONGEST_PAGE_MS;
  for (let round = 0; round < rounds && (round < 20 || performance.now() < end); round++) {
    // Each leaves garbage for the next, so the order changes.
    const turned = names.map((_, index) => names[(index + (round >> 1)) % names.length]);
    for (const name of round & 1 ? turned.reverse() : turned) {
      const began = performance.now();
      sink.last = await contenders[name](start);
      timings[name].push((performance.now() - began) * 1e6);
    }
  }
  return timings;
}

async function pages(feed: Feed): Promise<Timings> {
  for (const { start } of PAGES) {
    const expected = await feed.contenders.everyRow(start);
    for (const call of Object.values(feed.contenders)) assert.deepEqual(await call(start), expected);
  }
  await race(feed, PAGES[0].start, WARM_UP_ROUNDS);
  const timings: Timings = [];
  for (const { start } of PAGES) timings.push(await race(feed, start, ROUNDS));
  return timings;
}

/** The most that the heap holds after a collection, while so many rows are streamed. */
async function peakHeap(feed: Feed, count: number): Promise<number> {
  let [peak, rows, next] = [0, 0, 0];
  for await (const chunk of feed.stream(count)) {
    for (const byte of chunk) if (byte === 0x7b) rows++;
    if (rows < next) continue;
    next += count / 20;
    gc();
    peak = Math.max(peak, process.memoryUsage().heapUsed);
  }
  assert.equal(rows, count);
  return peak;
}

async function main(
  task: string,
  orm: string,
  dialect: Dialect,
  url: string,
  count: string,
): Promise<unknown> {
  const feed = (orm === 'Prisma' ? prisma : drizzle)(dialect, url);
  const statements = { fillFeed: setupFor(dialect), fillEvents: SETUP_EVENTS, drop: TEARDOWN }[task];
  for (const statement of statements ?? []) await feed.execute(statement);
  const result = statements ? null : await (task === 'pages' ? pages(feed) : peakHeap(feed, Number(count)));
  await feed.close();
  return result;
}

Reflect.apply(main, undefined, process.argv.slice(2)).then((result: unknown) =>
  console.log(JSON.stringify(result)),
);
