// The value rules: what each kind of value becomes in JSON. Every output method goes through here.
import { toBase64 } from './bytes/encoding.js';
import { itemsOf, objectOfMap } from './collections.js';
import { Contents, isContents } from './contents.js';
import { Holder } from './holder.js';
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
import { shortcut } from './shortcuts.js';
import type { Walker } from './walker.js';

const BOXES: Record<string, { prototype: { valueOf(): unknown } }> = { String, Number, Boolean, BigInt };

function isRawJson(value: AnyObject): value is { rawJSON: string } {
  return 'isRawJSON' in JSON && typeof JSON.isRawJSON === 'function' && JSON.isRawJSON(value);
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
    // Told by class where possible: V8 reads a property slowly at a place that has met many kinds of object.
    const contents = value instanceof Holder && value.call_toJSON_first;
    if (contents instanceof Contents) return contents.visit(walker);
    if (Array.isArray(value) && value.toJSON === undefined && value.then === undefined)
      return walker.array(value);
    const output = isConverted === true ? undefined : shortcut(walker, value);
    if (output !== undefined) return output;
    const { toJSON } = value;
    if (toJSON === undefined && isPlain(value)) return walker.object(value);
    // A wrapper of another copy of the runtime.
    if (toJSON !== undefined && isContents(value.call_toJSON_first))
      return value.call_toJSON_first.visit(walker);
    return convertInstance(walker, value, isConverted ? undefined : toJSON);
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
    const result: unknown = toJSON.call(value, `${walker.key ?? ''}`);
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
