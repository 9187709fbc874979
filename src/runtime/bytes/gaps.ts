// Fills the gaps that were left for strings. Reading a string costs about 2 ns a character, and a call of the
// engine's encoder as much as thirty characters, so many strings are joined and encoded in one call.
import { lengthOf } from '../core/kinds.js';
import { allocate, encodeAt, viewOf } from './buffers.js';
import { type Scratch, SPAN } from './scratch.js';
import { isLowSurrogate, isWellFormed, unitAt, writeUnits } from './text.js';
import { copyBytes, copyEscaping, endOfUnits, padWithLetters } from './utf8.js';

/** A shorter string is sooner read than joined. A gap is filled eight bytes at a time, so none is smaller. */
export const SMALLEST_GAP = 8;
/** A longer string is worth a call of its own. */
export const LARGEST_GAP = 200;
/** The last value may start just inside the span. */
const LONGEST_SPAN = SPAN + 2 * LARGEST_GAP;

// Holds the encoded strings, then a copy of the span. No user code runs meanwhile, so all writers share it.
const SPAN_COPY = 3 * LONGEST_SPAN;
const bytes = allocate(SPAN_COPY + LONGEST_SPAN);
const encoded = viewOf(bytes);
const words = new Int32Array(bytes.buffer, bytes.byteOffset, SPAN_COPY / 4);

/** Whether ASCII that was just encoded has nothing to escape. The engine finds one character sooner than we could. */
function isPlain(joined: string, size: number): boolean {
  let borrowed = 0;
  for (let word = 0; word << 2 < size; word = (word + 2) | 0)
    borrowed |= ((words[word] ?? 0) - 0x20202020) | ((words[word + 1] ?? 0) - 0x20202020);
  return (borrowed & 0x80808080) === 0 && !joined.includes('"') && !joined.includes('\\');
}

/** Fills the gaps if each string fits its own, as ASCII with nothing to escape does. Otherwise gives the size of the UTF-8. */
export function fillExactly({ view, gaps }: Scratch, count: number, joined: string): true | number {
  const size = encodeAt(joined, bytes, 0);
  padWithLetters(encoded, size);
  if (size !== lengthOf(joined) || !isPlain(joined, size)) return size;
  for (let gap = 0, from = 0; gap < count; gap += 2) {
    const at = gaps[gap] ?? 0;
    const last = ((gaps[gap + 1] ?? 0) - 8) | 0;
    // No eight bytes of ASCII are a NaN, the one double that may lose its bits.
    for (let step = 0; step < last; step = (step + 8) | 0)
      view.setFloat64((at + step) | 0, encoded.getFloat64((from + step) | 0, true), true);
    view.setFloat64((at + last) | 0, encoded.getFloat64((from + last) | 0, true), true);
    from = (from + last + 8) | 0;
  }
  return true;
}

/** Whether no string has a lone surrogate, not even one that joining has paired with its neighbour's. */
function areWellFormed(gaps: Int32Array, count: number, joined: string): boolean {
  for (let gap = 0, unit = 0; gap < count; unit += gaps[gap + 1] ?? 0, gap += 2)
    if (isLowSurrogate(unitAt(joined, unit))) return false;
  return isWellFormed(joined);
}

/** After `fillExactly` has given a size, writes the span up to `end` again with wider gaps. Returns its new end. */
export function fillWidening(
  scratch: Scratch,
  count: number,
  joined: string,
  size: number,
  end: number,
): number {
  const { view, gaps } = scratch;
  const start = gaps[0] ?? 0;
  const shift = SPAN_COPY - start;
  bytes.set(scratch.bytes.subarray(start, end), SPAN_COPY);
  const isAscii = size === lengthOf(joined);
  const isEncoded = isAscii || areWellFormed(gaps, count, joined);
  let at = start;
  for (let gap = 0, from = 0; gap < count; gap += 2) {
    const units = gaps[gap + 1] ?? 0;
    const to = isAscii || !isEncoded ? from + units : endOfUnits(encoded, from, units);
    at = isEncoded ? copyEscaping(view, at, encoded, from, to) : writeUnits(view, at, joined, from, to);
    const next = gap + 2 < count ? (gaps[gap + 2] ?? 0) : end;
    at = copyBytes(view, at, encoded, (gaps[gap] ?? 0) + units + shift, next + shift);
    from = to;
  }
  return at;
}
