// What a DTO does with each list of its model, for one fieldset and one context.

export type Operator = '===' | '<' | '<=' | '>' | '>=';

/** The user's test of one item, with JavaScript's meaning. `and` and `or` stop early, as `&&` and `||` do. */
export type Test =
  /** `item[column] <operator> value` */
  | { kind: 'compare'; column: string; operator: Operator; value: unknown }
  /** `item[column] == null` */
  | { kind: 'nullish'; column: string }
  | { kind: 'truthy'; column: string }
  | { kind: 'not'; test: Test }
  | { kind: 'and' | 'or'; tests: Test[] }
  /** A part that does not look at the item, as `viewer.isAdmin`. */
  | { kind: 'constant'; value: boolean }
  /** A part that reads a property of `null` or `undefined` in this context, as `viewer.id` for a guest. */
  | { kind: 'throws' }
  /** Any other code. It must still meet every item that would reach it. */
  | { kind: 'unknown' };

export type Use =
  /** `list.length` */
  | { kind: 'length' }
  /** `list[i]`, `list.at(i)` or `list.slice(i, j)`, within the first `size` items. */
  | { kind: 'head'; size: number }
  /** The list's method of that name. `count` is a `filter` whose result is only asked for its `length`. */
  | { kind: 'some' | 'every' | 'find' | 'filter' | 'count'; test: Test };

/** One path of the model. As in `Reads`, a path looks through lists. */
export interface Uses {
  /**
   * If the value is a list, all that any code does with it, besides asking whether it is there. `undefined` if it may
   * be used in any other way.
   */
  asList: Use[] | undefined;
  /** A property that has no entry may be used in any way, and so may all that is under it. */
  properties: Map<string, Uses>;
}
