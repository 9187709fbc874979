// What the check knows of a value without running anything.
import type TS from 'typescript';
import type { Frame } from './frame.js';
import type { Cell } from './cell.js';

/** Each thing that an expression may give. `null` and `undefined` are no thing at all. */
export type Value = readonly Thing[];

export type Thing = Primitive | Built | Foreign | Closure;

export interface Primitive {
  kind: 'primitive';
  /** What it is as a key, if the code shows that. */
  text?: string;
}

/** A Map's items are its pairs. `text` is a string that spells out its items, as `JSON.stringify` makes. */
export type Shape = 'object' | 'list' | 'set' | 'map' | 'text';

/** An object that the code made, so that all it holds is known. A promise of a value is that value. */
export interface Built {
  kind: 'built';
  shape: Shape;
  frame: Frame;
  node: TS.Node;
  cell: Cell;
}

export type Origin =
  /** The model's own data. Only there is a record taken to hold just what is meant to be sent. */
  | 'model'
  /** The context, or any other thing that the code was handed. */
  | 'outside'
  /** As `outside`, under a cast to a type that would pass. */
  | 'cast'
  /** The result of a call that cannot be followed. */
  | 'call'
  /** Whatever such a call may have put into an object that it was given. */
  | 'change'
  /** Any one of a foreign object's fields, those that its type leaves out included. */
  | 'field';

/** An object that the code did not make. It has at least what its type says, and perhaps more. */
export interface Foreign {
  kind: 'foreign';
  /** Never a union. It is the type that the value came with, which no later annotation changes. */
  type: TS.Type | undefined;
  origin: Origin;
  node: TS.Node;
  /** Set if unseen code made it of rows, which this holds. It may then be any part of them, whatever its type. */
  doubt?: Built | undefined;
  /** What the code has put into it. */
  cell: Cell;
  /** How many reads lie between it and where it came from. */
  depth: number;
}

export interface Closure {
  kind: 'function';
  /** Whether calling it could change what the check is following. */
  hasState: boolean;
  node?: TS.SignatureDeclaration;
  call(call: Call): Value;
}

/** Where an operation happens. */
export interface Site {
  frame: Frame;
  node: TS.Node;
  /** The checker's type for the result, for when the values do not tell. */
  expected?: (() => TS.Type | undefined) | undefined;
  /** It is `record[key]`, which picks one value and does not go through them all. */
  isLookUp?: boolean;
}

export interface Call extends Site {
  self: Value;
  args: readonly Value[];
  /** What may stand at any later position, because of a spread. */
  rest: Value;
  /** Made by code that cannot be seen, so each argument is foreign. */
  isBlind?: boolean | undefined;
  /** The rows that such code was given. */
  doubt?: Built | undefined;
}

export const PRIMITIVE: Primitive = { kind: 'primitive' };

/** Each key in turn of a record whose keys are not known. */
export const LISTED_KEY: Primitive = { kind: 'primitive' };

export function union(...parts: Value[]): Value {
  const things = new Set<Thing>();
  for (const part of parts) for (const thing of part) things.add(thing);
  return [...things];
}

export const isBuilt = (thing: Thing): thing is Built => thing.kind === 'built';

export const isForeign = (thing: Thing): thing is Foreign => thing.kind === 'foreign';

export const argument = ({ args, rest }: Call, index: number): Value => args[index] ?? rest;

export const argumentsFrom = ({ args, rest }: Call, index: number): Value =>
  union(...args.slice(index), rest);

/** A call that another makes at its own place, as `map` calls its callback. */
export const callAt = ({ frame, node }: Site, ...args: Value[]): Call => ({
  frame,
  node,
  self: [],
  args,
  rest: [],
});

/** The keys that a value may stand for. `undefined` is any key. */
export const keysOf = (value: Value): (string | undefined)[] =>
  value.length ? value.map((thing) => (thing.kind === 'primitive' ? thing.text : undefined)) : [undefined];
