// Turns what a collection holds into the list or object that a walker takes, or says why it cannot.
import { type AnyObject, isIterable, isMap, isObject, isThenable, setOwn, tagOf } from '../core/kinds.js';
import type { Visitor } from './visitor.js';

/** What a snapshot's data was made from, if its keys are data. Its next walk must treat them so too. */
export const MADE_FROM = Symbol.for('impl_dto.madeFrom');

/** These have no `constructor`, so plain objects need not be asked for the mark. */
const PROTOTYPES = {
  Map: { __proto__: null, [MADE_FROM]: 'Map' },
  Record: { __proto__: null, [MADE_FROM]: 'Record' },
};

export function markedData(madeFrom: keyof typeof PROTOTYPES): AnyObject {
  return Object.create(PROTOTYPES[madeFrom]);
}

export function objectOfMap(map: Map<unknown, unknown>, visitor: Visitor): AnyObject {
  const object: AnyObject = {};
  for (const [key, value] of map) {
    if (!['string', 'number', 'bigint'].includes(typeof key)) {
      throw visitor.refuse('BAD_MAP_KEY', 'a Map key must be a string, number or bigint');
    }
    setOwn(object, String(key), value);
  }
  return object;
}

/** For `null`, `undefined` or a promise. */
export function refuseModel(model: unknown, visitor: Visitor): object {
  if (model == null)
    return visitor.refuse('NULL_MODEL', `expected a row, got ${model}; use .Option if it may be missing`);
  // In a list of promises, the rest are promises too.
  visitor.drop([model, visitor.sources]);
  return visitor.refuse('PROMISE_MODEL', 'expected a row, got a promise; is an await missing?');
}

export function refuseStream(visitor: Visitor): object {
  return visitor.refuse(
    'STREAM_AS_VALUE',
    'a stream cannot be sent as one value; call .toStream() on a .Stream, or collect its rows in an array',
  );
}

/** The source of a Vec or a Stream. */
export function checkedList(models: unknown, visitor: Visitor): Iterable<unknown> {
  if (isIterable(models)) return models;
  if (isThenable(models)) throw refuseModel(models, visitor);
  throw visitor.refuse(
    'NOT_A_LIST',
    `expected an array of rows, got ${tagOf(models)}; was the relation loaded? For an async source, use .Stream`,
  );
}

export function checkedRecord(models: unknown, visitor: Visitor): AnyObject {
  if (isMap(models)) return objectOfMap(models, visitor);
  if (isThenable(models)) throw refuseModel(models, visitor);
  if (isObject(models) && typeof models === 'object' && !isIterable(models)) return models;
  throw visitor.refuse(
    'NOT_A_RECORD',
    `expected an object or Map of rows, got ${tagOf(models)}; for an array, use .Vec`,
  );
}
