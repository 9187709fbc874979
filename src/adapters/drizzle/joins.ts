// Which columns tie a relation's rows to their parent. 0.45 and 1.0 declare that in different ways.
import { isObject } from '../../runtime/core/kinds.js';
import { entriesOf, listOf, lookUp } from '../projection/table.js';
import { kindOf } from './columns.js';
import { layoutOf, targetOf } from './schema.js';

/** How a relation's rows belong to a parent. */
export interface Join {
  isLegacy: boolean;
  parent: string;
  target: string;
  /** The columns on each side, by their names in a row. */
  parentKeys: string[];
  targetKeys: string[];
  /** The relation's own filter. */
  where?: unknown;
  /** The table in the middle of a many-to-many relation, and the names of its columns for each side. */
  through?: { table: unknown; parentNames: string[]; targetNames: string[] };
}

/** In 0.45, a `many` takes its columns from the `one` that points back. */
function legacyJoinOf(db: unknown, parent: string, relation: unknown): Join | undefined {
  const target = targetOf(db, relation);
  const name = lookUp(relation, 'relationName');
  const [opposite, ...others] = entriesOf(layoutOf(db, target).relations)
    .map(([, other]) => other)
    .filter((other) =>
      name
        ? other !== relation && lookUp(other, 'relationName') === name
        : lookUp(other, 'referencedTable') === lookUp(relation, 'sourceTable'),
    );
  const keysOf = (table: string, side: string): (string | undefined)[] =>
    listOf(lookUp(opposite, 'config', side)).map(
      (column) =>
        entriesOf(layoutOf(db, table).columns).find(
          ([, own]) => lookUp(own, 'name') === lookUp(column, 'name'),
        )?.[0],
    );
  const isKnown = (keys: (string | undefined)[]): keys is string[] =>
    keys.length > 0 && !keys.includes(undefined);
  const [parentKeys, targetKeys] = [keysOf(parent, 'references'), keysOf(target, 'fields')];
  if (others.length > 0 || !isKnown(parentKeys) || !isKnown(targetKeys)) return undefined;
  return { isLegacy: true, parent, target, parentKeys, targetKeys };
}

function currentJoinOf(db: unknown, parent: string, relation: unknown): Join | undefined {
  const [where, table] = [lookUp(relation, 'where'), lookUp(relation, 'throughTable')];
  const isTable = (value: unknown): boolean => kindOf(value).endsWith('Table');
  // A reversed filter is one on the parent.
  if (lookUp(relation, 'isFilterReversed') && typeof where === 'object') return undefined;
  if (!isTable(lookUp(relation, 'sourceTable')) || !isTable(lookUp(relation, 'targetTable')))
    return undefined;
  if (table && !isTable(table)) return undefined;
  const namesOf = (columns: unknown, ...keys: string[]): string[] =>
    listOf(columns).map((column) => String(lookUp(column, '_', ...keys)));
  const throughNames = (side: string): string[] =>
    namesOf(lookUp(relation, 'through', side), 'column', 'name');
  return {
    isLegacy: false,
    parent,
    target: targetOf(db, relation),
    parentKeys: namesOf(lookUp(relation, 'sourceColumns'), 'key'),
    targetKeys: namesOf(lookUp(relation, 'targetColumns'), 'key'),
    where,
    through: table
      ? { table, parentNames: throughNames('source'), targetNames: throughNames('target') }
      : undefined,
  };
}

/** By Drizzle's own record of a table's relations, as a relation may be shared between schemas. */
const joins = new WeakMap<object, Map<string, Join | undefined>>();

/** Absent if the relation cannot be counted. */
export function joinOf(db: unknown, parent: string, name: string): Join | undefined {
  const { isLegacy, relations } = layoutOf(db, parent);
  if (!isObject(relations)) return undefined;
  const known = joins.get(relations) ?? new Map<string, Join | undefined>();
  if (!known.has(name)) {
    known.set(
      name,
      isLegacy ? legacyJoinOf(db, parent, relations[name]) : currentJoinOf(db, parent, relations[name]),
    );
    joins.set(relations, known);
  }
  return known.get(name);
}
