import type { Bytes } from '../core/encoding.js';
import type { Batch } from '../data/batch.js';
import type { Settlement } from '../data/settlement.js';
import type { DateShortcut, Visitable } from '../walk/visitor.js';

/** The way from a result to UTF-8 that builds no data between. */
export interface ByteWriter {
  toBytes(result: Visitable): Bytes;
  toText(result: Visitable): string;
  batch(settlement: Settlement, isLines: boolean, isFirst: boolean): Batch;
}

/**
 * All that differs from one platform to another. Only speed and size depend on it, never the output.
 * The build makes the runtime twice: with `current.ts`, and for browsers with `portable.ts` in its place.
 */
export interface Platform {
  /** Without one, results are built as data for `JSON.stringify`. */
  byteWriter: ByteWriter | undefined;
  isoString: DateShortcut;
}
