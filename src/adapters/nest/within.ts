// Finds and replaces values inside a handler's result, such as the serializer in `{ user: new UserResponse(row) }`.
import { type AnyObject, isObject } from '../../runtime/core/kinds.js';

type Test<Found> = (value: unknown) => value is Found;

/** Whether a value is sent as its own properties. Bytes, streams and whatever has a `toJSON` are not. */
function isContainer(value: unknown): value is AnyObject {
  return (
    typeof value === 'object' && isObject(value) && !value.toJSON && !value.pipe && !ArrayBuffer.isView(value)
  );
}

/** No getter is called, since one may start a query. */
const ownValue = (container: AnyObject, key: string): unknown =>
  Object.getOwnPropertyDescriptor(container, key)?.value;

export function findWithin<Found>(result: unknown, isFound: Test<Found>): Found[] {
  const found = new Set<Found>();
  const containers = new Set<AnyObject>();
  function visit(value: unknown): void {
    if (isFound(value)) found.add(value);
    else if (isContainer(value)) containers.add(value);
  }
  visit(result);
  for (const container of containers) {
    if (Array.isArray(container)) container.forEach(visit);
    else for (const key of Object.keys(container)) visit(ownValue(container, key));
  }
  return [...found];
}

/** A copy keeps its class, whose decorators may hide some of its properties. */
function copyWith(container: AnyObject, changes: [key: string, value: unknown][]): unknown {
  if (Array.isArray(container)) return Object.assign([...container], Object.fromEntries(changes));
  const changed = changes.map(([key, value]) => [
    key,
    { value, enumerable: true, writable: true, configurable: true },
  ]);
  const properties = { ...Object.getOwnPropertyDescriptors(container), ...Object.fromEntries(changed) };
  return Object.create(Object.getPrototypeOf(container), properties);
}

/** The result is left as it is. Only the objects on the way to a replacement are copied. */
export function substitute(result: unknown, replacements: ReadonlyMap<unknown, unknown>): unknown {
  const known = new Map(replacements);
  function visit(value: unknown): unknown {
    if (known.has(value)) return known.get(value);
    if (!isContainer(value)) return value;
    known.set(value, value);
    const changes = Object.keys(value).flatMap((key): [string, unknown][] => {
      const before = ownValue(value, key);
      const after = visit(before);
      return Object.is(before, after) ? [] : [[key, after]];
    });
    if (changes.length > 0) known.set(value, copyWith(value, changes));
    return known.get(value);
  }
  return replacements.size > 0 ? visit(result) : result;
}

/** Every replacement starts before any is awaited, so that the loaders of a list of serializers can batch. */
export async function replaceWithin<Found>(
  result: unknown,
  isFound: Test<Found>,
  replace: (found: Found) => unknown,
): Promise<unknown> {
  const pairs = findWithin(result, isFound).map(async (found) => [found, await replace(found)] as const);
  return pairs.length > 0 ? substitute(result, new Map(await Promise.all(pairs))) : result;
}
