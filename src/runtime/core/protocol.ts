// What an expansion and the runtime know of each other. Expansions outlive releases, so this may only grow.
import { Key } from './key.js';
import type { Operand, RecordedUses } from './uses.js';

/** The `out` of a compiled function. */
export interface Out {
  /** Whether a field is selected, asked before it is computed. It also tells errors where they are. */
  wants(key: Key): true | undefined;
  /** Stands for a field that is not wanted, and takes the variables that it would have used. */
  skip(...variables: unknown[]): undefined;
  /** Comes before code that belongs to no field, such as a spread. */
  betweenFields(): void;
  /** Whether the fields are to be written, as to a `DirectOut`. If not, they are returned as an object. */
  open(): boolean;
  /** Gives what such an object holds for a field. */
  data(key: Key, value: unknown): unknown;
}

/** An `out` that has agreed to `open`. */
export interface DirectOut {
  /** Writes the values of `key` and of the keys that follow it. */
  fields(key: Key, ...values: unknown[]): void;
  field(key: Key, value: unknown): void;
  /** Opens a field that is an object literal. */
  openField(key: Key): void;
  close(): this;
}

/** A declaration's function. It returns the DTO, or `out` itself if it has written the DTO there. */
export type Write = (out: Out, keys: Record<string, Key>, model: unknown, context: unknown) => unknown;

/** Passes the values of an inline list's item to `out.fields`. All items have the same keys. */
export type WriteItem = (out: DirectOut, firstKey: Key, item: Record<string, unknown>) => void;

/**
 * The paths of a model that can be read, looking through lists. `true` means that any of a value may be read, and
 * `{}` that it need only be there.
 */
export type Reads = true | { readonly [name: string]: Reads };

/** Reads as an expansion gives them. A dotted path is read whole, and a list has several needs of one value. */
export type Needs = true | string | Needs[] | (() => Nesting) | { readonly [name: string]: Needs };

/** What a class reads of a value. `position` leads to the instance in the output, if the fieldset reaches it there. */
export type Nested = (Class: unknown, position?: string[] | null, details?: NestingDetails) => Needs;

/**
 * What a function reads of its argument at `index`. `find` gives the function, which the source calls `name`. With a
 * name alone it is a method of the value.
 */
export type Called = (name: string, find?: () => unknown, index?: number, details?: NestingDetails) => Needs;

interface NestingDetails {
  /** What the instance's own `select` is given. */
  fields?: string;
  /** The keys that lead to the value, if the class's model is an object that holds it. */
  under?: string[];
  /** If the class is given a copy of the value, the keys that the copy does not take from it. */
  without?: string[];
  /** Whether it is the items of the value that are given, where that differs from giving the list. */
  item?: true;
  /** The instance's context. */
  context?: Operand;
  /** The function's arguments. */
  given?: Operand[];
}

/** A value is given to a class or a function. */
export interface Nesting extends NestingDetails {
  /** Absent if it is neither a DTO nor a helper, and so may read anything. */
  reader: Reader | undefined;
  position?: string[] | null;
  /** For a class, `One`, `Vec` or the like. */
  kind?: string;
  /** For a function, its name in the source. */
  callee?: string;
  isMethod?: boolean;
}

/** What each field reads, by its dotted path. `*` has what is read under any fieldset. */
type ReadsByField = (nested: Nested, called: Called) => Record<string, Needs>;

/** What the macro found out about a declaration, or about a helper, whose model is the list of its arguments. */
export interface Reader {
  name?: string;
  /** Absent if the macro did not run, or was an older one. */
  reads?: ReadsByField;
  /** Likewise. */
  uses?: RecordedUses;
}

/** One declaration, as the walkers use it. */
export interface Definition extends Reader {
  name: string;
  /** The table of keys that `write` is given. */
  keys: Record<string, Key>;
  firstKey: Key;
  keyCount: number;
  isAsync: boolean;
  /** Without it each model is its own DTO, as for `json()` and for the snapshot that `resolve()` gives. */
  write: Write | undefined;
}

export function identityDefinition(name: string): Definition {
  return {
    name,
    keys: {},
    firstKey: new Key([]),
    keyCount: 0,
    isAsync: false,
    write: undefined,
    reads: undefined,
    uses: undefined,
  };
}
