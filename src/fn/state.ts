// State, and how `clone` forks it.
import { cloneValue } from '../runtime/index.js';

/** Registered, because the ESM and CommonJS copies of this module may meet in one chain. */
export const FORK = Symbol.for('impl_dto.fork');

/** A function of one value. One that holds state, or has parts that may, knows how to fork itself. */
export interface Part {
  (value: unknown): unknown;
  [FORK]?: (forkPart: (part: Part) => Part) => Part;
}

export function withState<State>(state: State, step: (state: State, value: unknown) => unknown): Part {
  return Object.assign((value: unknown) => step(state, value), {
    [FORK]: () => withState(cloneValue(state), step),
  });
}

/** A part that stands twice in a chain is forked once, so both places still share their state. */
export function fork(part: Part, forks = new Map<Part, Part>()): Part {
  const forked = forks.get(part) ?? part[FORK]?.((inner) => fork(inner, forks)) ?? part;
  forks.set(part, forked);
  return forked;
}
