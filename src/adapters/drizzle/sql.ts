// Builds SQL with the tools that Drizzle hands to a callback, since nothing here may import it.
import { type AnyObject, isObject } from '../../runtime/core/kinds.js';
import type { Filter } from '../projection/rows/condition.js';
import type { Args } from '../projection/source.js';
import { invoke, lookUp } from '../projection/table.js';

export interface Sql {
  (text: TemplateStringsArray, ...parts: unknown[]): unknown;
  identifier(name: string): unknown;
  join(parts: unknown[], separator: unknown): unknown;
}

/** What Drizzle calls for a `where` or an extra. The columns carry the alias that the table has there. */
export type Callback = (columns: AnyObject, tools: { sql: Sql }) => unknown;

const OPERATORS = { '=': 'eq', '<>': 'ne', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' };

function sqlOf(filter: Filter, columns: AnyObject, tools: object): unknown {
  if ('filters' in filter)
    return invoke(tools, filter.kind, ...filter.filters.map((part) => sqlOf(part, columns, tools)));
  const column = columns[filter.column];
  if (filter.kind !== 'compare')
    return invoke(tools, filter.kind === 'null' ? 'isNull' : 'isNotNull', column);
  // From SQLite, Drizzle reads every number but 1 as false.
  if (filter.value === false && lookUp(column, 'columnType') === 'SQLiteBoolean')
    return invoke(tools, 'ne', column, true);
  return invoke(tools, OPERATORS[filter.comparator], column, filter.value);
}

/** A `where` that holds the caller's own ones and a filter. */
export function whereOf(isLegacy: boolean, filter: Filter | undefined, ...wheres: unknown[]): Args {
  const own: unknown[] = wheres.filter(isObject);
  if (!filter && own.length < 2) return own.length > 0 ? { where: own[0] } : {};
  const ours: Callback = (columns, tools) => filter && sqlOf(filter, columns, tools);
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
