// The way from a compiled literal to the value rules. `fields.browser.ts` is the same without the shortcuts.
import { toIsoString } from './bytes/dates.js';
import type { Key } from './bytes/keys.js';
import { contentsOf } from './holder.js';
import { InlineList } from './inline-list.js';
import { convert } from './values.js';
import type { Walker } from './walker.js';

export function convertField<Out>(walker: Walker<Out>, key: Key, value: unknown): Out | undefined {
  if (walker.failure !== undefined) return walker.drop(value);
  walker.descend(key);
  let output: Out | undefined;
  try {
    const contents = contentsOf(value);
    if (contents !== undefined) output = contents.visit(walker);
    else if (value instanceof InlineList) output = walker.inline(value);
    else if (value instanceof Date) output = walker.value(toIsoString(value) ?? value);
    else output = convert(walker, value);
  } catch (error) {
    walker.fail(error);
    walker.drop(value);
  }
  walker.ascend(key);
  return output;
}
