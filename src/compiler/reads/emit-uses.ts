// Emits what a declaration does with lists, as data that only a projection looks at:
//   { lists: { liked: { likes: [['some', ['===', ['item', 'userId'], ['context', 'id']]]] } } }
import type { types as T } from '@babel/core';
import { ALWAYS, isContext, type RecordedUses } from '../../runtime/core/uses.js';
import type { Types } from '../unit.js';
import { emitData } from './emit-data.js';
import { listedFields } from './emit.js';
import type { Reads } from './index.js';
import type { Variable } from './operands.js';
import { pathOf } from './things.js';
import type { ListUse, Usage } from './usage.js';

type Entry = [path: string, uses: ListUse[]];

/** Leaves out what the field's reads imply, if `isListed` among them, and what the code that always runs makes moot. */
function entriesOf(usage: Usage, always: Usage | undefined, isListed: boolean, path: string[]): Entry[] {
  // A projection takes all that is under such a key to be used in any way.
  if (usage.isWhole || always?.isWhole || path.some((key) => key === '' || key.includes('.'))) return [];
  const inner = [...usage.properties].flatMap(([name, property]) =>
    entriesOf(property, always?.properties.get(name), isListed, [...path, name]),
  );
  const seemsFree = isListed && usage.properties.size > 0;
  if (always?.isUsedFreely) return inner;
  if (usage.isUsedFreely) return seemsFree ? inner : [[path.join('.'), [['any']]], ...inner];
  const isList = usage.uses.length > 0 || (seemsFree && usage.hasItems);
  return isList ? [[path.join('.'), usage.uses], ...inner] : inner;
}

/** The nestings in a value that is read whole are not emitted, so a context that they pass on is not followed. */
function losesContext(usage: Usage, isInWhole = false): boolean {
  const isLost = isInWhole || usage.isWhole;
  if (isLost && usage.nestings.some(({ context }) => isContext(context))) return true;
  return [...usage.properties.values()].some((inner) => losesContext(inner, isLost));
}

/** Only where something is read under the path, and not all. */
function mixedPaths({ mixed, usages }: Reads): string[] {
  const isEntered = (usage: Usage | undefined, [name, ...rest]: string[]): boolean =>
    !!usage &&
    !usage.isWhole &&
    (name === undefined ? !usage.isEmpty : isEntered(usage.properties.get(name), rest));
  const paths = [...mixed]
    .map(pathOf)
    .filter((path) => [...usages.values()].some((usage) => isEntered(usage, path)));
  return [...new Set(paths.map((path) => path.join('.')))];
}

export function emitUses(reads: Reads, t: Types): T.Expression {
  const { usages, changes, lendsContext, condition } = reads;
  const listed = new Map(listedFields(reads));
  const lists = [...usages].flatMap(([field, usage]) => {
    const entries = entriesOf(
      usage,
      field === ALWAYS ? undefined : usages.get(ALWAYS),
      listed.has(field),
      [],
    );
    return entries.length > 0 ? [[field, Object.fromEntries(entries)] as const] : [];
  });
  const uses: RecordedUses<Variable> = {};
  if (lists.length > 0) uses.lists = Object.fromEntries(lists);
  const mixed = mixedPaths(reads);
  if (mixed.length > 0) uses.mixed = mixed;
  if (changes.size > 0)
    uses.changes = changes.has(undefined) || [...changes].filter((key) => key !== undefined);
  if (lendsContext || [...usages.values()].some((usage) => losesContext(usage))) uses.lendsContext = true;
  if (condition && condition[0] !== 'unknown') uses.condition = condition;
  return emitData(uses, t);
}
