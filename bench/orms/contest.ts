// One process's timings of one ORM on one database: `node contest.js ORM DIALECT URL`.
import assert from 'node:assert/strict';
import { sink, type Timing } from '../measure';
import { ORMS } from './contenders';
import { type Dialect, setupFor, TEARDOWN } from './tables';

const WARM_UP_ROUNDS = 10;
const ROUNDS = 36;

/** Each follows each other equally often, since each leaves garbage for the next. */
const ORDERS = [
  ['whole', 'select', 'ours'],
  ['whole', 'ours', 'select'],
] as const;

export type Timings = Record<(typeof ORDERS)[0][number], Timing>;

async function contest(orm: keyof typeof ORMS, dialect: Dialect, url: string): Promise<Timings> {
  const { execute, contenders, close } = await ORMS[orm](dialect, url);
  for (const statement of setupFor(dialect)) await execute(statement);
  const expected = await contenders.whole();
  for (const call of Object.values(contenders)) assert.deepEqual(await call(), expected);

  const timings: Timings = { whole: [], select: [], ours: [] };
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const name of ORDERS[round & 1]) {
      const start = performance.now();
      sink.last = await contenders[name]();
      if (round >= 0) timings[name].push((performance.now() - start) * 1e6);
    }
  }
  for (const statement of TEARDOWN) await execute(statement);
  await close();
  return timings;
}

Reflect.apply(contest, undefined, process.argv.slice(2)).then((timings: Timings) =>
  console.log(JSON.stringify(timings)),
);
