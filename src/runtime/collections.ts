// Turns what a collection holds into the array or object that a walker takes.
import type { DtoError } from './errors.js';
import { type AnyObject, isIterable, isMap, isObject, isThenable, setOwn, tagOf } from './kinds.js';
import { MAX_ITERATED } from './limits.js';
import type { Walker } from './walker.js';

/** What became of each one-shot source that was read. Most give no rows a second time, and no error. */
const spent = new WeakMap<object, { owner?: number; items?: unknown[]; error?: unknown }>();

function refuseSpent(walker: Walker): DtoError {
  return walker.refuse('SOURCE_CONSUMED', 'this source was read already; make a new one');
}

/** Marks a source as taken by a stream, which keeps none of its rows. */
export function spend(source: object, walker: Walker): void {
  if (spent.has(source)) throw refuseSpent(walker);
  spent.set(source, {});
}

/** `owner` stands for the wrapper that holds the iterable. The default equals no other. */
export function itemsOf(iterable: Iterable<unknown>, walker: Walker, owner = NaN): readonly unknown[] {
  if (Array.isArray(iterable)) return iterable;
  if (tagOf(iterable) === 'Set' || ArrayBuffer.isView(iterable)) return [...iterable];
  const iterator = iterable[Symbol.iterator]();
  const last = spent.get(iterator);
  const items: unknown[] = [];
  try {
    for (const item of { [Symbol.iterator]: () => iterator }) {
      if (items.push(item) > MAX_ITERATED) {
        throw walker.refuse('TOO_LARGE', 'an iterator gave over 2,000,000 items; use .Stream');
      }
    }
  } catch (error) {
    spent.set(iterator, { error });
    throw error;
  }
  if (!last || items.length || last.items?.length === 0) {
    spent.set(iterator, { owner, items });
    return items;
  }
  // A Generator or a built-in Iterator never refills. Any other may be a pooled cursor, whose old rows are
  // not for a new wrapper.
  if (last.items && (last.owner === owner || tagOf(iterator).includes('erator'))) return last.items;
  throw last.error ?? refuseSpent(walker);
}

export function objectOfMap(map: Map<unknown, unknown>, walker: Walker): AnyObject {
  const object: AnyObject = {};
  for (const [key, value] of map) {
    if (!['string', 'number', 'bigint'].includes(typeof key)) {
      throw walker.refuse('BAD_MAP_KEY', 'a Map key must be a string, number or bigint');
    }
    setOwn(object, String(key), value);
  }
  return object;
}

/** For `null`, `undefined` or a promise. */
export function refuseModel(model: unknown, walker: Walker): DtoError {
  if (model == null)
    return walker.refuse('NULL_MODEL', `the model is ${model}; use .Option if it may be missing`);
  // In a list of promises, the rest are promises too.
  walker.drop([model, walker.sources]);
  return walker.refuse('PROMISE_MODEL', 'the model is a promise; is an await missing?');
}

/** The source of a Vec or a Stream. */
export function checkedList(models: unknown, walker: Walker): Iterable<unknown> {
  if (isIterable(models)) return models;
  if (isThenable(models)) throw refuseModel(models, walker);
  throw walker.refuse(
    'NOT_A_LIST',
    `expected a list of models, got ${tagOf(models)}; was the relation loaded? If async, use .Stream`,
  );
}

export function checkedRecord(models: unknown, walker: Walker): AnyObject {
  if (isMap(models)) return objectOfMap(models, walker);
  if (isThenable(models)) throw refuseModel(models, walker);
  if (isObject(models) && typeof models === 'object' && !isIterable(models)) return models;
  throw walker.refuse(
    'NOT_A_RECORD',
    `expected an object or Map of models, got ${tagOf(models)}; for a list, use .Vec`,
  );
}
