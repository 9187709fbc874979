import { databases, install } from '../orms/install';
import { inNewProcesses } from '../processes';

type Run = <Result>(processes: number, task: string, count?: number) => Result[];

/** Fills each database, gives the rows of a table for each ORM on it, and drops what it made. */
export function onEachOrm(fill: string, rowsOf: (name: string, run: Run) => string[][]): string[][] {
  install(databases.map(([, dialect]) => dialect));
  return databases.flatMap(([name, dialect, url]) => {
    const runOn =
      (orm: string): Run =>
      (processes, task, count = 0) =>
        inNewProcesses(processes, [
          '--expose-gc',
          require.resolve('./contest'),
          task,
          orm,
          dialect,
          url,
          `${count}`,
        ]);
    runOn('Drizzle')(1, fill);
    const rows = ['Prisma', 'Drizzle'].flatMap((orm) => rowsOf(`${orm} on ${name}`, runOn(orm)));
    runOn('Drizzle')(1, 'drop');
    return rows;
  });
}
