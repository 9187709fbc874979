// From a query to bytes, on SQLite, and on the Postgres that BENCH_POSTGRES names. It makes and drops bench_* tables.
import { median, ratios } from '../measure';
import type { Timings } from '../orms/contest';
import { databases, install, installTypeorm } from '../orms/install';
import { ROWS } from '../orms/tables';
import { inNewProcesses } from '../processes';
import { atLeast, atMost, duration, table } from '../report';

const PROCESSES = 3;

export function measure(): string {
  install(databases.map(([, dialect]) => dialect));
  installTypeorm();

  const rows = ['Prisma', 'Drizzle', 'TypeORM'].flatMap((orm) =>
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
