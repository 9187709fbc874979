// Times contenders side by side. Rounds are interleaved, so that a noisy moment hits them all.

export interface Timing {
  /** Nanoseconds a call. */
  median: number;
  /** The interquartile range, as a share of the median. */
  spread: number;
}

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 21);
const ROUND_MS = 20;
const WARM_UP_MS = 150;

/** Results end up here, so that the work of making them cannot be optimised away. */
export const sink: { last?: unknown } = {};

export function quantile(values: number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.round((values.length - 1) * share)];
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Nanoseconds a call, over whole passes through the inputs that take at least `milliseconds`. */
export function timeFor<Input>(
  call: (input: Input) => unknown,
  inputs: Input[],
  milliseconds = WARM_UP_MS,
): number {
  const start = performance.now();
  let calls = 0;
  do {
    for (const input of inputs) sink.last = call(input);
    calls += inputs.length;
  } while (performance.now() - start < milliseconds);
  return ((performance.now() - start) * 1e6) / calls;
}

export function compare<Input>(
  contenders: Record<string, (input: Input) => unknown>,
  inputs: Input[],
  rounds = ROUNDS,
): Record<string, Timing> {
  const entries = Object.entries(contenders).map(([name, call]) => ({
    name,
    call,
    samples: new Array<number>(),
  }));
  for (const { call } of entries) timeFor(call, inputs);
  for (let round = 0; round < rounds; round++) {
    // A different order each round, since each contender leaves garbage for the next.
    const order = entries.map((_, index) => entries[(index + round) % entries.length]);
    for (const { call, samples } of round % 2 ? order.reverse() : order)
      samples.push(timeFor(call, inputs, ROUND_MS));
  }
  return Object.fromEntries(
    entries.map(({ name, samples }) => {
      const median = quantile(samples, 0.5);
      return [name, { median, spread: (quantile(samples, 0.75) - quantile(samples, 0.25)) / median }];
    }),
  );
}
