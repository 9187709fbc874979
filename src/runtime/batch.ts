import { Builder } from './builder.js';
import type { Bytes } from './bytes/encoding.js';
import type { Settlement } from './settlement.js';
import type { Walker } from './walker.js';

/** The rows of one chunk of a stream. */
export interface Batch {
  walker: Walker;
  /** About how many bytes its rows come to. */
  size(): number;
  /** Takes what the walker gave for one more row. */
  add(row: unknown): void;
  /** The finished chunk, or else the rows as data, still to be settled and printed. */
  finish(): Bytes | unknown[];
}

export function dataBatch(settlement: Settlement): Batch {
  const walker = new Builder(settlement);
  const rows: unknown[] = [];
  return { walker, size: () => walker.size / 2, add: (row) => rows.push(row), finish: () => rows };
}
