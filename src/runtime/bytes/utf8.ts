// Text that the engine has encoded, searched and copied eight bytes at a time. Each function may read eight
// bytes past its end, and those that copy may write as many.
import { writeEscape } from './text.js';

// Four bytes are tested at once. One that is below a bound borrows when the bound is taken from it, which
// sets its top bit. The test is spelt out in each loop, since a call that V8 chose not to inline doubles it.
const enum Four {
  Flips = 0x02020202,
  Bounds = 0x21212121,
  Backslashes = 0x5c5c5c5c,
  Ones = 0x01010101,
  TopBits = 0x80808080 | 0,
  Letters = 0x61616161,
}

/** Puts eight harmless bytes after the end of some text, for a search that runs past it. */
export function padWithLetters(view: DataView, end: number): void {
  view.setInt32(end, Four.Letters, true);
  view.setInt32(end + 4, Four.Letters, true);
}

/** Where the first eight bytes with something to escape start, or else `end`. It overwrites what follows `end`. */
export function findEscape(view: DataView, from: number, end: number): number {
  padWithLetters(view, end);
  for (; from < end; from = (from + 8) | 0) {
    const a = view.getInt32(from, true);
    const b = view.getInt32((from + 4) | 0, true);
    const inA = (((a ^ Four.Flips) - Four.Bounds) | ((a ^ Four.Backslashes) - Four.Ones)) & ~a;
    const inB = (((b ^ Four.Flips) - Four.Bounds) | ((b ^ Four.Backslashes) - Four.Ones)) & ~b;
    if (((inA | inB) & Four.TopBits) !== 0) return from;
  }
  return end;
}

/** Returns the position after what it wrote. */
export function copyEscaping(
  view: DataView,
  at: number,
  source: DataView,
  from: number,
  end: number,
): number {
  while (from < end) {
    const a = source.getInt32(from, true);
    const b = source.getInt32((from + 4) | 0, true);
    view.setInt32(at, a, true);
    view.setInt32((at + 4) | 0, b, true);
    const inA = (((a ^ Four.Flips) - Four.Bounds) | ((a ^ Four.Backslashes) - Four.Ones)) & ~a & Four.TopBits;
    const inB = (((b ^ Four.Flips) - Four.Bounds) | ((b ^ Four.Backslashes) - Four.Ones)) & ~b & Four.TopBits;
    if ((inA | inB) === 0) {
      from = (from + 8) | 0;
      at = (at + 8) | 0;
    } else {
      const marks = inA || inB;
      const plain = (inA ? 0 : 4) + ((31 - Math.clz32(marks & -marks)) >> 3);
      if (from + plain >= end) break;
      at = writeEscape(view, at + plain, source.getUint8(from + plain)) | 0;
      from = (from + plain + 1) | 0;
    }
  }
  return (at + end - from) | 0;
}

/** The same for any bytes, as they are. */
export function copyBytes(view: DataView, at: number, source: DataView, from: number, end: number): number {
  for (; from < end; from = (from + 8) | 0, at = (at + 8) | 0) {
    view.setInt32(at, source.getInt32(from, true), true);
    view.setInt32((at + 4) | 0, source.getInt32((from + 4) | 0, true), true);
  }
  return (at + end - from) | 0;
}

/** Where the bytes of so many UTF-16 units end. */
export function endOfUnits(view: DataView, from: number, units: number): number {
  // A byte counts for a unit unless it starts with the bits 10, and for two if it starts with 1111.
  for (; units >= 5; from = (from + 4) | 0) {
    const four = view.getInt32(from, true);
    const starts = (~four | (four << 1)) & Four.TopBits;
    const pairs = four & (four << 1) & (four << 2) & (four << 3) & Four.TopBits;
    units = (units - (Math.imul((starts >>> 7) + (pairs >>> 7), Four.Ones) >>> 24)) | 0;
  }
  for (; ; from = (from + 1) | 0) {
    const byte = view.getUint8(from);
    if ((byte & 0xc0) === 0x80) continue;
    if (units <= 0) return from;
    units -= byte < 0xf0 ? 1 : 2;
  }
}
