import { geometricMean, median, ratios, spread, type Timing } from './measure';
import { atLeast, duration, percent, table, times } from './report';

export const OURS = 'impl_dto';
const BASELINE = 'hand-written';

export interface Speed {
  workload: string;
  isFreeForm: boolean;
  bytes: Record<string, Timing>;
  text: Record<string, Timing>;
}

/** The results on each major version of Node. */
export type Speeds = [node: number, speeds: Speed[]][];

export const gain = (timings: Record<string, Timing>, name = OURS, over = BASELINE) =>
  median(ratios(timings[over], timings[name]));

function overFastestPeer({ bytes }: Speed): number {
  return Math.min(...Object.keys(bytes).flatMap((name) => (name === OURS ? [] : gain(bytes, OURS, name))));
}

function summary([node, speeds]: Speeds[number]): string[] {
  const [overHand, overPeers, worst, worstColumn] = node < 25 ? [2.5, 1.5, 1.1, 0.9] : [1.3, 1.2, 0.95, 0.95];
  const least = (isFreeForm: boolean) =>
    Math.min(...speeds.flatMap((speed) => (speed.isFreeForm === isFreeForm ? gain(speed.bytes) : [])));
  return [
    `${node}`,
    atLeast(geometricMean(speeds.map(({ bytes }) => gain(bytes))), overHand),
    atLeast(geometricMean(speeds.map(overFastestPeer)), overPeers),
    atLeast(least(false), worst),
    atLeast(least(true), worstColumn),
    atLeast(geometricMean(speeds.map(({ bytes }) => gain(bytes, OURS, 'class-transformer'))), 20),
  ];
}

function details([node, speeds]: Speeds[number]): string {
  const contenders = Object.keys(speeds[0].bytes).filter((name) => name !== BASELINE);
  const cell = (timings: Record<string, Timing>, name: string) =>
    `${times(gain(timings, name))} ±${percent(spread(ratios(timings[BASELINE], timings[name])))}`;
  return table(
    [`Node ${node}`, BASELINE, ...contenders],
    speeds.map(({ workload, bytes }) => [
      workload,
      `${duration(median(bytes[BASELINE]))} ±${percent(spread(bytes[BASELINE]))}`,
      ...contenders.map((name) => cell(bytes, name)),
    ]),
  );
}

function texts(results: Speeds): string {
  return table(
    ['toString() / JSON.stringify(wrapper)', ...results.map(([node]) => `Node ${node}`)],
    results[0][1].map(({ workload }, index) => [
      workload,
      ...results.map(([, speeds]) =>
        ['toString', 'JSON.stringify'].map((name) => times(gain(speeds[index].text, name))).join(' / '),
      ),
    ]),
  );
}

export function reportSpeeds(results: Speeds): Record<string, string> {
  const head = [
    'Node',
    'over hand-written',
    'over the fastest peer',
    'worst workload',
    'JSON column',
    'over class-transformer',
  ];
  return {
    summary: table(head, results.map(summary)),
    workloads: results.map(details).join('\n\n'),
    text: texts(results),
  };
}
