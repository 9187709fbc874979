import { isIterable, isObject, tagOf } from './kinds.js';

/** For each object that was searched, how many levels of it. */
export type Searched = Map<unknown, number>;

/**
 * Marks as handled the promises inside a value that will not be written, since Node ends the process
 * at an unhandled rejection. It starts no work: it calls no getter, mapper or lazy thenable.
 */
export function ignoreRejections(root: unknown, searched: Searched, levels = Infinity): void {
  const queue: [value: unknown, levels: number][] = [[root, levels]];
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    const [value, left] = entry;
    if (!isObject(value) || left <= (searched.get(value) ?? 0)) continue;
    const search = (member: unknown): unknown => isObject(member) && queue.push([member, left - 1]);
    try {
      searched.set(value, left);
      const tag = tagOf(value);
      if (tag === 'Promise') {
        const onValue = (settled: unknown): void => ignoreRejections(settled, searched, left);
        void Promise.prototype.then.call(value, onValue, Boolean);
      } else if (tag === 'Object') {
        for (const key in value) search(Object.getOwnPropertyDescriptor(value, key)?.value);
      } else if (['Array', 'Set', 'Map'].includes(tag) && isIterable(value)) {
        for (const item of value) search(item);
      }
    } catch {
      // A value that refuses to be looked at must not hide the failure being reported.
    }
  }
}
