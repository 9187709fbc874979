// From a query to bytes, on SQLite, and on the Postgres that BENCH_POSTGRES names. It makes and drops bench_* tables.
import { join } from 'node:path';
import { median, ratios } from '../measure';
import type { Timings } from '../orms/contest';
import { FOLDER, install } from '../orms/install';
import { type Dialect, ROWS } from '../orms/tables';
import { inNewProcesses } from '../processes';
import { atLeast, atMost, duration, table } from '../report';

const PROCESSES = 3;

export function measure(): string {
  const databases: [string, Dialect, string][] = [['SQLite', 'sqlite', `file:${join(FOLDER, 'bench.db')}`]];
  if (process.env.BENCH_POSTGRES) databases.unshift(['Postgres', 'postgresql', process.env.BENCH_POSTGRES]);
  install(databases.map(([, dialect]) => dialect));

  const rows = ['Prisma', 'Drizzle'].flatMap((orm) =>
    databases.map(([name, dialect, url]) => {
      const command = [require.resolve('../orms/contest'), orm, dialect, url];
      const runs = inNewProcesses<Timings>(PROCESSES, command);
      const middle = (figure: (timings: Timings) => number[]) =>
        median(runs.map((run) => median(figure(run))));
      return [
        `${orm} on ${name}`,
        duration(middle(({ whole }) => whole)),
        duration(middle(({ ours }) => ours)),
        atLeast(
          middle(({ whole, ours }) => ratios(whole, ours)),
          2,
        ),
        atMost(
          middle(({ ours, select }) => ratios(ours, select)),
          1.05,
        ),
      ];
    }),
  );
  return table(
    [`${ROWS} rows`, 'Whole rows', 'projection', 'Speed over whole rows', 'Time over a select by hand'],
    rows,
  );
}
