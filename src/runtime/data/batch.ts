import type { Bytes } from '../core/encoding.js';
import type { Walker } from '../walk/walker.js';
import type { Builder } from './builder.js';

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

export function dataBatch(walker: Builder): Batch {
  const rows: unknown[] = [];
  return { walker, size: () => walker.size / 2, add: (row) => rows.push(row), finish: () => rows };
}
