// `true`, `false` and `null`, each with its comma in one store.
import { wordsOf } from './encoding.js';

const [TRUE = 0, FALSE = 0, NULL = 0] = wordsOf('true,   false,  null,   ');

/** Returns 0 for any other value. May overwrite three bytes past the comma. */
export function writeWord(view: DataView, at: number, value: unknown): number {
  if (value !== null && value !== true && value !== false) return 0;
  view.setFloat64(at, value === null ? NULL : value === true ? TRUE : FALSE, true);
  return (at + (value === false ? 6 : 5)) | 0;
}
