import { geometricMean, median, ratios, spread, type Timing } from './measure';
import { atLeast, duration, percent, table, times } from './report';

export const OURS = 'impl_dto';
export const BASELINE = 'hand-written';
export const BARE_WRITER = 'bare writer';
export const BARE_TO_JSON = 'bare toJSON';
export const CHECKED_ONLY = 'checked only';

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

/** The contenders that a user could choose, ours too. */
const librariesIn = ({ bytes }: Speed) =>
  Object.keys(bytes).filter((name) => name !== BARE_WRITER && name !== CHECKED_ONLY);

function overFastestPeer(speed: Speed, name = OURS): number {
  return Math.min(
    ...librariesIn(speed).flatMap((peer) => (peer === OURS ? [] : gain(speed.bytes, name, peer))),
  );
}

function leastGain(speeds: Speed[], isFreeForm: boolean, name = OURS): number {
  return Math.min(
    ...speeds.flatMap((speed) => (speed.isFreeForm === isFreeForm ? gain(speed.bytes, name) : [])),
  );
}

function summary([node, speeds]: Speeds[number]): string[] {
  const [overHand, overPeers, worst, worstColumn] = node < 25 ? [2.5, 1.5, 1.1, 0.9] : [1.3, 1.2, 0.95, 0.95];
  return [
    `${node}`,
    atLeast(geometricMean(speeds.map(({ bytes }) => gain(bytes))), overHand),
    atLeast(geometricMean(speeds.map((speed) => overFastestPeer(speed))), overPeers),
    atLeast(leastGain(speeds, false), worst),
    atLeast(leastGain(speeds, true), worstColumn),
    atLeast(geometricMean(speeds.map(({ bytes }) => gain(bytes, OURS, 'class-transformer'))), 20),
  ];
}

function ceilings(results: Speeds): string {
  const mean = (ratio: (speed: Speed) => number) => (speeds: Speed[]) => geometricMean(speeds.map(ratio));
  const rows: Record<string, (speeds: Speed[]) => number> = {
    'bare writer over hand-written': mean(({ bytes }) => gain(bytes, BARE_WRITER)),
    'bare writer over the fastest peer': mean((speed) => overFastestPeer(speed, BARE_WRITER)),
    "bare writer's worst workload": (speeds) => leastGain(speeds, false, BARE_WRITER),
    'toBytes() over the bare writer': mean(({ bytes }) => gain(bytes, OURS, BARE_WRITER)),
    'JSON column, checked only': (speeds) => leastGain(speeds, true, CHECKED_ONLY),
    'bare toJSON': mean(({ text }) => gain(text, BARE_TO_JSON)),
    "bare toJSON's worst workload": (speeds) =>
      Math.min(...speeds.map(({ text }) => gain(text, BARE_TO_JSON))),
  };
  return table(
    ['Ceiling', ...results.map(([node]) => `Node ${node}`)],
    Object.entries(rows).map(([name, ratio]) => [name, ...results.map(([, speeds]) => times(ratio(speeds)))]),
  );
}

function details([node, speeds]: Speeds[number]): string {
  const contenders = librariesIn(speeds[0]).filter((name) => name !== BASELINE);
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
    ceilings: ceilings(results),
    workloads: results.map(details).join('\n\n'),
    text: texts(results),
  };
}
