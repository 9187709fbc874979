// A filter as Prisma's `where`.
import { isObject } from '../../runtime/core/kinds.js';
import type { Filter } from '../projection/rows/condition.js';
import type { Args } from '../projection/source.js';

const OPERATORS = { '=': 'equals', '<>': 'not', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' };

/** `Prisma.skip` is known by its one method. */
export const isOff = (value: unknown): boolean =>
  !value || (isObject(value) && typeof value.ifUndefined === 'function');

function whereOf(filter: Filter): Args {
  if ('filters' in filter) return { [filter.kind === 'and' ? 'AND' : 'OR']: filter.filters.map(whereOf) };
  if (filter.kind === 'compare') return { [filter.column]: { [OPERATORS[filter.comparator]]: filter.value } };
  return { [filter.column]: filter.kind === 'null' ? null : { not: null } };
}

/** The caller's keys stay at the top: `OR: []` matches no row there, and every row inside an `AND`. */
export function narrowed(own: unknown, filter: Filter | undefined, ...more: Args[]): Args {
  const where = isObject(own) && !isOff(own) ? own : {};
  const parts = [
    ...(isOff(where.AND) ? [] : [where.AND].flat()),
    ...(filter ? [whereOf(filter)] : []),
    ...more,
  ];
  return parts.length > 0 ? { ...where, AND: parts } : where;
}
