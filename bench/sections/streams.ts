// A stream's peak memory as its source grows, and its throughput beside Vec.toBytes().
import { impl_dto } from 'impl_dto.macro';
import assert from 'node:assert/strict';
import type { Flight } from '../data';
import { dataset } from '../files';
import { quantile } from '../measure';
import { inNewProcesses } from '../processes';
import { atLeast, atMost, megabytes, table } from '../report';

// Not the shared workloads, whose data would outweigh the stream in the peak.
const flights: Flight[] = dataset('flights-2k.json');
const FlightResponse = impl_dto((flight: Flight) => ({
  departs: flight.date,
  route: { from: flight.origin, to: flight.destination },
  delay: flight.delay,
}));

const FEW = 5e5;
const MANY = 5e6;

/** New objects, as a database cursor makes. */
function* cursor(count: number) {
  for (let index = 0; index < count; index++) {
    const { date, delay, distance, origin, destination } = flights[index % flights.length];
    yield { date, delay, distance, origin, destination };
  }
}

async function drain(rows: Iterable<Flight>, onChunk?: () => void): Promise<void> {
  const reader = new FlightResponse.Stream(rows).toStream().getReader();
  while (!(await reader.read()).done) onChunk?.();
}

/** Sampled, because the system's own peak for a process starts from its parent's. */
export async function printPeak(count: number): Promise<void> {
  let peak = 0;
  await drain(cursor(count), () => (peak = Math.max(peak, process.memoryUsage.rss())));
  console.log(String(peak));
}

/** In a new process each time, since memory once taken is seldom given back. */
function peakMemory(count: number): number {
  const script = `require(${JSON.stringify(__filename)}).printPeak(${count})`;
  return quantile(inNewProcesses<number>(3, ['-e', script]), 0.5);
}

async function rowsPerSecond(count: number, write: () => unknown): Promise<number> {
  const start = performance.now();
  await write();
  return (count * 1e3) / (performance.now() - start);
}

export async function measure(): Promise<string> {
  const rows = [...cursor(FEW)];
  const streamed = await new Response(new FlightResponse.Stream(cursor(FEW)).toStream()).arrayBuffer();
  assert.ok(Buffer.from(streamed).equals(new FlightResponse.Vec(rows).toBytes()));

  const rates: Record<string, number[]> = { vec: [], array: [], cursor: [] };
  for (let round = 0; round < 7; round++) {
    rates.vec.push(await rowsPerSecond(FEW, () => new FlightResponse.Vec(rows).toBytes()));
    rates.array.push(await rowsPerSecond(FEW, () => drain(rows)));
    rates.cursor.push(await rowsPerSecond(MANY, () => drain(cursor(MANY))));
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
