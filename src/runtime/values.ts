// The value rules: what each kind of value becomes in JSON. Every output method goes through here.
import { toIsoString } from './bytes/dates.js';
import { toBase64 } from './bytes/encoding.js';
import { itemsOf, objectOfMap } from './collections.js';
import { isContents } from './contents.js';
import {
  type AnyObject,
  isAsyncIterable,
  isBytes,
  isIterable,
  isMap,
  isObject,
  isThenable,
  tagOf,
} from './kinds.js';
import type { Walker } from './walker.js';

const BOXES: Record<string, { prototype: { valueOf(): unknown } }> = { String, Number, Boolean, BigInt };

function isRawJson(value: AnyObject): value is { rawJSON: string } {
  const engine: JSON & { isRawJSON?(value: unknown): boolean } = JSON;
  return !!engine.isRawJSON?.(value);
}

/**
 * Gives a value that is not a JSON primitive to the walker in its JSON form. Returns `undefined` if it
 * is omitted. `isConverted` marks what `toJSON` gave, on which `JSON.stringify` does not call it again.
 */
export function convert<Out>(walker: Walker<Out>, value: unknown, isConverted?: boolean): Out | undefined {
  if (!isObject(value)) return typeof value === 'bigint' ? walker.value(`${value}`) : undefined;
  // A failure is kept and the walk runs out, so that promises in the remaining fields are still seen.
  if (walker.failure !== undefined) return walker.drop(value);
  try {
    // Arrays are asked apart: V8 reads a property slowly at a place that has met many kinds of object.
    if (Array.isArray(value) && value.toJSON === undefined && value.then === undefined)
      return walker.array(value);
    const { toJSON } = value;
    if (toJSON === undefined && isPlain(value)) return walker.object(value);
    const contents = toJSON !== undefined && value.call_toJSON_first;
    if (isContents(contents)) return contents.visit(walker);
    return convertInstance(walker, value, !isConverted && toJSON);
  } catch (error) {
    walker.fail(error);
    return walker.drop(value);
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

function convertInstance<Out>(walker: Walker<Out>, value: AnyObject, toJSON: unknown): Out | undefined {
  // These two come before `toJSON`, which Buffer and some promise libraries define.
  if (isThenable(value)) return walker.promise(value);
  if (isBytes(value)) return walker.value(toBase64(value));
  if (typeof toJSON === 'function') {
    const result: unknown = toIsoString(value) ?? toJSON.call(value, `${walker.key ?? ''}`);
    if (!isObject(result)) return walker.value(result);
    walker.current ??= value;
    return convert(walker, result, true);
  }
  if (typeof value === 'function') return undefined;
  if (isContents(value)) {
    // The place of the spread wrapper, not of this property of it.
    walker.key = undefined;
    return value.tripwire.copied;
  }
  if (isRawJson(value)) return walker.raw(value);
  const primitive = unbox(value);
  if (primitive !== undefined) return walker.value(primitive);
  walker.current ??= value;
  if (isMap(value)) return walker.object(objectOfMap(value, walker));
  if (isIterable(value)) return walker.array(itemsOf(value, walker));
  if (isAsyncIterable(value)) throw walker.refuseStream();
  return walker.object(value);
}

function unbox(value: AnyObject): unknown {
  const tag = tagOf(value);
  try {
    const primitive = BOXES[tag]?.prototype.valueOf.call(value);
    // `JSON.stringify` honours a box's own `toString` and `valueOf` for these two.
    return typeof primitive === 'string' ? String(value) : typeof primitive === 'number' ? +value : primitive;
  } catch {
    return undefined; // It only carries a box's tag.
  }
}
