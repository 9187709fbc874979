import type { Key } from './bytes/keys.js';
import type { Walker } from './walker.js';

/** One declaration, as the walkers use it. */
export interface Definition {
  name: string;
  keys: Record<string, Key>;
  /** How many keys that is. */
  width: number;
  isAsync: boolean;
  /** How many results in a row were taken to be mostly text. See `route.ts`. */
  textStreak?: number;
  /**
   * Returns the DTO, or `out` itself if it has written the DTO there. Without it each model is its
   * own DTO, as for `json()` and for the snapshot that `resolve()` gives.
   */
  write: ((out: Walker, keys: Record<string, Key>, model: unknown, context: unknown) => unknown) | undefined;
}

export function identityDefinition(name: string): Definition {
  return { name, keys: {}, width: 0, isAsync: false, write: undefined };
}
