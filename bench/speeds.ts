// What the speed section finds, and how the findings of several processes become one.
import { median, ratios, type Timing } from './measure';

export const OURS = 'impl_dto';
export const BASELINE = 'hand-written';
export const BARE_WRITER = 'bare writer';
export const BARE_TO_JSON = 'bare toJSON';
export const CHECKED_ONLY = 'checked only';

export interface Result {
  nanoseconds: number;
  /** Its speed over the hand-written mapper's. */
  gain: number;
}
export type Results = Record<string, Result>;

export interface Speed {
  workload: string;
  isFreeForm: boolean;
  bytes: Results;
  text: Results;
}

/** The findings on one major version of Node. */
export interface Speeds {
  node: number;
  warmed: Speed[];
  fresh: Speed[];
}

const resultsOf = (names: object, resultOf: (name: string) => Result): Results =>
  Object.fromEntries(Object.keys(names).map((name) => [name, resultOf(name)]));

export const summarise = (timings: Record<string, Timing>): Results =>
  resultsOf(timings, (name) => ({
    nanoseconds: median(timings[name]),
    gain: median(ratios(timings[BASELINE], timings[name])),
  }));

const middleOf = (runs: Results[]): Results =>
  resultsOf(runs[0], (name) => ({
    nanoseconds: median(runs.map((run) => run[name].nanoseconds)),
    gain: median(runs.map((run) => run[name].gain)),
  }));

/** Each figure's median over processes, since one process can settle into a speed of its own. */
export const acrossProcesses = (runs: Speed[][]): Speed[] =>
  runs[0].map((speed, index) => ({
    ...speed,
    bytes: middleOf(runs.map((run) => run[index].bytes)),
    text: middleOf(runs.map((run) => run[index].text)),
  }));
