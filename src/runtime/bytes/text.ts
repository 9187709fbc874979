// Strings, escaped as `JSON.stringify` escapes them. Each function returns the position after what it wrote.
import { Byte } from './ascii.js';
import { encodeAt } from './encoding.js';
import { HAS_QUICK_ENCODER } from './engine.js';
import type { Scratch } from './scratch.js';

/** The most that one UTF-16 unit becomes: `\u001f`. */
export const BYTES_PER_UNIT = 6;
/** From this length on, the engine's encoder is quicker than reading a string unit by unit. */
const LONG_TEXT = HAS_QUICK_ENCODER ? 32 : 40;
/** The same for text beyond Latin-1, for which each call costs several times as much. */
const LONG_WIDE_TEXT = 200;

/** For text known to be ASCII with nothing to escape. */
export function writeAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at++, text.charCodeAt(index));
  return at;
}

/**
 * Writes short ASCII with nothing to escape, as most text is, with its quotes and a comma. Returns 0 for
 * any other. It calls nothing, since V8 inlines no function that has grown large by inlining others.
 */
export function writeShortString(view: DataView, at: number, text: string): number {
  const { length } = text;
  if (length >= LONG_TEXT) return 0;
  view.setUint8(at, Byte.Quote);
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    // Flipping bit 1 puts the quote right after the control characters, so that one range holds the rest.
    if (((unit ^ 2) - 0x21) >>> 0 > 0x5e || unit === Byte.Backslash) return 0;
    view.setUint8((at = (at + 1) | 0), unit);
  }
  view.setUint16((at + 1) | 0, Byte.Quote | (Byte.Comma << 8), true);
  return (at + 3) | 0;
}

function escapeOf(unit: number): string {
  return JSON.stringify(String.fromCharCode(unit)).slice(1, -1);
}

/** For a character with a two-byte escape, the second byte. */
const SHORT_ESCAPES = Uint8Array.from({ length: Byte.Backslash + 1 }, (_, unit) =>
  escapeOf(unit).length === 2 ? escapeOf(unit).charCodeAt(1) : 0,
);

function writeEscape(view: DataView, at: number, unit: number): number {
  const letter = unit <= Byte.Backslash ? SHORT_ESCAPES[unit] : 0;
  if (!letter) return writeAscii(view, at, escapeOf(unit));
  view.setUint16(at, Byte.Backslash | (letter << 8), true);
  return at + 2;
}

/** Encodes and escapes any text, unit by unit. */
function writeUnits(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      if (unit < 0x20 || unit === Byte.Quote || unit === Byte.Backslash) at = writeEscape(view, at, unit);
      else view.setUint8(at++, unit);
    } else if (unit < 0x800) {
      view.setUint16(at, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8), true);
      at += 2;
    } else if ((unit & 0xf800) !== 0xd800) {
      view.setInt32(at, 0x8080e0 | (unit >> 12) | ((unit & 0xfc0) << 2) | ((unit & 0x3f) << 16), true);
      at += 3;
    } else {
      const point = text.codePointAt(index) ?? 0;
      if (point > 0xffff) {
        const bits =
          (point >> 18) | ((point >> 4) & 0x3f00) | ((point & 0xfc0) << 10) | ((point & 0x3f) << 24);
        view.setInt32(at, 0x808080f0 | bits, true);
        at += 4;
        index++;
      } else {
        at = writeEscape(view, at, unit);
      }
    }
  }
  return at;
}

// Four bytes are tested at once. One that is below a bound borrows when the bound is taken from it, which
// sets its top bit. The test is spelt out in each loop, since a call that V8 chose not to inline doubles it.
const FLIP = 0x02020202;
const BOUND = 0x21212121;
const BACKSLASHES = 0x5c5c5c5c;
const ONES = 0x01010101;
const TOP_BITS = 0x80808080 | 0;
const LETTERS = 0x61616161;

/** Escapes the UTF-8 of `length` units where it stands. Most needs nothing, and is only read. */
function escapeInPlace(scratch: Scratch, start: number, end: number, length: number): number {
  const { view } = scratch;
  // The last step may run past the end, where it must find nothing to escape.
  view.setInt32(end, LETTERS, true);
  view.setInt32(end + 4, LETTERS, true);
  for (let at = start; at < end; at = (at + 8) | 0) {
    const a = view.getInt32(at, true);
    const b = view.getInt32((at + 4) | 0, true);
    const inA = (((a ^ FLIP) - BOUND) | ((a ^ BACKSLASHES) - ONES)) & ~a;
    const inB = (((b ^ FLIP) - BOUND) | ((b ^ BACKSLASHES) - ONES)) & ~b;
    if (((inA | inB) & TOP_BITS) === 0) continue;
    // The rest moves to where the longest escapes cannot catch up with it.
    const farEnd = start + length * BYTES_PER_UNIT + 16;
    scratch.bytes.copyWithin(farEnd - (end - at), at, end + 8);
    return copyEscaping(view, at, farEnd - (end - at), farEnd);
  }
  return end;
}

function copyEscaping(view: DataView, at: number, from: number, end: number): number {
  while (from < end) {
    const a = view.getInt32(from, true);
    const b = view.getInt32((from + 4) | 0, true);
    view.setInt32(at, a, true);
    view.setInt32((at + 4) | 0, b, true);
    const inA = (((a ^ FLIP) - BOUND) | ((a ^ BACKSLASHES) - ONES)) & ~a & TOP_BITS;
    const inB = (((b ^ FLIP) - BOUND) | ((b ^ BACKSLASHES) - ONES)) & ~b & TOP_BITS;
    if ((inA | inB) === 0) {
      from = (from + 8) | 0;
      at = (at + 8) | 0;
    } else {
      const marks = inA || inB;
      const plain = (inA ? 0 : 4) + ((31 - Math.clz32(marks & -marks)) >> 3);
      at = writeEscape(view, at + plain, view.getUint8(from + plain)) | 0;
      from = (from + plain + 1) | 0;
    }
  }
  return at - (from - end);
}

function isWellFormed(text: string & { isWellFormed?(): boolean }): boolean {
  return text.isWellFormed?.() ?? false;
}

/** Writes any text, without quotes. Needs room for `BYTES_PER_UNIT` a unit, and 24 more. */
export function writeText(scratch: Scratch, at: number, text: string): number {
  const { length } = text;
  const isShort = length < LONG_TEXT || (length < LONG_WIDE_TEXT && text.charCodeAt(length >> 1) > 0xff);
  if (isShort) return writeUnits(scratch.view, at, text);
  const size = encodeAt(text, scratch.bytes, at);
  // The engine's encoder replaces a lone surrogate, which JSON escapes.
  return size === length || isWellFormed(text)
    ? escapeInPlace(scratch, at, at + size, length)
    : writeUnits(scratch.view, at, text);
}

/** As `writeText`, for long ASCII. Returns 0 for any other text. */
export function writeLongAscii(scratch: Scratch, at: number, text: string): number {
  const { length } = text;
  const isAscii =
    length >= LONG_TEXT && text.charCodeAt(0) < 0x80 && encodeAt(text, scratch.bytes, at) === length;
  return isAscii ? escapeInPlace(scratch, at, at + length, length) : 0;
}
