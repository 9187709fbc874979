// What an adapter is given, and what it must provide.
import type { AnyObject } from '../../runtime/core/kinds.js';
import type { Reads } from '../../runtime/index.js';
import type { Filter } from './rows/condition.js';
import type { Table } from './table.js';
import type { Fieldset } from './types.js';

/** The argument of a query, or of one relation in it. */
export type Args = Record<string, unknown>;

/** A DTO, as far as planning goes. */
export interface Declared {
  name: string;
  fields: readonly string[] | undefined;
  reads(fields?: Fieldset): Reads;
}

/** Which rows to fetch, of those that the caller's own argument gives. */
export interface Fetch {
  /** The property of the parent row that receives them. It is the relation's name, but for a second fetch of it. */
  key: string;
  filter: Filter | undefined;
  limit: number | undefined;
}

/** A number to work out, of the rows that the caller's own argument gives. */
export interface Tally {
  /** The property of the parent row that receives it. */
  key: string;
  filter: Filter | undefined;
  /** Whether it only matters if there is any such row. Then any number above 0 will do, and null for none. */
  isExistence: boolean;
}

/** What to fetch of one table. */
export interface Plan extends Fetch {
  table: Table;
  /** The relations that lead here. */
  path: string[];
  /** The caller's own argument. */
  args: Args;
  columns: string[];
  /** Whether code that cannot be seen may read the rows, which then have every column and only whole relations. */
  isWhole: boolean;
  /** A column that nothing reads, since an ORM refuses to select nothing. */
  spare: string | undefined;
  /** Each with all that is needed of it. */
  computed: Map<string, Reads[]>;
  relations: Map<string, Related>;
}

/** What to fetch of one relation. */
export interface Related {
  table: Table;
  /** The caller's own argument. */
  args: Args;
  plans: Plan[];
  tallies: Tally[];
  /** Unless the relation is fetched whole: makes what takes its place in a parent row. */
  standIn: ((parent: AnyObject) => unknown) | undefined;
}

/** The words of an ORM's arguments. */
export interface Vocabulary {
  /** The key under which each relation has an argument of its own. */
  relations: string;
  /** The keys that choose columns. */
  columns: string[];
  order: string;
  limit: string;
  offset: string;
  /** The other keys that choose rows by their position. */
  paging: string[];
  /** The keys that have no say in which rows come. */
  harmless: string[];
  /** Whether the ORM takes this value of a key as "leave it out". */
  isOff(value: unknown): boolean;
  /** The value of `order` that sorts by one column. */
  ascending(column: string): unknown;
  /** What an argument says of one relation, if that is not kept under `relations`. */
  argsOf?(args: Args, relation: string): Args;
}

/** What an ORM can soundly do with one to-many relation, besides fetch it whole. */
export interface Abilities {
  filter: boolean;
  count: boolean;
  limit: boolean;
  /** To fetch the relation twice, under two keys. */
  secondFetch: boolean;
}

export const NO_ABILITIES: Abilities = { filter: false, count: false, limit: false, secondFetch: false };

/** One table of one ORM. */
export interface Source {
  table: Table;
  vocabulary: Vocabulary;
  /** The ORM's method that gives a list of rows. */
  listMethod: string;
  /** `args` is the caller's own argument for that relation of `parent`. */
  abilities(method: string, parent: Table, relation: string, args: Args): Abilities;
  /** Refuses a plan that cannot be run, before any query. */
  check(method: string, plan: Plan, dto: Declared): void;
  /** Runs the ORM's method of this name, and gives its row or rows, with each key of the plan set. */
  fetch(method: string, plan: Plan, dto: Declared): Promise<unknown>;
}
