// Questions about a value. None uses `instanceof`, which fails on values from another realm, as in Jest.

export type AnyObject = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is AnyObject {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** `Map` for a Map, `Uint8Array` for a Buffer, and so on. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  const { then }: { then?: unknown } = value ?? 0;
  // The first test is the cheaper, and settles it for almost every value.
  return then !== undefined && typeof then === 'function';
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && typeof value[Symbol.iterator] === 'function';
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && typeof value[Symbol.asyncIterator] === 'function';
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return tagOf(value) === 'Map' && isIterable(value);
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array';
}

/** The bytes of an ArrayBuffer or a DataView. */
export function viewOfBinary(value: object): ArrayBufferView | undefined {
  if (ArrayBuffer.isView(value)) return tagOf(value) === 'DataView' ? value : undefined;
  return isArrayBuffer(value) ? new Uint8Array(value) : undefined;
}

function isArrayBuffer(value: object): value is ArrayBufferLike {
  return ['ArrayBuffer', 'SharedArrayBuffer'].includes(tagOf(value)) && 'byteLength' in value;
}

/** Assignment, except that a key of `__proto__` stays a key. */
export function setOwn(target: AnyObject, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    target[key] = value;
  }
}

/**
 * V8 has many inner forms of string, and `text.length` is slow for good at a place that has met five. Adding
 * nothing tells it that this is some string, which is all that it needs to know.
 */
export function lengthOf(text: string): number {
  return ('' + text).length;
}
