// The memory of a projection's stream, as its table grows.
import { onEachOrm } from '../feed/run';
import { EVENTS } from '../feed/tables';
import { atMost, megabytes, table } from '../report';

export function measure(): string {
  const rows = onEachOrm('fillEvents', (name, run) => {
    const [few, many] = [EVENTS / 10, EVENTS].map((count) => run<number>(1, 'stream', count)[0]);
    return [[name, megabytes(few), megabytes(many), atMost(many / few, 1.2)]];
  });
  return table(['Live heap of stream', '100,000 rows', '1,000,000 rows', 'Growth'], rows);
}
