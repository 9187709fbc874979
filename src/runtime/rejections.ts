import { isIterable, isObject, tagOf } from './kinds.js';

/**
 * Marks as handled the promises inside a value that will not be written, since Node ends the process
 * at an unhandled rejection. It starts no work: it calls no getter, mapper or lazy thenable.
 */
export function ignoreRejections(root: unknown, seen = new Set<unknown>()): void {
  const queue = [root];
  while (queue.length) {
    const value = queue.pop();
    if (!isObject(value) || seen.has(value)) continue;
    try {
      seen.add(value);
      const tag = tagOf(value);
      if (tag === 'Promise') {
        void Promise.prototype.then.call(value, (settled) => ignoreRejections(settled, seen), Boolean);
      } else if (tag === 'Object') {
        for (const key in value) queue.push(Object.getOwnPropertyDescriptor(value, key)?.value);
      } else if (['Array', 'Set', 'Map'].includes(tag) && isIterable(value)) {
        for (const item of value) if (isObject(item)) queue.push(item);
      }
    } catch {
      // A value that refuses to be looked at must not hide the failure being reported.
    }
  }
}
