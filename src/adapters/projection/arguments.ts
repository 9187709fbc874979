// What the caller's own argument says of one table.
import { isObject } from '../../runtime/core/kinds.js';
import { type Abilities, type Args, NO_ABILITIES, type Vocabulary } from './source.js';

/** The keys that are not left out. */
export function keysOf(args: Args, vocabulary: Vocabulary): string[] {
  return Object.keys(args).filter((key) => args[key] === 0 || !vocabulary.isOff(args[key]));
}

/** Whether the caller names a relation only to say that it is not wanted, as in `notes: isOwner && { ... }`. */
export function isSwitchedOff(relations: unknown, name: string, vocabulary: Vocabulary): boolean {
  return isObject(relations) && Object.hasOwn(relations, name) && vocabulary.isOff(relations[name]);
}

export function limitOf(args: Args, vocabulary: Vocabulary): number | undefined {
  const limit = args[vocabulary.limit];
  return typeof limit === 'number' ? limit : undefined;
}

/** The caller's own limit and offset come first, and a filter or a count in the same query would come before them. */
export function abilitiesLeftBy(args: Args, abilities: Abilities, vocabulary: Vocabulary): Abilities {
  const { relations, order, limit, offset, harmless } = vocabulary;
  const others = keysOf(args, vocabulary).filter(
    (key) => !['where', relations, order, ...harmless].includes(key),
  );
  if (others.length === 0) return abilities;
  // Prisma takes a limit below 0 from the end.
  const isPlain = (key: string): boolean =>
    key === offset || (key === limit && (limitOf(args, vocabulary) ?? 0) > 0);
  return { ...NO_ABILITIES, limit: abilities.limit && others.every(isPlain) };
}
