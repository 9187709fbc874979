// What the planner asks of an ORM.
import { isObject } from '../../runtime/core/kinds.js';
import type { Reads } from '../../runtime/index.js';
import type { Fieldset } from './types.js';

/** The argument of a query, or of one relation in it. */
export type Args = Record<string, unknown>;

/** A DTO, as far as planning goes. */
export interface Declared {
  name: string;
  fields: readonly string[] | undefined;
  reads(fields?: Fieldset): Reads;
}

/** What lies at the end of a chain of properties, if anything does. For an ORM's objects, which have no types here. */
export function lookUp(value: unknown, ...keys: PropertyKey[]): unknown {
  return keys.reduce((owner, key) => (isObject(owner) ? owner[key] : undefined), value);
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

/** How much it costs to fetch a column, cheapest first. */
export const COST = { key: 0, small: 1, text: 2, large: 3, forbidden: Infinity };

export interface Table {
  name: string;
  /** The cost of each column, by its name in a row. */
  columns: Map<string, number>;
  relations: Map<string, () => Table>;
  /** Whether the ORM may give a row this property, although it is neither a column nor a relation. */
  computes(name: string, args: Args): boolean;
}

/** What to fetch of one table. */
export interface Plan {
  /** The caller's own argument. */
  args: Args;
  columns: string[];
  /** Each with all that is needed of it. */
  computed: Map<string, Reads[]>;
  relations: Map<string, Plan>;
  /** The relations that lead here. */
  path: string[];
  table: Table;
}

/** The words of an ORM's arguments. */
export interface Vocabulary {
  /** The key under which each relation has an argument of its own. */
  relations: string;
  /** The keys that choose columns. */
  columns: string[];
}
