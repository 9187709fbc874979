// What the language's own functions do to the objects that they are given. A method is known by its name alone.
import type { NodePath } from '@babel/core';
import type { Invocation } from '../invocation.js';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const CHANGES_RECEIVER = words(`push pop shift unshift splice sort reverse fill copyWithin
  add set delete clear append getOrInsert getOrInsertComputed next return throw`);
/** Of `Object` and `Reflect`. */
const CHANGES_ARGUMENT = words(`assign defineProperty defineProperties setPrototypeOf set deleteProperty
  freeze seal preventExtensions`);
/** These call their first argument before they return, and do not keep it. */
const CALLS_BACK = words(`map flatMap filter forEach reduce reduceRight some every
  find findIndex findLast findLastIndex sort toSorted`);
const GIVES_COPY = words('map flatMap filter slice concat flat split toSorted toReversed toSpliced with');
const GIVES_PRIMITIVE = words(`includes indexOf lastIndexOf has some every findIndex join startsWith endsWith
  trim trimStart trimEnd toLowerCase toUpperCase substring charAt padStart padEnd repeat localeCompare
  toString toFixed toLocaleString toISOString getTime getFullYear`);
const GIVES_ITERATOR = words('keys values entries matchAll');
const ONLY_READS = words('at get');
const PRIMITIVE_GLOBALS = words('Math Number String Boolean BigInt parseInt parseFloat encodeURIComponent');

/** The object that a call changes. `set...` is for a `Date`, and for any class that follows the custom. */
export function changedBy({ receiver, global, method, given }: Invocation): NodePath | undefined {
  if (global === 'Object' || global === 'Reflect') return CHANGES_ARGUMENT.has(method) ? given[0] : undefined;
  return CHANGES_RECEIVER.has(method) || /^set[A-Z]/.test(method) ? receiver : undefined;
}

export function callbackOf({ method, given }: Invocation): NodePath | undefined {
  return CALLS_BACK.has(method) ? given[0] : undefined;
}

export function givesCopy({ global, method }: Invocation): boolean {
  if (global === 'Object') return GIVES_ITERATOR.has(method) || method === 'fromEntries';
  return GIVES_COPY.has(method) || (global === 'Array' && method === 'from');
}

export function givesPrimitive({ global, method }: Invocation): boolean {
  return PRIMITIVE_GLOBALS.has(global) || GIVES_PRIMITIVE.has(method);
}

export function givesIterator({ global, method }: Invocation): boolean {
  return global !== 'Object' && GIVES_ITERATOR.has(method);
}

/** Whether the above is all that a call does. `Array.from` and `Object.fromEntries` also use an iterator up. */
export function isStandard(call: Invocation): boolean {
  const { method } = call;
  return (
    givesPrimitive(call) ||
    [CHANGES_RECEIVER, CALLS_BACK, GIVES_COPY, GIVES_ITERATOR, ONLY_READS].some((names) => names.has(method))
  );
}
