// Strings, escaped as `JSON.stringify` escapes them. Each function returns the position after what it wrote.
import { allocate, encodeInto, viewOf } from './encoding.js';

const QUOTE = 34;
const BACKSLASH = 92;

/** The most that one UTF-16 unit becomes: `\u001f`. */
export const BYTES_PER_UNIT = 6;
/** From this length on, the native encoder is worth the cost of calling it. */
export const LONG_TEXT = 48;
/** The longest text that `writeText` takes. */
export const PIECE_LENGTH = 1 << 13;

/** For text known to be ASCII with nothing to escape. */
export function writeAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at++, text.charCodeAt(index));
  return at;
}

/** Whether any of four bytes is a quote, a backslash or a control character. */
function needsEscape(word: number): boolean {
  // Flipping bit 1 puts the quote right after the control characters. A byte below the bound borrows.
  const below = ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  return (below & ~word & 0x80808080) !== 0;
}

/** Writes text that is ASCII with nothing to escape, as most is. Returns 0 for any other. */
export function writePlainText(view: DataView, at: number, text: string): number {
  const { length } = text;
  let index = 0;
  for (; index + 3 < length; index += 4) {
    const a = text.charCodeAt(index);
    const b = text.charCodeAt(index + 1);
    const c = text.charCodeAt(index + 2);
    const d = text.charCodeAt(index + 3);
    const word = a | (b << 8) | (c << 16) | (d << 24);
    if ((a | b | c | d) > 0x7f || needsEscape(word)) return 0;
    view.setInt32(at + index, word, true);
  }
  for (; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f || unit < 0x20 || unit === QUOTE || unit === BACKSLASH) return 0;
    view.setUint8(at + index, unit);
  }
  return at + length;
}

function escapeOf(unit: number): string {
  return JSON.stringify(String.fromCharCode(unit)).slice(1, -1);
}

const ESCAPES = Array.from({ length: BACKSLASH + 1 }, (_, unit) => escapeOf(unit));

/** Writes an ASCII character, or a byte of a longer one. */
function writeByte(view: DataView, at: number, byte: number): number {
  if (byte < 0x20 || byte === QUOTE || byte === BACKSLASH) return writeAscii(view, at, ESCAPES[byte] ?? '');
  view.setUint8(at, byte);
  return at + 1;
}

/** Encodes and escapes any text, unit by unit. */
function writeUnits(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      at = writeByte(view, at, unit);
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
        at = writeAscii(view, at, escapeOf(unit));
      }
    }
  }
  return at;
}

const staged = allocate(3 * PIECE_LENGTH + 8);
const stagedView = viewOf(staged);

/** Copies the staged UTF-8, eight bytes at a time where there is nothing to escape. */
function writeStaged(view: DataView, at: number, size: number): number {
  const source = stagedView;
  let from = 0;
  while (from < size) {
    const first = source.getInt32(from, true);
    const second = source.getInt32(from + 4, true);
    view.setInt32(at, first, true);
    view.setInt32(at + 4, second, true);
    const plain = needsEscape(first) ? 0 : needsEscape(second) ? 4 : 8;
    from += plain;
    at += plain;
    if (plain < 8)
      for (const end = Math.min(from + 4, size); from < end;)
        at = writeByte(view, at, source.getUint8(from++));
  }
  // The last step may have run past the end, into bytes of an earlier text.
  return at - (from - size);
}

function isWellFormed(text: string & { isWellFormed?(): boolean }): boolean {
  return text.isWellFormed?.() ?? false;
}

/** Writes any text up to `PIECE_LENGTH`. May overwrite eight bytes past it. */
export function writeText(view: DataView, at: number, text: string): number {
  if (text.length < LONG_TEXT || text.charCodeAt(0) > 0xff) return writeUnits(view, at, text);
  const size = encodeInto(text, staged, 0);
  // The native encoder replaces a lone surrogate, which JSON escapes.
  return size === text.length || isWellFormed(text)
    ? writeStaged(view, at, size)
    : writeUnits(view, at, text);
}
