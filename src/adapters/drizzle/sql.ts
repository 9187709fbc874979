// Builds SQL with the tools that Drizzle hands to a callback, since nothing here may import it.
import { type AnyObject, isObject } from '../../runtime/core/kinds.js';
import type { Filter } from '../projection/rows/condition.js';
import type { Args } from '../projection/source.js';
import { invoke, lookUp } from '../projection/table.js';

interface Sql {
  (texts: readonly string[], ...parts: unknown[]): unknown;
  param(value: unknown, column: unknown): unknown;
}

/** What Drizzle calls for a `where` or an extra. The columns carry the alias that the table has there. */
export type Callback = (columns: AnyObject, tools: { sql: Sql }) => unknown;

/** A string is SQL of our own, and never a value. Anything else is one of Drizzle's objects. */
export type Piece = unknown;

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const separated = (lists: Piece[][], separator: string): Piece[] =>
  lists.flatMap((pieces, index) => (index > 0 ? [separator, ...pieces] : pieces));

/** Drizzle takes long over each part of a statement, so neighbouring text becomes one. */
export function sqlOf(sql: Sql, pieces: Piece[]): unknown {
  const texts = [''];
  for (const piece of pieces) texts.push(typeof piece === 'string' ? texts.pop() + piece : '');
  return sql(texts, ...pieces.filter((piece) => typeof piece !== 'string'));
}

/** `nameOf` gives a column as the statement refers to it. */
export function piecesOf(
  filter: Filter,
  sql: Sql,
  columns: unknown,
  nameOf: (column: string) => Piece,
): Piece[] {
  if ('filters' in filter) {
    const parts = filter.filters.map((part) => piecesOf(part, sql, columns, nameOf));
    return ['(', ...separated(parts, ` ${filter.kind} `), ')'];
  }
  const [name, column] = [nameOf(filter.column), lookUp(columns, filter.column)];
  if (filter.kind !== 'compare') return [name, filter.kind === 'null' ? ' is null' : ' is not null'];
  // From SQLite, Drizzle reads every number but 1 as false.
  if (filter.value === false && lookUp(column, 'columnType') === 'SQLiteBoolean') return [name, ' <> 1'];
  return [name, ` ${filter.comparator} `, sql.param(filter.value, column)];
}

/** A `where` that holds the caller's own ones and a filter. */
export function whereOf(isLegacy: boolean, filter: Filter | undefined, ...wheres: unknown[]): Args {
  const own: unknown[] = wheres.filter(isObject);
  if (!filter && own.length < 2) return own.length > 0 ? { where: own[0] } : {};
  const ours: Callback = (columns, { sql }) =>
    filter &&
    sqlOf(
      sql,
      piecesOf(filter, sql, columns, (column) => columns[column]),
    );
  if (!isLegacy) return { where: { AND: filter ? [...own, { RAW: ours }] : own } };
  const both: Callback = (columns, tools) => {
    const parts = own.map((where) => (typeof where === 'function' ? where(columns, tools) : where));
    // Raw SQL may have an `or` in it.
    return invoke(tools, 'and', ...parts.map((part) => part && tools.sql`(${part})`), ours(columns, tools));
  };
  return { where: both };
}

/** An `extras` that holds the caller's own and ours. */
export function extrasOf(isLegacy: boolean, ours: Record<string, Callback>, own?: unknown): Args {
  if (Object.keys(ours).length === 0) return {};
  if (!isLegacy) return { extras: Object.assign({}, own, ours) };
  const both: Callback = (columns, tools) => ({
    ...(typeof own === 'function' ? own(columns, tools) : own),
    ...Object.fromEntries(
      Object.entries(ours).map(([key, extra]) => [key, invoke(extra(columns, tools), 'as', key)]),
    ),
  });
  return { extras: both };
}

/** A copy of one of Drizzle's objects, with some properties changed. */
export function copyWith(original: unknown, changes: object): unknown {
  return Object.assign(Object.create(Object.getPrototypeOf(original)), original, changes);
}
