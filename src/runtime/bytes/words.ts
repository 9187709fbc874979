import { wordsOf } from './buffers.js';

const [TRUE = 0, FALSE = 0, NULL = 0] = wordsOf('true,   false,  null,   ');

/** Writes `true`, `false` or `null` and a comma in one store. Returns 0 for any other value. */
export function writeWord(view: DataView, at: number, value: unknown): number {
  if (value !== null && value !== true && value !== false) return 0;
  view.setFloat64(at, value === null ? NULL : value === true ? TRUE : FALSE, true);
  return (at + (value === false ? 6 : 5)) | 0;
}
