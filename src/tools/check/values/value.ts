// What the check knows of a value without running anything. An expression may have any of several.
import type TS from 'typescript';
import type { Frame } from './frame.js';
import type { Store } from './store.js';

/** `null` and `undefined` are no value at all. */
export type Values = readonly Value[];

export type Value = Primitive | Built | Foreign | Callable;

export interface Primitive {
  kind: 'primitive';
  /** What it is as a key, if the code shows that. */
  text?: string;
}

/** A Map's items are its pairs. `text` is a string that spells out its items, as `JSON.stringify` makes. */
export type Form = 'object' | 'list' | 'set' | 'map' | 'text';

/** An object that the code made, so that all it holds is known. A promise of a value is that value. */
export interface Built {
  kind: 'built';
  form: Form;
  frame: Frame;
  node: TS.Node;
  store: Store;
}

export type Origin =
  /** The model, the context, or any other thing that the code was handed. */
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
  /** What the code has put into it. */
  store: Store;
  /** How many reads lie between it and where it came from. */
  depth: number;
}

export interface Callable {
  kind: 'function';
  /** Whether calling it could change what the check is following. */
  hasState: boolean;
  node?: TS.SignatureDeclaration;
  call(call: Call): Values;
}

/** Where an operation happens. */
export interface Place {
  frame: Frame;
  node: TS.Node;
  /** The checker's type for the result, for when the values do not tell. */
  expected?: (() => TS.Type | undefined) | undefined;
}

export interface Call extends Place {
  self: Values;
  args: readonly Values[];
  /** What may stand at any later position, because of a spread. */
  rest: Values;
  /** Made by code that cannot be seen, so each argument is foreign. */
  isBlind?: boolean | undefined;
}

export const PRIMITIVE: Primitive = { kind: 'primitive' };

export const union = (...parts: Values[]): Values => [...new Set(parts.flat())];

export const argument = ({ args, rest }: Call, index: number): Values => args[index] ?? rest;

export const argumentsFrom = ({ args, rest }: Call, index: number): Values =>
  union(...args.slice(index), rest);

/** A call that another makes at its own place, as `map` calls its callback. */
export const callAt = ({ frame, node }: Place, ...args: Values[]): Call => ({
  frame,
  node,
  self: [],
  args,
  rest: [],
});

/** The keys that a value may stand for. `undefined` is any key. */
export const keysOf = (values: Values): (string | undefined)[] =>
  values.length ? values.map((value) => (value.kind === 'primitive' ? value.text : undefined)) : [undefined];
