// What the compiler knows of a declaration. Each part keeps the syntax that it was read from.
import type { NodePath, types as T } from '@babel/core';
import type { Call } from '../calls.js';
import type { Reference } from '../imports.js';
import type { Binding, Lambda } from '../syntax.js';

export interface Declaration {
  call: Call;
  argument: NodePath;
  /** Its top-level keys in output order, if all can be seen. */
  fields: string[] | undefined;
  /** Innermost first. */
  vias: Via[];
  /** Absent on the general path, where the function is called as it is. */
  body: Body | undefined;
}

/** A call of `via` that can become a call of its mapper. */
export interface Via {
  path: NodePath<T.CallExpression>;
  reference: Reference;
  label: string;
  /** A lambda to hoist, or a name to call. */
  mapper: { lambda: Lambda; captures: Binding[] } | T.Identifier;
}

export interface Body {
  fn: NodePath<Lambda>;
  /** An arrow that uses the `this` or `arguments` around it must stay an arrow, and stay there. */
  isMovable: boolean;
  exits: Exit[];
  /** The properties of the fields that run under any fieldset, because another field could tell. */
  mustRun: Set<T.Node>;
}

/** One place where the function returns a value. */
export interface Exit {
  expression: NodePath;
  outcome: Outcome;
  /**
   * `write`: a closed literal is written field by field. `build`: it is returned as an object, because code
   * still runs after the return. `plain`: inside `try`, where even skipping a field would change the result.
   */
  mode: 'write' | 'build' | 'plain';
}

export type Outcome =
  | { kind: 'literal'; path: NodePath; literal: Literal }
  | { kind: 'branch'; path: NodePath<T.ConditionalExpression>; whenTrue: Outcome; whenFalse: Outcome }
  | { kind: 'sequence'; path: NodePath<T.SequenceExpression>; last: Outcome }
  | { kind: 'other'; path: NodePath };

/** An object literal whose fields reach the output as they are. */
export interface Literal {
  path: NodePath<T.ObjectExpression>;
  /** The keys from the DTO down to it. */
  at: string[];
  members: Member[];
  /** Whether its keys and their order are certain, so that it can be written without being built. */
  isClosed: boolean;
}

export type Member = Field | Spread | { kind: 'computed key'; key: NodePath };

export interface Field {
  kind: 'field';
  name: string;
  /** The keys from the DTO down to it, its own included. */
  at: string[];
  property: NodePath<T.ObjectProperty>;
  value: Value;
  lists: InlineList[];
  /** The function's variables that may hold a promise which only this field would handle. */
  variables: string[];
}

/** `source.map((item) => ({ ... }))`, where a field may have that as its value. */
export interface InlineList {
  source: NodePath;
  /** Each item's keys, in output order. */
  keys: string[];
}

export type Value =
  /** A literal or a settled variable, which cannot fail or change. */
  | { kind: 'constant' }
  | { kind: 'in place' }
  | { kind: 'hoisted'; captures: Binding[] }
  | { kind: 'nested'; literal: Literal };

export interface Spread {
  kind: 'spread';
  argument: NodePath;
  /** The literals that it may spread. */
  literals: Literal[];
  /** For `...(condition && { ... })` and `...(condition ? { ... } : {})`. */
  condition: NodePath | undefined;
}
