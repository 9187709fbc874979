// The copies that a mapper makes where its expansion does not spell them out.
import { isMap, isObject, tagOf } from '../core/kinds.js';

type Convert = (value: unknown) => unknown;

/** How many prototypes stand above a value. Unlike `instanceof`, this holds across realms. */
function depthOf(value: object): number {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype ? depthOf(prototype) + 1 : 0;
}

const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === 'Set';

/** A copy that still holds the original's members, or else the instance itself. */
function shallowCopy(value: object): object {
  if (Array.isArray(value)) return [...value];
  const depth = depthOf(value);
  if (depth <= 1) return Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value));
  // A Buffer's own `slice` shares its memory.
  if (ArrayBuffer.isView(value) && 'length' in value) return Uint8Array.prototype.slice.call(value);
  if (ArrayBuffer.isView(value))
    return new DataView(value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength));
  // A subclass may have state that only it can copy. That of Mongoose's Map is only its tie to a document.
  if (depth > 2 && !('$isMongooseMap' in value)) return value;
  if (isMap(value)) return new Map(value);
  if (isSet(value)) return new Set(value);
  const tag = tagOf(value);
  if (tag === 'ArrayBuffer') return ArrayBuffer.prototype.slice.call(value, 0);
  return tag === 'Date' ? new Date(+value) : value;
}

function convertMembers(copy: object, convert: Convert): void {
  if (Array.isArray(copy)) {
    for (let index = 0; index < copy.length; index++) copy[index] = convert(copy[index]);
  } else if (isMap(copy)) {
    // Keys stay, since a copy of one would find nothing.
    for (const [key, member] of copy) copy.set(key, convert(member));
  } else if (isSet(copy)) {
    const members = [...copy];
    copy.clear();
    for (const member of members) copy.add(convert(member));
  } else if (isObject(copy) && !ArrayBuffer.isView(copy)) {
    // The spread made each key an own property, so assigning to `__proto__` does not reach its setter.
    for (const key of Object.keys(copy)) copy[key] = convert(copy[key]);
  }
}

/** `copies` may bring the root's shallow copy. */
function cloneGraph(root: object, copies = new Map<object, object>()): unknown {
  const copyOf: Convert = (value) => {
    if (typeof value !== 'object' || value === null) return value;
    const copy = copies.get(value) ?? shallowCopy(value);
    if (copy !== value) copies.set(value, copy);
    return copy;
  };
  const result = copyOf(root);
  // The loop also meets what is added as it runs, so neither depth nor a cycle needs recursion.
  for (const copy of copies.values()) convertMembers(copy, copyOf);
  return result;
}

/** Copies arrays, plain objects, dates, Maps, Sets and bytes at any depth. Other instances are kept. */
export function cloneValue<Value>(value: Value): Value;
export function cloneValue(value: unknown): unknown {
  // This part is small enough to be inlined, and serves most columns.
  if (typeof value !== 'object' || value === null) return value;
  return value instanceof Date && value.constructor === Date ? new Date(value.getTime()) : cloneGraph(value);
}

/** A plain Map, Set or object with the same members, whatever its class. An id or a Date has none. */
function plainCopy(values: object): object | undefined {
  if (isMap(values)) return new Map(values);
  if (isSet(values)) return new Set(values);
  if (Array.isArray(values) || depthOf(values) <= 1) return shallowCopy(values);
  if (tagOf(values) !== 'Object') return undefined;
  // An ORM's document keeps its data beside its parent and its state, and hands it over when asked.
  const data: unknown = 'toJSON' in values && typeof values.toJSON === 'function' ? values.toJSON() : values;
  return isObject(data) ? { ...data } : undefined;
}

/**
 * A new Map, Set or object of what `convert` makes of each value, or else of their clones. An object keeps
 * only the keys that match `keys`.
 */
export function mapValues(values: unknown, convert?: Convert, keys?: RegExp): unknown {
  if (typeof values !== 'object' || values === null) return values;
  const copy = plainCopy(values);
  if (!convert) return copy ? cloneGraph(values, new Map([[values, copy]])) : cloneValue(values);
  if (!copy) return {};
  if (keys) for (const key of Object.keys(copy)) if (!keys.test(key)) Reflect.deleteProperty(copy, key);
  convertMembers(copy, convert);
  return copy;
}
