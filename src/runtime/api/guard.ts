import { DtoError } from '../core/errors.js';
import type { Key } from '../core/key.js';
import { isObject } from '../core/kinds.js';
import { type Guard, registry, type Secrets } from '../core/secrets.js';

type GuardOptions = {
  /** Names that no key may have. They match whole, ignoring case, `_` and `-`. */
  never: readonly string[];
  /** Told of each key that is left out. If it throws, so does the output call. The default warns. */
  onLeak?: ((leak: DtoError) => unknown) | undefined;
};

function plainName(name: string): string {
  return name.toLowerCase().replaceAll('_', '').replaceAll('-', '');
}

/** One of 32 bits for a letter, the same in either case. Any other character may match anything. */
function initialOf(name: string): number {
  const letter = (String.prototype.charCodeAt.call(name, 0) | 0x20) - 0x61;
  return letter >= 0 && letter < 26 ? 1 << letter : -1;
}

function secretsOf(guards: Guard[]): Secrets {
  const names = new Set(guards.flatMap((guard) => [...guard.names]));
  // Most keys are settled by their first letter, with no new string and nothing kept.
  const initials = [...names].reduce((bits, name) => bits | initialOf(name), 0);
  const secrets: Secrets = {
    has: (name) => (initials & initialOf(name)) !== 0 && names.has(plainName(name)),
    clears(first: Key) {
      for (let key = first; !secrets.has(key.name); key = key.following) {
        if (key.following !== key) continue;
        first.clearOf = secrets;
        return true;
      }
      return false;
    },
    report(leak, dto, key) {
      const name = plainName(key);
      for (const guard of guards) if (guard.names.has(name)) guard.onLeak(leak, dto, name);
    },
  };
  return secrets;
}

function enforce(guards: Guard[]): void {
  registry.guards = guards;
  registry.secrets = guards.length > 0 ? secretsOf(guards) : undefined;
}

function warnOnce(): Guard['onLeak'] {
  const warned = new Set<string>();
  return (leak, dto, name) => {
    const subject = `${dto} ${name}`;
    if (!warned.has(subject)) console.warn(`${leak.code}: ${leak.message}`);
    warned.add(subject);
  };
}

function checkOptions(options: unknown): void {
  const { never, onLeak, ...others } = isObject(options) ? options : { never: undefined, onLeak: undefined };
  const isName = (name: unknown): boolean => typeof name === 'string' && plainName(name) !== '';
  const hasNames = Array.isArray(never) && [...never].every(isName);
  if (hasNames && (onLeak === undefined || typeof onLeak === 'function') && !Object.keys(others).length)
    return;
  throw new DtoError(
    'BAD_ARGUMENT',
    "it takes a list of names and an optional function: { never: ['password'], onLeak }",
    {
      dto: 'guard',
    },
  );
}

/**
 * From now on, no output method in this process writes a key of these names, at any depth. The keys of a
 * Record are data, and are exempt. Calls add up, and each returns the function that undoes it.
 *
 * @example
 * guard({ never: ['password', 'passwordHash'], onLeak: (leak) => logger.error(leak) });
 */
export function guard(options: GuardOptions): () => void {
  checkOptions(options);
  const { never, onLeak } = options;
  const added: Guard = {
    names: new Set(never.map(plainName)),
    onLeak: onLeak ? (leak) => onLeak(leak) : warnOnce(),
  };
  enforce([...registry.guards, added]);
  return () => enforce(registry.guards.filter((other) => other !== added));
}
