// Counts a relation's rows in a subquery. Drizzle writes the inner part, so the caller's `where` means what it
// would mean in `with`.
import type { Args, Tally } from '../projection/source.js';
import { entriesOf, invoke, listOf, lookUp } from '../projection/table.js';
import { kindOf } from './columns.js';
import { layoutOf, targetOf } from './schema.js';
import { type Callback, copyWith, extrasOf, type Sql, whereOf } from './sql.js';

/** How a relation's rows belong to a parent. */
export interface Join {
  isLegacy: boolean;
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
  return { isLegacy: true, target, parentKeys, targetKeys };
}

function currentJoinOf(db: unknown, relation: unknown): Join | undefined {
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
    target: targetOf(db, relation),
    parentKeys: namesOf(lookUp(relation, 'sourceColumns'), 'key'),
    targetKeys: namesOf(lookUp(relation, 'targetColumns'), 'key'),
    where,
    through: table
      ? { table, parentNames: throughNames('source'), targetNames: throughNames('target') }
      : undefined,
  };
}

/** Absent if the relation cannot be counted. */
export function joinOf(db: unknown, parent: string, name: string): Join | undefined {
  const { isLegacy, relations } = layoutOf(db, parent);
  const relation = lookUp(relations, name);
  return isLegacy ? legacyJoinOf(db, parent, relation) : currentJoinOf(db, relation);
}

/** The target's keys, as `_key0` and so on, of every parent's rows. The database folds this into the count. */
function rowsOf(db: unknown, join: Join, args: Args, { filter }: Tally, alias: string): unknown {
  const { isLegacy, target, targetKeys } = join;
  const keys = targetKeys.map((key, index): [string, Callback] => [
    `_key${index}`,
    (columns, { sql }) => sql`${columns[key]}`,
  ]);
  const builder = lookUp(db, 'query', target);
  // Raw SQL in a `where` may name the table by the alias that it has in `with`.
  const tableConfig = Object.assign({}, lookUp(builder, 'tableConfig'), { tsName: alias });
  return invoke(isLegacy ? copyWith(builder, { tableConfig }) : builder, 'findMany', {
    columns: {},
    ...whereOf(isLegacy, filter, join.where, args.where),
    ...extrasOf(isLegacy, Object.fromEntries(keys)),
  });
}

function equalities(sql: Sql, left: unknown[], right: unknown[]): unknown {
  return sql.join(
    left.map((column, index) => sql`${column} = ${right[index]}`),
    sql` and `,
  );
}

/** `alias` is the one that Drizzle 0.45 gives the relation. */
export function countOf(db: unknown, join: Join, args: Args, tally: Tally, alias: string): Callback {
  const { isLegacy, parentKeys, targetKeys, through } = join;
  return (columns, { sql }) => {
    const parents = parentKeys.map((key) => columns[key]);
    const targets = targetKeys.map((_, index) => sql`"_rows".${sql.identifier(`_key${index}`)}`);
    const links = (names: string[]): unknown[] => names.map((name) => sql`"_link".${sql.identifier(name)}`);
    const rows = sql`${rowsOf(db, join, args, tally, alias)} "_rows"`;
    // Each side stands where Drizzle puts it, since SQLite compares by the collation of the left one.
    const from = through
      ? sql`${rows} join ${through.table} "_link" on ${equalities(sql, links(through.targetNames), targets)}
          where ${equalities(sql, parents, links(through.parentNames))}`
      : sql`${rows} where ${isLegacy ? equalities(sql, targets, parents) : equalities(sql, parents, targets)}`;
    return tally.isExistence
      ? sql`case when exists (select 1 from ${from}) then 1 else 0 end`
      : sql`(select count(*) from ${from})`;
  };
}
