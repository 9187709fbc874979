// What a value can be, as far as reading the model goes.
import type { NodePath } from '@babel/core';
import type { Condition } from './conditions.js';
import { NOT_KNOWN, type Operand } from './operands.js';
import { Cell, onePerSite, type Site } from './site.js';
import type { Field, Usage } from './usage.js';

/** Each thing that an expression may give. */
export type Value = readonly Thing[];

export type Thing =
  | Part
  | Built
  | Closure
  | Instance
  | Result
  | Name
  | Table
  | Position
  | Key
  | { kind: 'context' | 'index' | 'nothing' | 'unknown' };

/** A value that is not from the model, or that is from a part which is read whole already. */
export const UNKNOWN: Value = [{ kind: 'unknown' }];
/** The declaration's context itself. Its properties are unknown. */
export const CONTEXT: Value = [{ kind: 'context' }];
/** `null` or `undefined`. */
export const NOTHING: Value = [{ kind: 'nothing' }];
/** A number that counts through a list. */
export const INDEX: Value = [{ kind: 'index' }];

export function union(values: readonly Value[]): Value {
  return [...new Set(values.flat())];
}

/** Does something for each thing that a value may be, and gives all that may come of it. */
export function each(value: Value, action: (thing: Thing) => Value): Value {
  return union(value.map(action));
}

export const cellAt = onePerSite((site) => new Cell<Thing>(site.analysis));

/** The model, or what a chain of properties leads to. A list and its items have one path. */
export interface Part {
  kind: 'part';
  /** Where it was read. */
  site: Site;
  from?: { owner: Part; name: string };
  isItem?: boolean;
}

export function pathOf({ from }: Part): string[] {
  return from ? [...pathOf(from.owner), from.name] : [];
}

export function haveOnePath(first: Part, second: Part): boolean {
  return JSON.stringify(pathOf(first)) === JSON.stringify(pathOf(second));
}

/** Notes that the code at a site reads a part, and gives the place for what it needs of it. */
export function usageOf({ from, isItem }: Part, site: Site): Usage {
  const usage = from ? usageOf(from.owner, site).of(from.name) : site.analysis.usageIn(site.field);
  if (isItem) usage.hasItems = true;
  return usage;
}

/** A string or number whose value is known, and so can name a property. */
interface Key {
  kind: 'key';
  name: string;
}

export const keyAt = onePerSite((_site, name: string): Key => ({ kind: 'key', name }));

/** Something from outside the declaration, known by the names that lead to it. */
interface Name {
  kind: 'name';
  /** `file`: the expansion can name it too. `package`: it is one of our own exports. */
  origin: 'global' | 'file' | 'package';
  names: string[];
}

export const nameAt = onePerSite((_site, origin: Name['origin'], names: string[]): Name => ({
  kind: 'name',
  origin,
  names,
}));

/** An object, class or enum of the file that nothing changes. */
export interface Table {
  kind: 'table';
  /** `undefined` for a member that is neither a key nor a function. */
  members: Map<string, Value | undefined>;
  /** The table as it is for those members. */
  rest: Value;
}

/** What `forEach` gives beside an item of a part. In that part it is an index, but the part may be a Map. */
interface Position {
  kind: 'position';
  of: Part;
}

export const positionAt = onePerSite((_site, of: Part): Position => ({ kind: 'position', of }));

/** What a call is given. */
export class Arguments {
  constructor(
    readonly listed: Value[],
    /** What any later argument may be. After a spread, positions are not known. */
    private readonly later: Value = NOTHING,
    /** For a call that is written out, with no spread. */
    readonly source?: { call: NodePath; operandAt(index: number): Operand },
    readonly receiver: Value = UNKNOWN,
  ) {}

  on(table: Table): Arguments {
    return new Arguments(this.listed, this.later, this.source, [table]);
  }

  operandAt(index: number): Operand {
    return this.source ? this.source.operandAt(index) : NOT_KNOWN;
  }

  at(index: number): Value {
    return this.listed[index] ?? this.later;
  }

  from(index: number): Value {
    return union([...this.listed.slice(index), this.later === NOTHING ? [] : this.later]);
  }
}

/** A function whose code is in this file. */
export interface Closure {
  kind: 'closure';
  /** Whether it was made by the declaration, and so may see its variables. */
  isLocal: boolean;
  usesThis: boolean;
  run(site: Site, given: Arguments): Value;
  /** A recursive call. The run at `site` takes these arguments too, in the next pass, and its result serves both. */
  join(site: Site, given: Arguments): Value;
  condition(given: Operand[]): Condition;
}

/** A part that was spread into an object. It brings any property but those that the object then replaces. */
export interface Copy {
  part: Part;
  without: string[];
}

/** An object, array, Map or promise that the declaration made. */
export class Built {
  readonly kind = 'built';
  /** What it holds under keys that are not known. */
  readonly others: Cell<Thing>;
  readonly copies: Cell<Copy>;
  private readonly slotNames: Cell<string>;

  constructor(
    readonly site: Site,
    readonly shape: 'object' | 'list' | 'map' | 'promise',
  ) {
    this.others = new Cell(site.analysis);
    this.copies = new Cell(site.analysis);
    this.slotNames = new Cell(site.analysis);
  }

  names(): string[] {
    return this.slotNames.read();
  }

  /** What was put under this very name. */
  slot(name: string): Value {
    return cellAt(this.site.at(this).at(name)).read();
  }

  /** `undefined` is a key that is not known. */
  put(name: string | undefined, value: Value): void {
    if (name === undefined) return this.others.add(value);
    this.slotNames.add([name]);
    cellAt(this.site.at(this).at(name)).add(value);
  }

  /** All that was put in it. */
  contents(): Value {
    return union([...this.names().map((name) => this.slot(name)), this.others.read()]);
  }

  /** Forgets which item of a list is where. */
  shuffle(): void {
    this.others.add(this.contents());
  }
}

const builtOnce = onePerSite((site, shape: Built['shape']) => new Built(site, shape));

export function builtAt(site: Site, shape: Built['shape'], contents: Value = []): Built {
  const built = builtOnce(site.at(shape), shape);
  built.put(undefined, contents);
  return built;
}

/** A list in which the place of each item is known, such as a key and its value. */
export function tupleAt(site: Site, items: Value[]): Built {
  const tuple = builtAt(site, 'list');
  items.forEach((item, index) => tuple.put(String(index), item));
  return tuple;
}

/** What a function that may be a helper returns, or anything in that. */
export interface Result {
  kind: 'result';
  escapesIn: Cell<Field>;
}

/** What `json(model)` gives, or `new X(model)` for a class that may be a DTO's. */
export interface Instance {
  kind: 'instance';
  /** Where the model was wrapped. */
  site: Site;
  model: Cell<Thing>;
  /** The class. `json` has none. */
  names: string[] | undefined;
  fieldset?: string;
  context: Cell<Thing>;
  /** Its context, as far as that can be known before a query. */
  operand(): Operand;
  /** Whether something has been seen to write it. */
  isWritten: boolean;
}
