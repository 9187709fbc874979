// Values that have a quicker way to the output than their `toJSON`.
import { isOrdinaryDate, toIsoString } from './bytes/dates.js';
import { InlineList } from './inline-list.js';
import type { AnyObject } from './kinds.js';
import type { Walker } from './walker.js';

/** What the value rules would give, or `undefined` if they must be asked. */
export function shortcut<Out>(walker: Walker<Out>, value: AnyObject): Out | undefined {
  if (value instanceof InlineList) return walker.inline(value);
  if (!isOrdinaryDate(value)) return undefined;
  return walker.date === undefined ? walker.value(toIsoString(value)) : walker.date(value);
}
