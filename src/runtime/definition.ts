import type { Walker } from './walker.js';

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

/** One declaration, as the walkers use it. */
export interface Definition {
  name: string;
  keys: Record<string, Key>;
  isAsync: boolean;
  /** How many more `toString` calls go by `JSON.stringify`. See `route.ts`. */
  nativeCalls?: number;
  /**
   * Returns the DTO, or `out` itself if it has written the DTO there. Without it each model is its
   * own DTO, as for `json()` and for the snapshot that `resolve()` gives.
   */
  write: ((out: Walker, keys: Record<string, Key>, model: unknown, context: unknown) => unknown) | undefined;
}

export function identityDefinition(name: string): Definition {
  return { name, keys: {}, isAsync: false, write: undefined };
}
