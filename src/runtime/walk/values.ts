// The value rules: what each kind of value becomes in JSON. Every output method goes through here.
import { toBase64 } from '../core/encoding.js';
import {
  type AnyObject,
  isAsyncIterable,
  isBytes,
  isIterable,
  isMap,
  isObject,
  isThenable,
  tagOf,
  viewOfBinary,
} from '../core/kinds.js';
import { MADE_FROM, objectOfMap, refuseStream } from './collections.js';
import { isContents, JSON_SETUP } from './contents.js';
import { itemsOf } from './one-shot.js';
import type { Visitor } from './visitor.js';

const BOXES: Record<string, { prototype: { valueOf(): unknown } }> = { String, Number, Boolean, BigInt };

function isRawJson(value: AnyObject): value is { rawJSON: string } {
  const engine: JSON & { isRawJSON?(value: unknown): boolean } = JSON;
  return !!engine.isRawJSON?.(value);
}

/**
 * Gives a value that is not a JSON primitive to the visitor in its JSON form. Returns `undefined` if it
 * is omitted. `isConverted` marks what `toJSON` gave, on which `JSON.stringify` does not call it again.
 */
export function convert<Output>(
  visitor: Visitor<Output>,
  value: unknown,
  isConverted?: boolean,
): Output | undefined {
  if (!isObject(value)) return typeof value === 'bigint' ? visitor.value(`${value}`) : undefined;
  // A failure is kept and the walk runs out, so that promises in the remaining fields are still seen.
  if (visitor.failure !== undefined) return visitor.drop(value);
  try {
    // Arrays are asked apart: V8 reads a property slowly at a place that has met many kinds of object.
    if (Array.isArray(value) && value.toJSON === undefined && value.then === undefined)
      return visitor.array(value);
    const { toJSON } = value;
    if (toJSON === undefined && isPlain(value)) return visitor.object(value);
    const contents = toJSON !== undefined && value.dtoContents;
    if (isContents(contents)) return contents.visit(visitor);
    return convertInstance(visitor, value, !isConverted && toJSON);
  } catch (error) {
    visitor.fail(error);
    return visitor.drop(value);
  }
}

/** Whether an object with no `toJSON` is written as its own properties, without more questions. */
export function isPlain(value: AnyObject): boolean {
  return (
    value.constructor === Object &&
    value.then === undefined &&
    value[Symbol.iterator] === undefined &&
    value[Symbol.asyncIterator] === undefined
  );
}

function convertInstance<Output>(
  visitor: Visitor<Output>,
  value: AnyObject,
  toJSON: unknown,
): Output | undefined {
  // These two come before `toJSON`, which Buffer and some promise libraries define.
  if (isThenable(value)) return visitor.promise(value);
  if (isBytes(value)) return visitor.value(toBase64(value));
  if (typeof toJSON === 'function') {
    const result: unknown = visitor.isoString(value) ?? toJSON.call(value, `${visitor.key ?? ''}`);
    if (!isObject(result)) return visitor.value(result);
    visitor.current ??= value;
    return convert(visitor, result, true);
  }
  if (typeof value === 'function') return undefined;
  if (isContents(value)) {
    // The place of the spread wrapper, not of this property of it.
    visitor.key = undefined;
    return value.tripwire.copied;
  }
  if (isRawJson(value)) return visitor.raw(value);
  const primitive = primitiveIn(value);
  if (primitive !== undefined) return visitor.value(primitive);
  const binary = viewOfBinary(value);
  if (binary) return visitor.value(toBase64(binary));
  visitor.current ??= value;
  if (isMap(value)) return visitor.entries(objectOfMap(value, visitor));
  const madeFrom = value[MADE_FROM];
  if (madeFrom) return visitor.entries(value, madeFrom === 'Record' ? JSON_SETUP.definition : undefined);
  if (isIterable(value)) return visitor.array(guardedItemsOf(value, visitor));
  if (isAsyncIterable(value)) throw refuseStream(visitor);
  return visitor.object(value);
}

/** The platform's lists of named values, and their iterators, are written as pairs. The name in each is a key. */
function guardedItemsOf(iterable: Iterable<unknown>, visitor: Visitor): readonly unknown[] {
  const items = itemsOf(iterable, visitor);
  if (!/^(Headers|URLSearchParams|FormData)\b/.test(tagOf(iterable))) return items;
  return items.filter((pair) => !Array.isArray(pair) || !visitor.withholds(pair[0], pair[1], pair[0]));
}

function unbox(value: AnyObject): unknown {
  try {
    return BOXES[tagOf(value)]?.prototype.valueOf.call(value);
  } catch {
    return undefined; // It only carries a box's tag.
  }
}

/** `JSON.stringify` honours a box's own `toString` and `valueOf` for a string and a number. */
function primitiveIn(value: AnyObject): unknown {
  const primitive = unbox(value);
  return typeof primitive === 'string' ? String(value) : typeof primitive === 'number' ? +value : primitive;
}
