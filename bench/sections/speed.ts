// Rows in, UTF-8 out: ours beside each peer and its own ceilings, on each workload, in one process.
import { contestOf, rehearse, wear } from '../contest';
import { compare } from '../measure';
import { type Speed, summarise } from '../speeds';
import { warmUp } from '../warm-up';
import { workloads } from '../workloads';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 9);
/** Short, since the rehearsal has optimised each contender. */
const WARM_UP_MS = 15;

export async function measure({ isWarmed = true, hasRivals = true }): Promise<Speed[]> {
  if (isWarmed) await warmUp();
  const contests = Object.keys(workloads).map((id) => contestOf(id, hasRivals));
  if (isWarmed) contests.forEach(wear);
  // Every DTO runs before any is timed, so that the order of the workloads plays no part.
  contests.forEach(rehearse);
  return contests.map(({ name, isFreeForm, passes, bytes, text }) => ({
    workload: name,
    isFreeForm,
    bytes: summarise(compare(bytes, passes, ROUNDS, WARM_UP_MS)),
    text: summarise(compare(text, passes, ROUNDS, WARM_UP_MS)),
  }));
}
