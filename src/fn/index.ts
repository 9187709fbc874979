// Reusable field mappers: plain functions that can be chained, guarded, named and forked.
import { cloneValue, DtoError } from '../runtime/index.js';
import { checkFunction, make } from './compose.js';
import { withState } from './state.js';
import type { Mapper, Mutating, Mutator } from './types.js';

export type { Mapper, Mutating, Mutator };

/**
 * A function from one value to another.
 *
 * @example
 * const double = mapper((n: number) => n * 2).when((n) => n > 0).orElse(() => 0);
 */
export function mapper<Input, Output>(map: (value: Input) => Output, name?: string): Mapper<Input, Output>;
export function mapper(map: unknown, name?: string): unknown {
  return make('mapper', map, name);
}

/** A mapper that returns its value, to start a chain with. */
export function identity<Value>(): Mapper<Value, Value> {
  return mapper((value: Value) => value, 'identity');
}

/**
 * A mapper with state, which `step` changes in place. It starts from a copy of `initial`.
 *
 * @example
 * const numbered = stateful({ count: 0 }, (state, name: string) => `${++state.count}. ${name}`);
 */
export function stateful<State extends object, Input, Output>(
  initial: State,
  step: (state: State, value: Input) => Output,
  name?: string,
): Mapper<Input, Output>;
export function stateful(initial: unknown, step: unknown, name?: string): unknown {
  checkFunction('stateful', step);
  const state = cloneValue(initial);
  // A primitive could never change, and an instance could not be forked.
  if (Object.is(state, initial)) {
    throw new DtoError(
      'BAD_ARGUMENT',
      'the state must be a plain object, array, Map or Set, as in { count: 0 }',
      { dto: 'stateful' },
    );
  }
  return make('stateful', withState(state, step), name ?? step.name);
}

/** A function that changes its target and returns a result. A stateful one keeps its state. */
export function mutating<Target, Output>(
  change: (target: Target) => Output,
  name?: string,
): Mutating<Target, Output>;
export function mutating(change: unknown, name?: string): unknown {
  return make('mutating', change, name);
}

/** A function that changes its target and returns nothing. A stateful one keeps its state. */
export function mutator<Target>(change: (target: Target) => void, name?: string): Mutator<Target>;
export function mutator(change: unknown, name?: string): unknown {
  return make('mutator', change, name);
}
