// `rows.map((row) => ({ ... }))` as a field. The compiler has seen that each item is a plain literal.
import type { Builder } from './builder.js';
import type { Key } from './bytes/keys.js';
import type { AnyObject } from './kinds.js';
import { CONTAINER_BYTES, MAX_DEPTH, VALUE_BYTES } from './limits.js';

/** Passes an item's values to `out.fields`, in the order of its keys. All items have the same keys. */
export type WriteItem = (out: unknown, firstKey: Key, item: AnyObject) => void;

const { map } = Array.prototype;

/** Items that need none of the questions that the value rules put to an object. A hole is `undefined`. */
export class InlineList {
  constructor(
    readonly items: (AnyObject | undefined)[],
    readonly write: WriteItem,
  ) {}

  /** For where this class is not looked for: under a selection, and in another copy of the runtime. */
  toJSON(): unknown {
    return this.items;
  }

  /** Nothing else holds the items, so they need no copy if each value is one that JSON keeps as it is. */
  toData(builder: Builder): unknown[] {
    return this.isDataFor(builder) ? this.items : builder.array(this.items);
  }

  private isDataFor(builder: Builder): boolean {
    if (builder.depth + 2 > MAX_DEPTH || builder.indent > 0) return false;
    let size = CONTAINER_BYTES;
    for (const item of this.items) {
      if (item === undefined) return false;
      size += CONTAINER_BYTES;
      for (const name in item) {
        const value = item[name];
        size += typeof value === 'string' ? VALUE_BYTES + value.length : VALUE_BYTES;
        if (typeof value === 'string' || value === null || value === true || value === false) continue;
        if (value === undefined) builder.hasOmitted = true;
        else if (!Number.isFinite(value) || Object.is(value, -0)) return false;
      }
    }
    builder.charge(size);
    return true;
  }
}

class Mappable {
  constructor(
    private readonly list: unknown[],
    private readonly write: WriteItem,
  ) {}

  map(toItem: (model: unknown) => AnyObject): InlineList {
    return new InlineList(this.list.map(toItem), this.write);
  }
}

/** Called by expanded code. Any `map` but an ordinary array's may do anything, and is left to do it. */
export function inlineList<List>(list: List, write: WriteItem): List;
export function inlineList(list: unknown, write: WriteItem): unknown {
  return Array.isArray(list) && list.map === map && list.constructor === Array
    ? new Mappable(list, write)
    : list;
}
