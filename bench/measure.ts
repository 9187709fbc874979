// Times contenders side by side. Rounds are interleaved, so that a noisy moment hits them all.

/** Nanoseconds a call, in each round. */
export type Timing = number[];

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 15);
const ROUND_MS = 5;
const WARM_UP_MS = 60;

/** Results end up here, so that the work of making them cannot be optimised away. */
export const sink: { last?: unknown } = {};

export function quantile(values: number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.round((values.length - 1) * share)];
}

export const median = (values: number[]) => quantile(values, 0.5);

/** Half the interquartile range, as a share of the median. */
export const spread = (values: number[]) =>
  (quantile(values, 0.75) - quantile(values, 0.25)) / 2 / median(values);

/** One time over another, round by round, since the machine's pace changes less within a round than between them. */
export const ratios = (first: Timing, second: Timing) => first.map((time, round) => time / second[round]);

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The inputs of one pass, or a function that makes them anew for each. */
export type Inputs<Input> = Input[] | (() => Input[]);

/** Nanoseconds a call, over whole passes through the inputs that take at least `milliseconds`. */
export function timeFor<Input>(
  call: (input: Input) => unknown,
  inputs: Inputs<Input>,
  milliseconds = WARM_UP_MS,
): number {
  const end = performance.now() + milliseconds;
  let [spent, calls] = [0, 0];
  do {
    const pass = typeof inputs === 'function' ? inputs() : inputs;
    const start = performance.now();
    for (const input of pass) sink.last = call(input);
    spent += performance.now() - start;
    calls += pass.length;
  } while (performance.now() < end);
  return (spent * 1e6) / calls;
}

export function compare<Input>(
  contenders: Record<string, (input: Input) => unknown>,
  inputs: Inputs<Input>,
  rounds = ROUNDS,
  warmUp = WARM_UP_MS,
): Record<string, Timing> {
  const entries = Object.entries(contenders).map(([name, call]) => ({
    name,
    call,
    samples: new Array<number>(),
  }));
  for (const { call } of entries) timeFor(call, inputs, warmUp);
  for (let round = 0; round < rounds; round++) {
    // A different order each round, since each contender leaves garbage for the next.
    const order = entries.map((_, index) => entries[(index + round) % entries.length]);
    for (const { call, samples } of round % 2 ? order.reverse() : order)
      samples.push(timeFor(call, inputs, ROUND_MS));
  }
  return Object.fromEntries(entries.map(({ name, samples }) => [name, samples]));
}
