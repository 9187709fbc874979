// Keys, encoded once and then stored eight bytes at a time.
import { encode } from './encoding.js';

/** A field's name. The byte writer fills in the rest when it first needs it. */
export interface Key {
  readonly name: string;
  /** The names from the DTO down to the field. */
  readonly path: readonly string[];
  /** The length of `"name":` in bytes. Until then it fits no buffer, so one check finds both cases. */
  size: number;
  /** Its first eight bytes, its second eight, and all of them. */
  head: number;
  neck: number;
  tail: DataView | undefined;
  /** In plain objects, the key that last came after this one, and the first key inside its value. */
  next: Key | undefined;
  first: Key | undefined;
}

export function createKey(path: readonly string[]): Key {
  const name = `${path.at(-1)}`;
  return { name, path, size: 6e8, head: NaN, neck: NaN, tail: undefined, next: undefined, first: undefined };
}

export function encodeKey(key: Key): Key {
  const encoded = encode(`${JSON.stringify(key.name)}:`);
  const view = new DataView(new ArrayBuffer(encoded.length + 16));
  encoded.forEach((byte, at) => view.setUint8(at, byte));
  // No UTF-8 spells a NaN, which is the one double that may not keep its bits.
  key.head = view.getFloat64(0, true);
  key.neck = view.getFloat64(8, true);
  key.tail = view;
  key.size = encoded.length;
  return key;
}

/** May overwrite up to fifteen bytes past the key. */
export function writeKey(view: DataView, at: number, key: Key): number {
  const { size } = key;
  view.setFloat64(at, key.head, true);
  view.setFloat64(at + 8, key.neck, true);
  for (let from = 16; from < size; from += 8)
    view.setFloat64(at + from, key.tail?.getFloat64(from, true) ?? 0, true);
  return at + size;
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
    known.set(name, (key = encodeKey(createKey([name]))));
  } else if (++misses > PATIENCE) {
    known.clear();
    misses = 0;
  }
  return key;
}
