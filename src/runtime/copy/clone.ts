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
  // A subclass may have state that only it can copy.
  if (depth > 2) return value;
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

function cloneGraph(root: object): unknown {
  const copies = new Map<object, object>();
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

/** A new Map, Set or object of what `convert` makes of each value. */
export function mapValues(values: object | null | undefined, convert: Convert): unknown {
  if (values == null) return values;
  const copy = isMap(values) ? new Map(values) : isSet(values) ? new Set(values) : { ...values };
  convertMembers(copy, convert);
  return copy;
}
