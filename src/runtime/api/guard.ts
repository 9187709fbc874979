import { DtoError } from '../core/errors.js';
import type { Key } from '../core/key.js';
import { isObject, tagOf } from '../core/kinds.js';
import { type Guard, registry, type Secrets } from '../core/secrets.js';

type GuardOptions = {
  /**
   * The keys to leave out. A name matches a whole key, ignoring case, `_` and `-`. A regular expression is
   * tested on the key as it is written.
   */
  never: readonly (string | RegExp)[];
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

/** `search`, since `test` on a global expression would go on from its last match. */
const matches = (patterns: RegExp[], key: string): boolean =>
  patterns.some((pattern) => key.search(pattern) >= 0);

function secretsOf(guards: Guard[]): Secrets {
  const names = new Set(guards.flatMap((guard) => [...guard.names]));
  const patterns = guards.flatMap((guard) => guard.patterns ?? []);
  // Most keys are settled by their first letter, with no new string and nothing kept.
  const initials = [...names].reduce((bits, name) => bits | initialOf(name), 0);
  const isNamed = (name: string): boolean => (initials & initialOf(name)) !== 0 && names.has(plainName(name));
  const secrets: Secrets = {
    has: patterns.length > 0 ? (name) => isNamed(name) || matches(patterns, name) : isNamed,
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
      for (const guard of guards)
        if (guard.names.has(name) || matches(guard.patterns ?? [], key)) guard.onLeak(leak, dto, name);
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

const wildcards = new Set<string>();

/** A `*` matches only itself, so a guard that relies on one would let every secret through in silence. */
function warnOfWildcard(name: string): void {
  if (!name.includes('*') || wildcards.has(name)) return;
  wildcards.add(name);
  const parts = name.split('*').map((part) => part.replace(/[$()+./?[\\\]^{|}]/g, '\\$&'));
  const source = `^${parts.join('.*')}$`.replace(/^\^\.\*(?!\$$)|\.\*\$$/g, '');
  console.warn(`guard: the * in ${JSON.stringify(name)} is not a wildcard. Write /${source}/i instead.`);
}

function checkOptions(options: unknown): void {
  const { never, onLeak, ...others } = isObject(options) ? options : { never: undefined, onLeak: undefined };
  const isName = (name: unknown): boolean =>
    typeof name === 'string' ? plainName(name) !== '' : tagOf(name) === 'RegExp';
  const hasNames = Array.isArray(never) && [...never].every(isName);
  if (hasNames && (onLeak === undefined || typeof onLeak === 'function') && !Object.keys(others).length)
    return;
  throw new DtoError(
    'BAD_ARGUMENT',
    "expected an array of names or regular expressions, and an optional function: { never: ['password', /token$/i], onLeak }",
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
 * guard({ never: ['password', /token$/i], onLeak: (leak) => logger.error(leak) });
 */
export function guard(options: GuardOptions): () => void {
  checkOptions(options);
  const { never, onLeak } = options;
  const names = never.filter((name) => typeof name === 'string');
  names.forEach(warnOfWildcard);
  const added: Guard = {
    names: new Set(names.map(plainName)),
    // Copies, since a search writes to `lastIndex`, and the caller's may be frozen.
    patterns: never.filter((name) => typeof name !== 'string').map((pattern) => new RegExp(pattern)),
    onLeak: onLeak ? (leak) => onLeak(leak) : warnOnce(),
  };
  enforce([...registry.guards, added]);
  return () => enforce(registry.guards.filter((other) => other !== added));
}
