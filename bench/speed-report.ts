// The speed section's tables.
import { median } from './measure';
import { atLeast, duration, table, times } from './report';
import { BARE_TO_JSON, BARE_WRITER, BASELINE, CHECKED_ONLY, OURS, type Speed, type Speeds } from './speeds';

type Figure = (speeds: Pick<Speeds, 'warmed'>) => number;
type Ratio = (speed: Speed) => number;

const [SMALL, COLUMN] = ['one small object', 'a free-form JSON column'];
const PEERS = ['fast-json-stringify', 'typia', 'zod', '@automapper/core', 'class-transformer'];

const middle =
  (ratio: Ratio): Figure =>
  ({ warmed }) =>
    median(warmed.map(ratio));
const worstDeclared =
  (ratio: Ratio): Figure =>
  ({ warmed }) =>
    Math.min(...warmed.filter(({ isFreeForm }) => !isFreeForm).map(ratio));
const only =
  (name: string, ratio: Ratio): Figure =>
  ({ warmed }) =>
    median(warmed.filter(({ workload }) => workload === name).map(ratio));

const gainOf =
  (name: string, over = [BASELINE]): Ratio =>
  ({ bytes }) =>
    bytes[name].gain / Math.max(...over.map((other) => bytes[other].gain));
/** The hand-written mapper counts as a peer. */
const overPeers = (name: string) => gainOf(name, [BASELINE, ...PEERS]);

const keptWhenWarmed = ({ warmed, fresh }: Speeds) =>
  warmed.map(({ bytes }, index) => bytes[OURS].gain / fresh[index].bytes[OURS].gain);

const textGainOf =
  (name: string): Ratio =>
  ({ text }) =>
    text[name].gain;

/** The README repeats these. */
const HEADLINES: Record<string, Ratio> = {
  '`toBytes()` over hand-written': gainOf(OURS),
  '`JSON.stringify(wrapper)` over hand-written': textGainOf('JSON.stringify'),
  '`toBytes()` over class-transformer': gainOf(OURS, ['class-transformer']),
};

const SUMMARY: Record<string, Ratio> = {
  '`toBytes()` over hand-written': gainOf(OURS),
  '`toString()` over hand-written': textGainOf('toString'),
  '`JSON.stringify(wrapper)` over hand-written': textGainOf('JSON.stringify'),
  '`toBytes()` over the fastest alternative': overPeers(OURS),
  '`toBytes()` over class-transformer': gainOf(OURS, ['class-transformer']),
};

const worstListAsText: Figure = ({ warmed }) =>
  worstDeclared(textGainOf('toString'))({ warmed: warmed.filter(({ workload }) => workload !== SMALL) });

const TARGETS: [name: string, figure: Figure, byNode: Record<number, number>][] = [
  [
    '`toBytes()`, the worst workload but the JSON column',
    worstDeclared(gainOf(OURS)),
    { 22: 1.05, 24: 1.05, 26: 0.85 },
  ],
  // On Node 22 and 24 the target is to keep what an earlier version reached.
  ['`toBytes()`, the JSON column', only(COLUMN, gainOf(OURS)), { 22: 1.29, 24: 1.51, 26: 0.6 }],
  ['`toString()`, the worst list of declared fields', worstListAsText, { 22: 0.9, 24: 0.9, 26: 0.8 }],
  [
    '`JSON.stringify(wrapper)`, one small object',
    only(SMALL, textGainOf('JSON.stringify')),
    { 22: 0.65, 24: 0.65, 26: 0.5 },
  ],
];

const CEILINGS: Record<string, Figure> = {
  'bare writer, median': middle(gainOf(BARE_WRITER)),
  'bare writer, the worst workload but the JSON column': worstDeclared(gainOf(BARE_WRITER)),
  'checked only, the JSON column': only(COLUMN, gainOf(CHECKED_ONLY)),
  'bare toJSON, median': middle(textGainOf(BARE_TO_JSON)),
  'bare toJSON, one small object': only(SMALL, textGainOf(BARE_TO_JSON)),
};

/** A column for each version of Node. */
function byNode(title: string, results: Speeds[], rows: [string, (speeds: Speeds) => string][]): string {
  return table(
    [title, ...results.map(({ node }) => `Node ${node}`)],
    rows.map(([name, cell]) => [name, ...results.map(cell)]),
  );
}

const figures = (title: string, results: Speeds[], rows: Record<string, Figure>) =>
  byNode(
    title,
    results,
    Object.entries(rows).map(([name, figure]) => [name, (speeds) => times(figure(speeds))]),
  );

const byWorkload = (title: string, results: Speeds[], cell: (speeds: Speeds, index: number) => string) =>
  byNode(
    title,
    results,
    results[0].warmed.map(({ workload }, index) => [workload, (speeds) => cell(speeds, index)]),
  );

function verdict(figure: number, target: number | undefined): string {
  return target === undefined ? times(figure) : atLeast(figure, target);
}

function medianAndRange(ratios: number[]): string {
  const short = (ratio: number) => ratio.toFixed(ratio >= 10 ? 0 : ratio >= 2 ? 1 : 2);
  return `${short(median(ratios))}x (${short(Math.min(...ratios))}–${short(Math.max(...ratios))})`;
}

const overview = (results: Speeds[], rows: Record<string, Ratio>) =>
  byNode(
    'Speed: median (range)',
    results,
    Object.entries(rows).map(([name, ratio]) => [name, ({ warmed }) => medianAndRange(warmed.map(ratio))]),
  );

function details({ node, warmed }: Speeds): string {
  const contenders = [OURS, ...PEERS];
  return table(
    [`Node ${node}`, BASELINE, ...contenders],
    warmed.map(({ workload, bytes }) => [
      workload,
      duration(bytes[BASELINE].nanoseconds),
      ...contenders.map((name) => times(bytes[name].gain)),
    ]),
  );
}

/** The little that a run without rivals can say. */
export function reportBriefly(results: Speeds[]): Record<string, string> {
  return {
    workloads: byWorkload('Over hand-written', results, ({ warmed }, index) => {
      const { gain, nanoseconds } = warmed[index].bytes[OURS];
      return `${times(gain)} in ${duration(nanoseconds)}`;
    }),
    summary: overview(results, { '`toBytes()` over hand-written': gainOf(OURS) }),
  };
}

export function reportSpeeds(results: Speeds[]): Record<string, string> {
  return {
    headlines: overview(results, HEADLINES),
    summary: overview(results, SUMMARY),
    workloads: results.map(details).join('\n\n'),
    text: byWorkload('toString() / JSON.stringify(wrapper)', results, ({ warmed }, index) =>
      ['toString', 'JSON.stringify'].map((name) => times(warmed[index].text[name].gain)).join(' / '),
    ),
    targets: byNode(
      'Over hand-written',
      results,
      TARGETS.map(([name, figure, targets]) => [
        name,
        (speeds) => verdict(figure(speeds), targets[speeds.node]),
      ]),
    ),
    fresh: byWorkload('Warmed over fresh', results, (speeds, index) => times(keptWhenWarmed(speeds)[index])),
    ceilings: figures('Ceiling, over hand-written', results, CEILINGS),
  };
}
