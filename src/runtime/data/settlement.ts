import type { Step } from '../core/errors.js';
import { isObject, setOwn } from '../core/kinds.js';
import { PROMISE_BYTES } from '../core/limits.js';
import type { Waiter, Walker } from '../walk/walker.js';
import { Builder } from './builder.js';

/**
 * The promises found in one result. Each starts as it is found and its value is walked as it arrives,
 * so the loads of one level all fall in the same tick, which is what lets a DataLoader batch them.
 */
export class Settlement implements Waiter<Builder> {
  /** How many promises were found. */
  count = 0;
  failure: unknown;
  #pending = 0;
  #size = 0;
  readonly #patches: [steps: Step[], data: unknown][] = [];
  /** A lazy query runs at each call of `then`, so one that is in two fields must share a promise. */
  readonly #started = new Map<unknown, Promise<unknown>>();
  #wake: (() => void) | undefined;

  fork(walker: Walker): Builder {
    return new Builder(walker.isoString, this).moveTo(walker);
  }

  defer(thenable: unknown, place: Builder, isWholeDto?: boolean): void {
    const promise = this.#started.get(thenable) ?? Promise.resolve(thenable);
    if (promise !== thenable) this.#started.set(thenable, promise);
    this.count++;
    this.#pending++;
    promise.then(
      (value) => this.#take(value, place, isWholeDto),
      (error: unknown) => this.abort(place.fail(error, 'REJECTED')),
    );
    // Promises widen a cycle level by level, far from the depth limit. Repeats cost more, to end it soon.
    place.size = this.#size;
    try {
      place.charge((PROMISE_BYTES + 16 * place.depth) * (1 + place.repeats()) ** 2);
    } catch (error) {
      this.abort(error);
    }
    this.#size = place.size;
  }

  #take(value: unknown, place: Builder, isWholeDto?: boolean): void {
    if (this.failure) return place.drop(value);
    const before = (place.size = this.#size);
    place.betweenFields();
    try {
      const steps = place.steps();
      const data = place.run({ visit: (visitor) => visitor.value(value) });
      this.#patches.push([steps, isWholeDto ? (data ?? null) : data]);
    } catch {
      return; // `run` has aborted this settlement.
    }
    this.#size += place.size - before;
    if (!--this.#pending) this.#wake?.();
  }

  abort(failure: unknown): void {
    this.failure ??= failure;
    this.#wake?.();
  }

  /** Waits for every promise, and puts each value in its place in `data`, which may be a list from row `first` on. */
  async fill(data: unknown, first = 0): Promise<unknown> {
    if (this.#pending && !this.failure) await new Promise<void>((wake) => (this.#wake = wake));
    if (this.failure) throw this.failure;
    const root = { data };
    for (const [steps, value] of this.#patches) {
      if (first) steps[0] = Number(steps[0]) - first;
      const path = ['data', ...steps];
      const key = `${path.pop()}`;
      const parent = path.reduce<unknown>((outer, step) => isObject(outer) && outer[step], root);
      if (!isObject(parent)) continue;
      if (value !== undefined) setOwn(parent, key, value);
      else if (!Array.isArray(parent)) delete parent[key];
    }
    return root.data ?? null;
  }
}
