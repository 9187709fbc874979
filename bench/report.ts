// Markdown, which reads well enough in a terminal and goes into docs/performance.md as it is.

export function table(head: string[], rows: string[][]): string {
  const widths = head.map((title, column) =>
    Math.max(3, title.length, ...rows.map((row) => row[column].length)),
  );
  const line = (cells: string[]) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

export const times = (ratio: number) => `${ratio.toFixed(ratio >= 100 ? 0 : ratio >= 10 ? 1 : 2)}x`;
export const percent = (share: number) => `${Math.round(share * 100)}%`;
export const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;

export function duration(nanoseconds: number): string {
  const [scale, unit] = nanoseconds < 1e3 ? [1, 'ns'] : nanoseconds < 1e6 ? [1e3, 'µs'] : [1e6, 'ms'];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

/** A ratio beside its target. */
export const atLeast = (ratio: number, target: number) =>
  `${times(ratio)} (${ratio >= target ? 'target' : '**misses**'} ${target}x)`;
export const atMost = (ratio: number, target: number) =>
  `${ratio.toFixed(2)}x (${ratio <= target ? 'target' : '**misses**'} ${target}x)`;

/** The manual gives users the figures alone. */
export const withoutTargets = (text: string) => text.replace(/ \((?:target|\*\*misses\*\*) [^)]*\)/g, '');
