// Strings, escaped as `JSON.stringify` escapes them. Each function returns the position after what it wrote.
import { allocate, encodeInto, viewOf } from './encoding.js';

const QUOTE = 34;
const BACKSLASH = 92;
const LETTERS = 0x61616161;

/** The most that one UTF-16 unit becomes: `\u001f`. */
export const BYTES_PER_UNIT = 6;
/** From this length on, the engine's encoder is quicker than reading a string unit by unit. */
export const LONG_TEXT = 40;
/** The same for text beyond Latin-1, for which each call costs several times as much. */
const LONG_WIDE_TEXT = 200;
/** The longest text that `writeText` takes. */
export const PIECE_LENGTH = 1 << 13;

/** The engine encodes long text into this, from where it is copied and escaped. */
const stage = allocate(3 * PIECE_LENGTH + 8);
const stageView = viewOf(stage);

/** For text known to be ASCII with nothing to escape. */
export function writeAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at++, text.charCodeAt(index));
  return at;
}

/** Marks the first of four bytes that is a quote, a backslash or a control character, by its top bit. */
function escapesIn(word: number): number {
  // Flipping bit 1 puts the quote right after the control characters. A byte below the bound borrows.
  const below = ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  return below & ~word & (0x80808080 | 0);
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
    if ((a | b | c | d) > 0x7f || escapesIn(word) !== 0) return 0;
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

/** For a character with a two-byte escape, the second byte. */
const SHORT_ESCAPES = Uint8Array.from({ length: BACKSLASH + 1 }, (_, unit) =>
  escapeOf(unit).length === 2 ? escapeOf(unit).charCodeAt(1) : 0,
);

function writeEscape(view: DataView, at: number, unit: number): number {
  const letter = unit <= BACKSLASH ? SHORT_ESCAPES[unit] : 0;
  if (!letter) return writeAscii(view, at, escapeOf(unit));
  view.setUint16(at, BACKSLASH | (letter << 8), true);
  return at + 2;
}

/** Encodes and escapes any text, unit by unit. */
function writeUnits(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      if (unit < 0x20 || unit === QUOTE || unit === BACKSLASH) at = writeEscape(view, at, unit);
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

/** Copies the staged UTF-8, eight bytes at a time where there is nothing to escape. */
function writeStaged(view: DataView, at: number, size: number): number {
  // The last step may run past the end, where it must find nothing to escape.
  stageView.setInt32(size, LETTERS, true);
  stageView.setInt32(size + 4, LETTERS, true);
  let from = 0;
  while (from < size) {
    const first = stageView.getInt32(from, true);
    const second = stageView.getInt32(from + 4, true);
    view.setInt32(at, first, true);
    view.setInt32(at + 4, second, true);
    const inFirst = escapesIn(first);
    const inSecond = escapesIn(second);
    if ((inFirst | inSecond) === 0) {
      from += 8;
      at += 8;
    } else {
      const marks = inFirst || inSecond;
      const plain = (inFirst ? 0 : 4) + ((31 - Math.clz32(marks & -marks)) >> 3);
      at = writeEscape(view, at + plain, stageView.getUint8(from + plain));
      from += plain + 1;
    }
  }
  return at - (from - size);
}

function isWellFormed(text: string & { isWellFormed?(): boolean }): boolean {
  return text.isWellFormed?.() ?? false;
}

/** Writes any text up to `PIECE_LENGTH`. May overwrite eight bytes past it. */
export function writeText(view: DataView, at: number, text: string): number {
  const looksWide = (text.charCodeAt(0) | text.charCodeAt(text.length >> 1)) > 0xff;
  if (text.length < (looksWide ? LONG_WIDE_TEXT : LONG_TEXT)) return writeUnits(view, at, text);
  const size = encodeInto(text, stage);
  // The native encoder replaces a lone surrogate, which JSON escapes.
  return size === text.length || isWellFormed(text)
    ? writeStaged(view, at, size)
    : writeUnits(view, at, text);
}

/** As `writeText`, for long ASCII. Returns 0 for any other text. */
export function writeLongAscii(view: DataView, at: number, text: string): number {
  const isAscii =
    text.length >= LONG_TEXT && text.charCodeAt(0) < 0x80 && encodeInto(text, stage) === text.length;
  return isAscii ? writeStaged(view, at, text.length) : 0;
}
