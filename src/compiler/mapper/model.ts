// A mapper, read and checked, as the emitter needs it.
import type { NodePath, types as T } from '@babel/core';
import type { Call } from '../calls.js';
import type { Lambda } from '../syntax.js';

/** How a value gets from the source to the destination. */
export type Copy =
  | { kind: 'same' | 'clone' | 'date' }
  | { kind: 'list' | 'collection'; item: Copy }
  | { kind: 'object'; plan: Plan };

/** A rule's function. An expression is evaluated once, where the mapper is declared. */
export type Callee =
  | { kind: 'lambda'; lambda: Lambda }
  | { kind: 'constant'; name: string }
  | { kind: 'expression'; path: NodePath };

export interface Entry {
  key: string;
  /** Whether it stays absent when its value is `undefined`. */
  isOptional: boolean;
  /** The source's field, or `undefined` for the whole source. */
  from: string | undefined;
  step: Copy | Callee;
}

/** How one type of object is made. */
export interface Plan {
  /** What its function is named after: its type, or else the fields that lead to it. */
  label: string;
  className: string | undefined;
  entries: Entry[];
  /** It contains itself, so the data may hold a cycle, and it remembers what it has copied. */
  isRecursive: boolean;
  /** It is recursive, or contains a plan that is. */
  needsSeen: boolean;
}

export interface Mapper {
  call: Call;
  source: T.TSType;
  destination: T.TSType;
  root: Plan;
}

/** The plan of the objects that a step makes, looking through lists and collections. */
export function planOf(step: Entry['step']): Plan | undefined {
  return 'item' in step ? planOf(step.item) : 'plan' in step ? step.plan : undefined;
}
