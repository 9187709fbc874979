// Keys, encoded once and then stored eight bytes at a time.
import { encode, wordsOf } from './encoding.js';

/** The size of a key that is not encoded yet. It fits no buffer, so one check finds both cases. */
export const UNENCODED = 6e8;

/** A field's name. The byte writer fills in the rest when it first needs it. */
export class Key {
  readonly name: string;
  /** The length of `"name":` in bytes. */
  size = UNENCODED;
  /** Its first eight bytes, its second eight, and all of them. */
  head = NaN;
  neck = NaN;
  words = [NaN];
  /** In plain objects, the key that last came after this one, and the first key inside its value. */
  next: Key | undefined = undefined;
  first: Key | undefined = undefined;
  /** For an inline list, its items' keys and the function that they are for. */
  items: { first: Key; write: unknown } | undefined = undefined;
  /** The key after this one in its declaration's table. */
  following: Key = this;

  /** `path` has the names from the DTO down to the field. */
  constructor(readonly path: readonly string[]) {
    this.name = `${path.at(-1)}`;
  }
}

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
  for (let from = 16; from < size; from += 8) view.setFloat64(at + from, key.words[from >> 3] ?? 0, true);
  return (at + size) | 0;
}

/** The table of keys that a compiled function is given. */
export function createKeys(paths: (readonly [id: string, path: readonly string[]])[]): Record<string, Key> {
  let previous: Key | undefined;
  return Object.fromEntries(
    paths.map(([id, path]) => {
      const key = new Key(path);
      if (previous) previous.following = key;
      return [id, (previous = key)];
    }),
  );
}

/** The first of these keys, from which the rest follow. */
export function chainKeys(names: string[]): Key {
  return names.reduceRight((following, name) => Object.assign(new Key([name]), { following }), new Key([]));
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
