// Sources that can be read only once. Most give no rows a second time, and no error.
import { tagOf } from '../core/kinds.js';
import { MAX_ITERATED } from '../core/limits.js';
import type { Visitor } from './visitor.js';

/** What became of each one that was read. */
const spent = new WeakMap<object, { owner?: number; items?: unknown[]; error?: unknown }>();

/** The kinds of iterator that stay finished. Any other may be a pooled cursor, with new rows for each user. */
const NEVER_REFILLED = [
  'Generator',
  ...['Array Iterator', 'Map Iterator', 'Set Iterator', 'String Iterator', 'RegExp String Iterator'],
  'Iterator Helper',
];

function refuseSpent(visitor: Visitor): object {
  return visitor.refuse('SOURCE_CONSUMED', 'this iterator or cursor was read already; open a new one');
}

/** Marks a source as taken by a stream, which keeps none of its rows. */
export function spend(source: object, visitor: Visitor): void {
  if (spent.has(source)) throw refuseSpent(visitor);
  spent.set(source, {});
}

function drain(iterator: Iterator<unknown>, visitor: Visitor): unknown[] {
  const items: unknown[] = [];
  try {
    for (const item of { [Symbol.iterator]: () => iterator }) {
      if (items.push(item) > MAX_ITERATED) {
        throw visitor.refuse('TOO_LARGE', 'an iterator gave over 2,000,000 items; use .Stream');
      }
    }
  } catch (error) {
    spent.set(iterator, { error });
    throw error;
  }
  return items;
}

/** `owner` stands for the wrapper that holds the iterable, if one does. */
export function itemsOf(iterable: Iterable<unknown>, visitor: Visitor, owner?: number): readonly unknown[] {
  if (Array.isArray(iterable)) return iterable;
  if (tagOf(iterable) === 'Set' || ArrayBuffer.isView(iterable)) return [...iterable];
  const iterator = iterable[Symbol.iterator]();
  const last = spent.get(iterator);
  const items = drain(iterator, visitor);
  if (!last || items.length > 0 || last.items?.length === 0) {
    spent.set(iterator, { owner, items });
    return items;
  }
  if (!last.items) throw last.error ?? refuseSpent(visitor);
  const tag = tagOf(iterator);
  if ((owner !== undefined && last.owner === owner) || NEVER_REFILLED.includes(tag)) return last.items;
  // A class of iterator is taken at its word. A bare `next` is more likely spent than refilled with nothing.
  if (tag !== 'Object') return items;
  throw refuseSpent(visitor);
}
