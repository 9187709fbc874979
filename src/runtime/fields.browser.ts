// `fields.ts` for a browser bundle, where size counts for more.
import type { Key } from './bytes/keys.js';
import { convert } from './values.js';
import type { Walker } from './walker.js';

export function convertField<Out>(walker: Walker<Out>, key: Key, value: unknown): Out | undefined {
  walker.descend(key);
  const output = convert(walker, value);
  walker.ascend(key);
  return output;
}
