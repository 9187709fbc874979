// Where `guard` leaves the names that no output may have.
import type { DtoError } from './errors.js';
import type { Key } from './key.js';

/** The names of all the guards in force. It never changes: a new guard makes a new one. */
export interface Secrets {
  has(name: string): boolean;
  /** Whether it has none of the keys from this one on. If so, it says that in the key's `clearOf`. */
  clears(first: Key): boolean;
  /** Tells each guard of this name that a key was left out. */
  report(leak: DtoError, dto: string, name: string): void;
}

export interface Guard {
  /** In lower case, without `_` and `-`. */
  names: Set<string>;
  /** A guard that an older copy of the runtime made has none. */
  patterns?: RegExp[];
  onLeak(leak: DtoError, dto: string, name: string): void;
}

interface Registry {
  guards: Guard[];
  secrets: Secrets | undefined;
}

const REGISTRY = Symbol.for('impl_dto.guards');

function sharedRegistry(): Registry {
  const shared: typeof globalThis & { [REGISTRY]?: Registry } = globalThis;
  const own = { guards: [], secrets: undefined };
  // Unlike an assignment, this does not throw where the global object is frozen.
  if (!shared[REGISTRY]) Reflect.defineProperty(shared, REGISTRY, { value: own });
  return shared[REGISTRY] ?? own;
}

/** One for the process, so that a guard holds in the ESM and the CommonJS copy of the runtime alike. */
export const registry = /*#__PURE__*/ sharedRegistry();
