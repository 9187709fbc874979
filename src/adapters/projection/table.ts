// What an ORM knows of a table, in terms that every ORM shares.
import { isObject } from '../../runtime/core/kinds.js';

/** What lies at the end of a chain of properties, if anything does. For an ORM's objects, which have no types here. */
export function lookUp(value: unknown, ...keys: PropertyKey[]): unknown {
  for (const key of keys) value = isObject(value) ? value[key] : undefined;
  return value;
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Calls a method of one of an ORM's objects. */
export function invoke(owner: unknown, method: string, ...args: unknown[]): unknown {
  const found = lookUp(owner, method);
  if (typeof found !== 'function') throw new TypeError(`This version of the ORM has no ${method}()`);
  return found.apply(owner, args);
}

/** How much it costs to fetch a column, cheapest first. */
export const COST = { key: 0, small: 1, text: 2, large: 3, forbidden: Infinity };

/** What a column holds when it is not null. It decides which tests SQL can answer as JavaScript would. */
export type Domain =
  /** Whole numbers of this many bits, with a sign. A row has them as `number` or as `bigint`. */
  | { kind: 'number' | 'bigint'; bits: number }
  | { kind: 'enum'; values: unknown[] }
  /** A `bigint` that a driver may give as text or as a number. Only whether it is null can be tested. */
  | { kind: 'digits' }
  /** An `object` is a Date, a Decimal or the like. Of an `opaque` value, it is only known whether it is null. */
  | { kind: 'boolean' | 'uuid' | 'text' | 'float' | 'object' | 'opaque' };

export interface Column {
  cost: number;
  /** Absent if the ORM or the user's code may change the value on its way, as for JSON and custom types. */
  domain: Domain | undefined;
  isNullable: boolean;
  /** Whether the ORM's whole rows lack it, so that only the caller may ask for it. */
  isHidden?: boolean;
}

export interface Relation {
  table(): Table;
  isList: boolean;
  /** The property of a row that holds it, if that is not its name. */
  key?: string;
}

export interface Table {
  name: string;
  /** By their names in a row. */
  columns: Map<string, Column>;
  relations: Map<string, Relation>;
  /** Each set of columns that the schema declares to be unique. */
  uniqueKeys(): string[][];
  /** Whether the ORM may give a row this property, although it is neither a column nor a relation. */
  computes(name: string, args: Record<string, unknown>): boolean;
  /** Whether to read these names may run code of the row's own, which can read any column of it or of a related row. */
  needsAll?(names: string[]): boolean;
}
