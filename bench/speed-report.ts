// The speed section's tables. A mean leaves out the free-form JSON column, which is reported apart.
import { geometricMean } from './measure';
import { duration, table, times } from './report';
import { BARE_TO_JSON, BARE_WRITER, BASELINE, CHECKED_ONLY, OURS, type Speed, type Speeds } from './speeds';

type Figure = (speeds: Speeds) => number;
type Ratio = (speed: Speed) => number;

const PEERS = ['fast-json-stringify', 'typia', 'zod', '@automapper/core', 'class-transformer'];

const shaped = (speeds: Speed[]) => speeds.filter(({ isFreeForm }) => !isFreeForm);
const mean =
  (ratio: Ratio): Figure =>
  ({ warmed }) =>
    geometricMean(shaped(warmed).map(ratio));
const worst =
  (ratio: Ratio): Figure =>
  ({ warmed }) =>
    Math.min(...shaped(warmed).map(ratio));
const column =
  (ratio: Ratio): Figure =>
  ({ warmed }) =>
    geometricMean(warmed.filter(({ isFreeForm }) => isFreeForm).map(ratio));

const gainOf =
  (name: string, over = [BASELINE]): Ratio =>
  ({ bytes }) =>
    bytes[name].gain / Math.max(...over.map((other) => bytes[other].gain));
/** The hand-written mapper counts as a peer. */
const overPeers = (name: string) => gainOf(name, [BASELINE, ...PEERS]);

const keptWhenWarmed = ({ warmed, fresh }: Speeds) =>
  warmed.map(({ bytes }, index) => bytes[OURS].gain / fresh[index].bytes[OURS].gain);

const SUMMARY: Record<string, Figure> = {
  'over hand-written': mean(gainOf(OURS)),
  'over the fastest peer': mean(overPeers(OURS)),
  'over class-transformer': mean(gainOf(OURS, ['class-transformer'])),
  'worst workload, over hand-written': worst(gainOf(OURS)),
  'a JSON column, over hand-written': column(gainOf(OURS)),
};

const TARGETS: [name: string, figure: Figure, byNode: Record<number, number>][] = [
  ['over hand-written', SUMMARY['over hand-written'], { 20: 2, 22: 1.7, 24: 2, 26: 1.3 }],
  ['over the fastest peer', SUMMARY['over the fastest peer'], { 20: 1.5, 22: 1.4, 24: 1.5, 26: 1.1 }],
  ['worst workload', worst(gainOf(OURS)), { 20: 1, 22: 1, 24: 1, 26: 0.8 }],
  [
    'warmed over fresh, at worst',
    (speeds) => Math.min(...keptWhenWarmed(speeds)),
    { 20: 0.87, 22: 0.87, 24: 0.87, 26: 0.87 },
  ],
];

const CEILINGS: Record<string, Figure> = {
  'bare writer over hand-written': mean(gainOf(BARE_WRITER)),
  'bare writer over the fastest peer': mean(overPeers(BARE_WRITER)),
  "bare writer's worst workload": worst(gainOf(BARE_WRITER)),
  'JSON column, checked only': column(gainOf(CHECKED_ONLY)),
  'bare toJSON': mean(({ text }) => text[BARE_TO_JSON].gain),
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
  return target === undefined ? 'none' : `${target}x: ${figure >= target ? 'met' : '**missed**'}`;
}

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
    summary: figures('toBytes()', results, { 'over hand-written': mean(gainOf(OURS)) }),
  };
}

export function reportSpeeds(results: Speeds[]): Record<string, string> {
  return {
    summary: figures('toBytes()', results, SUMMARY),
    workloads: results.map(details).join('\n\n'),
    text: byWorkload('toString() / JSON.stringify(wrapper)', results, ({ warmed }, index) =>
      ['toString', 'JSON.stringify'].map((name) => times(warmed[index].text[name].gain)).join(' / '),
    ),
    targets: byNode(
      'Target',
      results,
      TARGETS.map(([name, figure, targets]) => [
        name,
        (speeds) => verdict(figure(speeds), targets[speeds.node]),
      ]),
    ),
    fresh: byWorkload('Warmed over fresh', results, (speeds, index) => times(keptWhenWarmed(speeds)[index])),
    ceilings: figures('Ceiling', results, CEILINGS),
  };
}
