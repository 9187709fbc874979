// Strings, read unit by unit, and escaped as `JSON.stringify` escapes them. Each function returns the position
// after what it wrote.
import { lengthOf } from '../core/kinds.js';
import { Byte } from './ascii.js';

/** The most that one UTF-16 unit becomes: `\u001f`. */
export const BYTES_PER_UNIT = 6;

// As with `lengthOf`, looking this up on each string would be slow once a place has met five forms of string.
const { charCodeAt } = String.prototype;

export function unitAt(text: string, index: number): number {
  return charCodeAt.call(text, index);
}

/** For text known to be ASCII with nothing to escape. */
export function writeAscii(view: DataView, at: number, text: string): number {
  const length = lengthOf(text);
  for (let index = 0; index < length; index++) view.setUint8(at++, unitAt(text, index));
  return at;
}

/** Writes ASCII with nothing to escape, with its quotes and a comma. Returns 0 for any other text. */
export function writePlainString(view: DataView, at: number, text: string, length: number): number {
  view.setUint8(at, Byte.Quote);
  for (let index = 0; index < length; index++) {
    const unit = charCodeAt.call(text, index);
    // Flipping bit 1 puts the quote right after the control characters, so that one range holds the rest.
    if (((unit ^ 2) - 0x21) >>> 0 > 0x5e || unit === Byte.Backslash) return 0;
    view.setUint8((at = (at + 1) | 0), unit);
  }
  return endString(view, (at + 1) | 0);
}

/** Writes the closing quote and a comma. */
export function endString(view: DataView, at: number): number {
  view.setUint16(at, Byte.Quote | (Byte.Comma << 8), true);
  return (at + 2) | 0;
}

function escapeOf(unit: number): string {
  return JSON.stringify(String.fromCharCode(unit)).slice(1, -1);
}

/** For a character with a two-byte escape, the second byte. */
const SHORT_ESCAPES = /*#__PURE__*/ Uint8Array.from({ length: Byte.Backslash + 1 }, (_, unit) =>
  escapeOf(unit).length === 2 ? escapeOf(unit).charCodeAt(1) : 0,
);

export function writeEscape(view: DataView, at: number, unit: number): number {
  const letter = unit <= Byte.Backslash ? SHORT_ESCAPES[unit] : 0;
  if (!letter) return writeAscii(view, at, escapeOf(unit));
  view.setUint16(at, Byte.Backslash | (letter << 8), true);
  return at + 2;
}

/** Encodes and escapes the units of any text from `from` up to `end`. */
export function writeUnits(view: DataView, at: number, text: string, from: number, end: number): number {
  for (let index = from; index < end; index++) {
    const unit = unitAt(text, index);
    if (unit < 0x80) {
      if (unit < 0x20 || unit === Byte.Quote || unit === Byte.Backslash) at = writeEscape(view, at, unit);
      else view.setUint8(at++, unit);
    } else if (unit < 0x800) {
      view.setUint16(at, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8), true);
      at += 2;
    } else if ((unit & 0xf800) !== 0xd800) {
      view.setInt32(at, 0x8080e0 | (unit >> 12) | ((unit & 0xfc0) << 2) | ((unit & 0x3f) << 16), true);
      at += 3;
    } else if (isHighSurrogate(unit) && index + 1 < end && isLowSurrogate(unitAt(text, index + 1))) {
      const point = 0x10000 + ((unit & 0x3ff) << 10) + (unitAt(text, ++index) & 0x3ff);
      const bits = (point >> 18) | ((point >> 4) & 0x3f00) | ((point & 0xfc0) << 10) | ((point & 0x3f) << 24);
      view.setInt32(at, 0x808080f0 | bits, true);
      at += 4;
    } else {
      at = writeEscape(view, at, unit);
    }
  }
  return at;
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

/** Whether the engine's encoder can have this text. It would replace a lone surrogate, which JSON escapes. */
export function isWellFormed(text: string & { isWellFormed?(): boolean }): boolean {
  return text.isWellFormed?.() ?? false;
}
