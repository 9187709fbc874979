// What a guard costs where nothing leaks, in warmed processes.
import { guard } from 'impl_dto.macro';
import { contestOf, rehearse, wear } from '../contest';
import { geometricMean, median, timeFor } from '../measure';
import { inNewProcesses } from '../processes';
import { atMost, table } from '../report';
import { OURS } from '../speeds';
import { warmUp } from '../warm-up';
import { workloads } from '../workloads';

const NAMES = ['password', 'passwordHash', 'secret', 'apiKey', 'refreshToken'];
const PROCESSES = 3;
const ROUNDS = 15;
/** Long enough that a new guard's first look at each key does not count. */
const ROUND_MS = 20;

interface Cost {
  isFreeForm: boolean;
  ratio: number;
}

function guarded<Result>(action: () => Result): Result {
  const undo = guard({ never: NAMES, onLeak() {} });
  const result = action();
  undo();
  return result;
}

export async function costs(): Promise<Cost[]> {
  await warmUp();
  const contests = Object.keys(workloads).map((id) => contestOf(id, false));
  contests.forEach(wear);
  contests.forEach(rehearse);
  guarded(() => contests.forEach(({ bytes, passes }) => timeFor(bytes[OURS], passes)));
  return contests.map(({ isFreeForm, bytes, passes }) => {
    const time = () => timeFor(bytes[OURS], passes, ROUND_MS);
    // With, without, without, with: so that a drift in the machine's pace falls on both.
    const round = () => {
      const [first, without] = [guarded(time), time() + time()];
      return (first + guarded(time)) / without;
    };
    return { isFreeForm, ratio: median(Array.from({ length: ROUNDS }, round)) };
  });
}

export function measure(): string {
  const script = `require(${JSON.stringify(__filename)}).costs().then((all) => console.log(JSON.stringify(all)))`;
  const runs = inNewProcesses<Cost[]>(PROCESSES, ['-e', script]);
  const ratiosOf = (isFreeForm: boolean) =>
    runs[0].flatMap((cost, index) =>
      cost.isFreeForm === isFreeForm ? median(runs.map((run) => run[index].ratio)) : [],
    );
  return table(
    ['Under a guard', 'Time'],
    [
      ['declared fields, geometric mean', atMost(geometricMean(ratiosOf(false)), 1.05)],
      ['declared fields, worst workload', atMost(Math.max(...ratiosOf(false)), 1.05)],
      ['a free-form JSON column', atMost(geometricMean(ratiosOf(true)), 1.05)],
    ],
  );
}
