// Values whose JSON is short, and which cannot fail. Each is written with a comma after it.
import { writeDate } from './dates.js';
import { wordsOf } from './encoding.js';
import { writeNumber } from './numbers.js';
import { writeShortString } from './text.js';

const [TRUE = 0, FALSE = 0, NULL = 0] = wordsOf('true,   false,  null,   ');

/** Writes `true`, `false` or `null` in one store. Returns 0 for any other value. */
export function writeWord(view: DataView, at: number, value: unknown): number {
  if (value !== null && value !== true && value !== false) return 0;
  view.setFloat64(at, value === null ? NULL : value === true ? TRUE : FALSE, true);
  return (at + (value === false ? 6 : 5)) | 0;
}

/** Returns 0 for a value that is not simple. */
export function writeSimple(view: DataView, at: number, value: unknown): number {
  if (typeof value === 'string') return writeShortString(view, at, value);
  if (typeof value === 'number') return writeNumber(view, at, value);
  return writeWord(view, at, value) || writeDate(view, at, value);
}
