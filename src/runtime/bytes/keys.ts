// Keys, encoded once and then stored eight bytes at a time.
import { encode } from '../core/encoding.js';
import { Key } from '../core/key.js';
import { wordsOf } from './buffers.js';

export function encodeKey(key: Key): Key {
  const text = `${JSON.stringify(key.name)}:`;
  key.words = wordsOf(text);
  [key.head = 0, key.neck = 0] = key.words;
  key.size = encode(text).length;
  return key;
}

/** May overwrite up to fifteen bytes past the key. */
export function writeKey(view: DataView, at: number, key: Key): number {
  const { size } = key;
  view.setFloat64(at, key.head, true);
  view.setFloat64((at + 8) | 0, key.neck, true);
  if (size > 16) writeTail(view, at, key);
  return (at + size) | 0;
}

function writeTail(view: DataView, at: number, { size, words }: Key): void {
  for (let from = 16; from < size; from += 8) view.setFloat64(at + from, words[from >> 3] ?? 0, true);
}

const MOST_KNOWN = 2000;
const LONGEST_KNOWN = 64;
/** After this many misses the known keys are taken to be yesterday's, or ids, and are forgotten. */
const PATIENCE = 1e6;

const known = new Map<string, Key>();
let misses = 0;

/** The key of a plain object's property, unless there are too many to be worth keeping. */
export function knownKey(name: string): Key | undefined {
  let key = known.get(name);
  if (key) return key;
  if (known.size < MOST_KNOWN && name.length <= LONGEST_KNOWN) {
    known.set(name, (key = encodeKey(new Key([name]))));
  } else if (++misses > PATIENCE) {
    known.clear();
    misses = 0;
  }
  return key;
}
