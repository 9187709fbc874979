// A mapper, read and checked, as the emitter needs it.
import type { NodePath, types as T } from '@babel/core';
import type { Call } from '../calls.js';
import type { Lambda } from '../syntax.js';

/** How a value gets from the source to the destination. */
export type Copy =
  | { kind: 'same' | 'clone' | 'date' }
  | { kind: 'list'; item: Copy }
  /** Without `rest`, it ends after its items. */
  | { kind: 'tuple'; items: Copy[]; rest: Copy | undefined }
  /** A Map, a Set or a Record. `keys` is a regular expression for the keys that a Record may have. */
  | { kind: 'collection'; item: Copy; keys: string | undefined }
  | { kind: 'object'; plan: Plan }
  | { kind: 'union'; choice: Choice };

/** A rule's function. An expression is evaluated once, where the mapper is declared. */
export type Callee =
  | { kind: 'lambda'; lambda: Lambda }
  | { kind: 'constant'; name: string }
  | { kind: 'expression'; path: NodePath };

export interface Entry {
  key: string;
  /** Whether it is left as it is when its value is `undefined`. */
  isOptional: boolean;
  /** The source's field, or `undefined` for the whole source. */
  from: string | undefined;
  step: Copy | Callee;
  /** The rule's function is not called for `undefined`. */
  ifPresent: boolean;
}

/** What becomes a function of the expansion. */
interface Routine {
  /** What the function is named after: its type, or else the fields that lead to it. */
  label: string;
  /** It is a recursive plan, or leads to one. */
  needsSeen: boolean;
}

/** How one type of object is made. */
export interface Plan extends Routine {
  className: string | undefined;
  /** The entry that each of the constructor's parameters takes, by its key. */
  parameters: (string | undefined)[];
  /** Where the file shows only some of the fields: how the whole is copied, before the entries replace those. */
  base: Copy | undefined;
  /** The keys to take out of that copy. */
  forbidden: string[];
  entries: Entry[];
  /** The fields that a class may define as `undefined`, which `Object.assign` would copy over a real value. */
  mayBeEmpty: string[];
  /** It contains itself, so the data may hold a cycle, and it remembers what it has copied. */
  isRecursive: boolean;
}

export type Tag = string | number | boolean | null | undefined;

/** How an object finds its member of a union. */
export type Decision<Member> =
  | { kind: 'member'; member: Member }
  | { kind: 'built-in'; name: 'Array' | 'Date' | 'Map' | 'Set'; member: Member; otherwise: Decision<Member> }
  | { kind: 'tag'; key: string; cases: { tags: Tag[]; then: Decision<Member> }[]; otherwise: Member };

/** How a value of a union is copied. A primitive passes as it is. */
export interface Choice extends Routine {
  decision: Decision<Copy>;
}

export interface Mapper {
  call: Call;
  source: T.TSType;
  destination: T.TSType;
  root: Plan;
}

export function isCopy(step: Entry['step']): step is Copy {
  return step.kind !== 'lambda' && step.kind !== 'constant' && step.kind !== 'expression';
}

/** Each way in which a decision can end. */
export function outcomesOf<Member>(decision: Decision<Member>): Member[] {
  if (decision.kind === 'member') return [decision.member];
  if (decision.kind === 'built-in') return [decision.member, ...outcomesOf(decision.otherwise)];
  return [...decision.cases.flatMap(({ then }) => outcomesOf(then)), decision.otherwise];
}

/** The plans and choices that a step calls, looking through lists and collections. */
export function routinesOf(step: Entry['step'] | undefined): (Plan | Choice)[] {
  if (!step) return [];
  if (step.kind === 'object') return [step.plan];
  if (step.kind === 'union') return [step.choice];
  if (step.kind === 'tuple') return [...step.items, step.rest].flatMap(routinesOf);
  return 'item' in step ? routinesOf(step.item) : [];
}
