// `rows.map((row) => ({ ... }))` as a field. The compiler has seen that each item is a plain literal.
import { chain, Key } from '../core/key.js';
import type { AnyObject } from '../core/kinds.js';
import type { WriteItem } from '../core/protocol.js';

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

  /** The first of the items' keys, which `field` remembers. `undefined` if no item has shown them yet. */
  keysIn(field: Key): Key | undefined {
    const { write, items } = this;
    if (field.items?.write !== write) {
      const item = items.find(Boolean);
      field.items = item && { write, first: chain(Object.keys(item).map((name) => new Key([name]))) };
    }
    return field.items?.first;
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
