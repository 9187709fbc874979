// A stream's peak memory as its source grows, and its throughput beside Vec.toBytes().
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { flights } from '../data';
import { quantile } from '../measure';
import { atLeast, atMost, megabytes, table } from '../report';
import { large } from '../workloads/flat';

const FEW = 5e5;
const MANY = 5e6;

/** New objects, as a database cursor makes. */
function* cursor(count: number) {
  for (let index = 0; index < count; index++) {
    const { date, delay, distance, origin, destination } = flights[index % flights.length];
    yield { date, delay, distance, origin, destination };
  }
}

export async function drain(rows: number | typeof flights): Promise<number> {
  let size = 0;
  for await (const chunk of new large.Dto.Stream(typeof rows === 'number' ? cursor(rows) : rows).toStream())
    size += chunk.length;
  return size;
}

/** In a new process each time, since a peak never comes down. */
function peakMemory(count: number): number {
  const script = `require(${JSON.stringify(__filename)}).drain(${count}).then(() => console.log(process.resourceUsage().maxRSS))`;
  const peaks = [1, 2, 3].map(
    () => 1024 * parseInt(execFileSync(process.execPath, ['-e', script]).toString()),
  );
  return quantile(peaks, 0.5);
}

async function rowsPerSecond(count: number, write: () => unknown): Promise<number> {
  const start = performance.now();
  await write();
  return (count * 1e3) / (performance.now() - start);
}

export async function measure(): Promise<string> {
  const rows = [...cursor(FEW)];
  const streamed = await new Response(new large.Dto.Stream(cursor(FEW)).toStream()).arrayBuffer();
  assert.ok(Buffer.from(streamed).equals(new large.Dto.Vec(rows).toBytes()));

  const rates: Record<string, number[]> = { vec: [], array: [], cursor: [] };
  for (let round = 0; round < 7; round++) {
    rates.vec.push(await rowsPerSecond(FEW, () => new large.Dto.Vec(rows).toBytes()));
    rates.array.push(await rowsPerSecond(FEW, () => drain(rows)));
    rates.cursor.push(await rowsPerSecond(MANY, () => drain(MANY)));
  }
  const overVec = (name: string) => atLeast(quantile(rates[name], 0.5) / quantile(rates.vec, 0.5), 0.8);
  const [few, many] = [peakMemory(FEW), peakMemory(MANY)];
  return table(
    ['Streams', 'Measured'],
    [
      ['peak memory, 500,000 rows', megabytes(few)],
      ['peak memory, 5,000,000 rows', `${megabytes(many)}, ${atMost(many / few, 1.2)}`],
      [
        'Vec.toBytes() of an array of 500,000',
        `${(quantile(rates.vec, 0.5) / 1e6).toFixed(1)} million rows a second`,
      ],
      ['a Stream of that array, over that', overVec('array')],
      ['a Stream of a generator that makes 5,000,000, over that', overVec('cursor')],
    ],
  );
}
