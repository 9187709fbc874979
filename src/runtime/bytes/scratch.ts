// The buffers that writers reuse. A writer owns one until it is done, so a mapper may start another writer.
import type { Bytes } from '../core/encoding.js';
import { allocate, decode, viewOf } from './buffers.js';

export interface Scratch {
  bytes: Bytes;
  view: DataView;
  /** Kept here because asking a typed array for it is a call into the engine. */
  buffer: ArrayBuffer;
  /** Views of its first bytes, by length. Making one is a twentieth of a small response. */
  heads: Uint8Array[];
  /** For each string that is still to be put in, where its gap starts and its size. See `gaps.ts`. */
  gaps: Int32Array;
}

/** Gaps are filled whenever this much has been written, while it is still in the processor's cache. */
export const SPAN = 1 << 13;
/** A gap and its punctuation take more than eight bytes. */
const MOST_GAPS = SPAN / 8;

const FIRST_SIZE = 1 << 13;
const LARGEST_KEPT = 1 << 18;
const LONGEST_HEAD = 500;

let spare: Scratch | undefined;
/** Saves a run of large responses from growing a buffer each, yet goes at the next full collection. */
let largeSpare: WeakRef<Scratch> | undefined;

function create(size: number): Scratch {
  const bytes = allocate(size);
  return { bytes, view: viewOf(bytes), buffer: bytes.buffer, heads: [], gaps: new Int32Array(2 * MOST_GAPS) };
}

/** The first `end` bytes, for the caller to own. */
export function copyOf({ bytes, buffer, heads }: Scratch, end: number): Bytes {
  const copy = allocate(end);
  if (end > LONGEST_HEAD) copy.set(new Uint8Array(buffer, bytes.byteOffset, end));
  else copy.set((heads[end] ??= bytes.subarray(0, end)));
  return copy;
}

export function textOf({ bytes }: Scratch, end: number): string {
  return decode(bytes, 0, end);
}

export function takeScratch(): Scratch {
  const scratch = spare ?? create(FIRST_SIZE);
  spare = undefined;
  return scratch;
}

export function returnScratch(scratch: Scratch): void {
  if (scratch.bytes.length <= LARGEST_KEPT) spare = scratch;
  else if (typeof WeakRef === 'function') largeSpare = new WeakRef(scratch);
}

/** Trades a buffer for one of at least `size` that starts with the same `used` bytes. */
export function growScratch(scratch: Scratch, used: number, size: number): Scratch {
  const large = largeSpare?.deref();
  const grown = large && size > LARGEST_KEPT && size <= large.bytes.length ? large : create(size);
  if (grown === large) largeSpare = undefined;
  grown.bytes.set(scratch.bytes.subarray(0, used));
  grown.gaps.set(scratch.gaps);
  returnScratch(scratch);
  return grown;
}
