// Counts a relation's rows in a subquery.
import { isObject } from '../../runtime/core/kinds.js';
import { columnsIn } from '../projection/rows/condition.js';
import type { Args, Tally } from '../projection/source.js';
import { invoke, lookUp } from '../projection/table.js';
import type { Join } from './joins.js';
import { layoutOf } from './schema.js';
import {
  type Callback,
  copyWith,
  extrasOf,
  type Piece,
  piecesOf,
  quoted,
  separated,
  sqlOf,
  whereOf,
} from './sql.js';

/** What a count reads from. */
interface Rows {
  source: unknown;
  nameOf(column: string): string;
}

/** A column's name in the database. 0.45 works it out from its `casing` option. */
function nameIn(db: unknown, column: unknown): string {
  const casing = lookUp(db, 'dialect', 'casing');
  return String(casing ? invoke(casing, 'getColumnCasing', column) : lookUp(column, 'name'));
}

function tableRows(db: unknown, { target }: Join): Rows {
  const { table, columns } = layoutOf(db, target);
  return { source: table, nameOf: (key) => nameIn(db, lookUp(columns, key)) };
}

/** Drizzle writes this query, so a `where` means what it would mean in `with`. The database folds it into the count. */
function filteredRows(db: unknown, join: Join, where: unknown, keys: string[], alias: string): Rows {
  const { isLegacy, target } = join;
  const nameOf = (key: string): string => `_${keys.indexOf(key)}`;
  const extras = keys.map((key): [string, Callback] => [
    nameOf(key),
    (columns, { sql }) => sql`${columns[key]}`,
  ]);
  const builder = lookUp(db, 'query', target);
  // Raw SQL in a `where` may name the table by the alias that it has in `with`.
  const tableConfig = Object.assign({}, lookUp(builder, 'tableConfig'), { tsName: alias });
  const source = invoke(isLegacy ? copyWith(builder, { tableConfig }) : builder, 'findMany', {
    columns: {},
    ...whereOf(isLegacy, undefined, join.where, where),
    ...extrasOf(isLegacy, Object.fromEntries(extras)),
  });
  return { source, nameOf };
}

function equalities(left: Piece[], right: Piece[]): Piece[] {
  return separated(
    left.map((column, index) => [column, ' = ', right[index]]),
    ' and ',
  );
}

/** `alias` is the one that Drizzle 0.45 gives the relation. */
export function countOf(
  db: unknown,
  join: Join,
  { where }: Args,
  { filter, isExistence }: Tally,
  alias: string,
): Callback {
  const { isLegacy, parent, target, parentKeys, targetKeys, through } = join;
  const { source, nameOf } = [join.where, where].some(isObject)
    ? filteredRows(db, join, where, [...targetKeys, ...columnsIn(filter)], alias)
    : tableRows(db, join);
  const inRows = (key: string): string => `"_rows".${quoted(nameOf(key))}`;
  const inLink = (name: string): string => `"_link".${quoted(name)}`;

  return (columns, { sql }) => {
    // As text, since Drizzle 0.45 would strip the table from a column, or give it another.
    const parents = parentKeys.map((key) => {
      const table = String(lookUp(columns[key], 'table', Symbol.for('drizzle:Name')));
      return `${quoted(table)}.${quoted(nameIn(db, lookUp(layoutOf(db, parent).columns, key)))}`;
    });
    const targets = targetKeys.map(inRows);
    // Each side stands where Drizzle puts it, since SQLite compares by the collation of the left one.
    const tie = through
      ? [
          ...[
            ' join ',
            through.table,
            ' "_link" on ',
            ...equalities(through.targetNames.map(inLink), targets),
          ],
          ...[' where ', ...equalities(parents, through.parentNames.map(inLink))],
        ]
      : [' where ', ...(isLegacy ? equalities(targets, parents) : equalities(parents, targets))];
    const test = filter ? [' and ', ...piecesOf(filter, sql, layoutOf(db, target).columns, inRows)] : [];
    // Not `exists`, for which Postgres may read the whole table in advance. With no row this gives null.
    const [start, end] = isExistence ? ['(select 1 from ', ' limit 1)'] : ['(select count(*) from ', ')'];
    return sqlOf(sql, [start, source, ' "_rows"', ...tie, ...test, end]);
  };
}
