// The methods that all the makers share.
import { DtoError } from '../runtime/index.js';
import { fork, FORK, type Part, withState } from './state.js';

type Kind = 'mapper' | 'stateful' | 'mutating' | 'mutator';

export function checkFunction(
  kind: Kind,
  value: unknown,
): asserts value is (...values: unknown[]) => unknown {
  if (typeof value !== 'function')
    throw new DtoError('BAD_ARGUMENT', `expected a function, got ${typeof value}`, { dto: kind });
}

/** Joins parts into one function, which forks by joining their forks. */
function join<Parts extends Part[]>(
  parts: [...Parts],
  run: (value: unknown, ...parts: Parts) => unknown,
): Part;
function join(parts: Part[], run: (value: unknown, ...parts: Part[]) => unknown): Part {
  const forkSelf: Part[typeof FORK] = (forkPart) => join(parts.map(forkPart), run);
  return Object.assign((value: unknown) => run(value, ...parts), { [FORK]: forkSelf });
}

function onceOnly(part: Part, label: string): Part {
  const guard = withState({ isSpent: false }, (state) => {
    if (state.isSpent)
      throw new DtoError('CALLED_TWICE', 'a function made with once() was called a second time', {
        dto: label,
      });
    state.isSpent = true;
  });
  return join([guard, part], (value, spend, run) => (spend(value), run(value)));
}

export function make(kind: Kind, part: unknown, givenName?: string): Part {
  checkFunction(kind, part);
  const name = givenName ?? part.name;
  const label = name ? `${kind}(${name})` : kind;
  const passesResult = kind === 'mapper' || kind === 'stateful';
  const branch = (predicate: Part, other: unknown): Part => {
    checkFunction(kind, other);
    return make(
      kind,
      join([predicate, part, other], (value, test, yes, no) => (test(value) ? yes(value) : no(value))),
    );
  };
  // It passes on one argument, so the index that `Array.prototype.map` adds reaches no function.
  const self = (value: unknown): unknown => (kind === 'mutator' ? void part(value) : part(value));
  return Object.assign(Object.defineProperty(self, 'name', { value: name }), {
    [FORK]: (forkPart: (part: Part) => Part) => make(kind, forkPart(part), name),
    andThen(next: unknown) {
      checkFunction(kind, next);
      return make(
        kind,
        join([part, next], (value, first, second) => {
          const result = first(value);
          return second(passesResult ? result : value);
        }),
      );
    },
    when(predicate: unknown) {
      checkFunction(kind, predicate);
      const start = kind === 'mutator' ? branch(predicate, () => undefined) : {};
      return Object.assign(start, { orElse: (other: unknown) => branch(predicate, other) });
    },
    named: (newName: string) => make(kind, part, newName),
    once: () => make(kind, onceOnly(part, label), name),
    clone: () => fork(self),
    toString: () => label,
  });
}
