// Turns what a collection holds into the array or object that a walker takes.
import type { DtoError } from './errors.js';
import { type AnyObject, isIterable, isMap, isObject, isThenable, setOwn, tagOf } from './kinds.js';
import { MAX_ITERATED } from './limits.js';
import type { Walker } from './walker.js';

/** What each iterator gave or threw, so that a one-shot iterator is written the same way twice. */
const drained = new WeakMap<object, () => unknown[]>();

export function itemsOf(iterable: Iterable<unknown>, walker: Walker): readonly unknown[] {
  if (Array.isArray(iterable)) return iterable;
  if (tagOf(iterable) === 'Set' || ArrayBuffer.isView(iterable)) return [...iterable];
  const iterator = iterable[Symbol.iterator]();
  const items: unknown[] = [];
  try {
    for (const item of { [Symbol.iterator]: () => iterator }) {
      if (items.push(item) > MAX_ITERATED) {
        throw walker.refuse('TOO_LARGE', 'an iterator gave over 2,000,000 items; use .Stream');
      }
    }
  } catch (error) {
    drained.set(iterator, () => {
      throw error;
    });
    throw error;
  }
  if (items.length) drained.set(iterator, () => items);
  return drained.get(iterator)?.() ?? items;
}

export function objectOfMap(map: Map<unknown, unknown>, walker: Walker): AnyObject {
  const object: AnyObject = {};
  for (const [key, value] of map) {
    if (!['string', 'number', 'bigint'].includes(typeof key)) {
      throw walker.refuse('BAD_MAP_KEY', 'a Map key is not a string, number or bigint; convert the keys');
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
    `expected a list of models, got ${tagOf(models)}; was the relation loaded? If it is async, use .Stream`,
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
