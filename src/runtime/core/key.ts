/** The size of a key that is not encoded yet. It fits no buffer, so one check finds both cases. */
export const UNENCODED = 6e8;

/** A field's name, with what the walkers have learnt about it. */
export class Key {
  readonly name: string;
  /** The key after this one in its table, or itself if it is the last. */
  following: Key = this;
  /** The set of secrets that neither this key nor any that follows it is in. */
  clearOf: object | undefined = undefined;
  /** If the field is an inline list, its items' first key, and the function that writes such items. */
  items: { first: Key; write: unknown } | undefined = undefined;

  // The byte writer fills in the rest when it first needs it.

  /** The length of `"name":` in bytes. */
  size = UNENCODED;
  /** Its first eight bytes, its second eight, and all of them. */
  head = NaN;
  neck = NaN;
  words = [NaN];
  /** In plain objects, the key that last came after this one, and the first key inside its value. */
  next: Key | undefined = undefined;
  first: Key | undefined = undefined;

  /** `path` has the names from the DTO down to the field. */
  constructor(readonly path: readonly string[]) {
    this.name = path.at(-1) ?? '';
  }
}

/** Makes a table of keys, in which each is followed by the next, and returns the first. */
export function chain(keys: Key[]): Key {
  keys.forEach((key, index) => (key.following = keys[index + 1] ?? key));
  return keys[0] ?? new Key([]);
}
