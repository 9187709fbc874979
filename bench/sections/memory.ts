// How time grows with rows, what a row allocates, and what stays behind.
import { setTimeout as sleep } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import { flights } from '../data';
import { compare, median, ratios, sink, timeFor } from '../measure';
import { atMost, megabytes, table } from '../report';
import { large, toFlight } from '../workloads/flat';

const rowsOf = (count: number) =>
  Array.from({ length: count }, (_, index) => flights[index % flights.length]);
const ours = (rows: typeof flights) => new large.Dto.Vec(rows).toBytes();
const byHand = (rows: typeof flights) => Buffer.from(JSON.stringify(rows.map(toFlight)));

function growth(from: number): string {
  const [few, many] = [rowsOf(from), rowsOf(from * 10)];
  const timings = compare({ few: () => ours(few), many: () => ours(many) }, [0]);
  return atMost(median(ratios(timings.many, timings.few)), 12);
}

/** Bytes on the JavaScript heap for each row. The output itself is outside it. */
function allocation(write: typeof ours): string {
  const rows = flights.slice(0, 2000);
  timeFor(write, [rows]);
  const growths = Array.from({ length: 101 }, () => {
    const before = getHeapStatistics().used_heap_size;
    sink.last = write(rows);
    return getHeapStatistics().used_heap_size - before;
  });
  // The median passes over the few calls that a collection falls in.
  return `${(median(growths) / rows.length).toFixed(1)} bytes`;
}

async function bufferBytes(): Promise<number> {
  sink.last = undefined;
  // Buffers are freed a little after the collection that finds them.
  for (let pass = 0; pass < 3; pass++) await sleep(20).then(() => globalThis.gc?.());
  return process.memoryUsage().arrayBuffers;
}

export async function measure(): Promise<string> {
  const before = await bufferBytes();
  const { length } = ours(rowsOf(1e6));
  const kept = (await bufferBytes()) - before;
  return table(
    ['Rows and memory', 'Measured'],
    [
      ['time for 10,000 rows over 1,000', growth(1e3)],
      ['time for 100,000 rows over 10,000', growth(1e4)],
      ['heap allocated for each row, toBytes()', allocation(ours)],
      ['heap allocated for each row, hand-written', allocation(byHand)],
      [`scratch space kept after a ${megabytes(length)} response and a collection`, megabytes(kept)],
    ],
  );
}
