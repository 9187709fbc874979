// The chart in docs/performance.md: each workload's speed over hand-written code, on a log scale.
import { times } from './report';
import { OURS, type Speeds } from './speeds';

const COLOURS = ['#0b5394', '#3d85c6', '#76a5af', '#e69138'];
const [WIDTH, TOP, BAR, GAP] = [760, 64, 12, 12];
const xOf = (ratio: number) => Math.round(330 + 100 * Math.log2(ratio));

const text = (x: number, y: number, words: string, more = '') =>
  `<text x="${x}" y="${y}" ${more}>${words}</text>`;

export function chartOf(results: Speeds[]): string {
  const band = results.length * BAR + GAP;
  const bottom = TOP + results[0].warmed.length * band;
  const grid = [0.5, 1, 2, 4, 8].flatMap((ratio) => [
    `<path d="M${xOf(ratio)} ${TOP - 6}V${bottom}" stroke="${ratio === 1 ? '#333' : '#ddd'}"/>`,
    text(xOf(ratio), bottom + 16, `${ratio}x`, 'text-anchor="middle"'),
  ]);
  const labels = results[0].warmed.map(({ workload }, row) =>
    text(16, TOP + row * band + band / 2 - 2, workload),
  );
  const bars = results.flatMap(({ node, warmed }, series) => {
    const fill = `fill="${COLOURS[series % COLOURS.length]}"`;
    return [
      `<rect x="${16 + series * 90}" y="34" width="10" height="10" ${fill}/>`,
      text(30 + series * 90, 43, `Node ${node}`),
      ...warmed.flatMap(({ bytes }, row) => {
        const [left, right] = [xOf(1), xOf(bytes[OURS].gain)].sort((a, b) => a - b);
        const y = TOP + row * band + series * BAR;
        return [
          `<rect x="${left}" y="${y}" width="${right - left}" height="${BAR - 2}" ${fill}/>`,
          text(right + 4, y + 9, times(bytes[OURS].gain), 'font-size="10"'),
        ];
      }),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 28}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(
      16,
      22,
      'toBytes() against a hand-written mapper and JSON.stringify (right is faster)',
      'font-size="14" font-weight="bold"',
    ),
    ...grid,
    ...labels,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
