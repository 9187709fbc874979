// Filters and counts, which TypeORM's find options have no words for.
import type { AnyObject } from '../../runtime/core/kinds.js';
import { hasStandIns, rowsByPlan } from '../projection/result.js';
import type { Filter } from '../projection/rows/condition.js';
import type { Plan, Tally } from '../projection/source.js';
import type { Builder, Manager } from './orm.js';
import { type Entity, entityOf } from './schema.js';

/** SQLite takes no expression deeper than 1,000, and a composite key adds a level for each parent. */
const MOST_PARENTS = 500;

const KEY_DOMAINS = ['number', 'digits', 'text', 'uuid'];

function sqlOf(filter: Filter, alias: string, builder: Builder, name: string): string {
  if ('filters' in filter) {
    const parts = filter.filters.map((part, index) => sqlOf(part, alias, builder, `${name}_${index}`));
    return `(${parts.join(` ${filter.kind.toUpperCase()} `)})`;
  }
  const column = `${alias}.${filter.column}`;
  if (filter.kind !== 'compare') return `${column} IS ${filter.kind === 'null' ? '' : 'NOT '}NULL`;
  builder.setParameter(name, filter.value);
  return `${column} ${filter.comparator} :${name}`;
}

/** A relation's filter goes in the condition of its join. In `where` it would drop parents too. */
export function addFilters(builder: Builder, root: Plan, rootAlias: string): void {
  const joins = builder.expressionMap.joinAttributes;
  if (root.filter) builder.andWhere(sqlOf(root.filter, rootAlias, builder, 'dto'));

  function addUnder(plan: Plan, alias: string): void {
    for (const [name, { plans }] of plan.relations) {
      const { metadata } = entityOf(plan).relations.get(name) ?? {};
      const join = joins.find(({ parentAlias, relation }) => parentAlias === alias && relation === metadata);
      for (const inner of plans) {
        if (join && inner.filter) {
          const sql = sqlOf(inner.filter, join.alias.name, builder, `dto${joins.indexOf(join)}`);
          join.condition = join.condition ? `${join.condition} AND ${sql}` : sql;
        }
        // An embedded object has no join.
        addUnder(inner, join?.alias.name ?? alias);
      }
    }
  }
  addUnder(root, rootAlias);
}

/** Whether a row's key is the very value that the database holds, so that a count can be matched with the row. */
export function canCount({ metadata, columns, embedded }: Entity): boolean {
  const isPlain = (name: string): boolean => KEY_DOMAINS.includes(columns.get(name)?.domain?.kind ?? '');
  return !embedded && metadata.primaryColumns.every(({ propertyPath }) => isPlain(propertyPath));
}

async function count(
  start: () => Builder,
  key: string[],
  name: string,
  tally: Tally,
  rows: AnyObject[],
): Promise<void> {
  const textOf = (values: unknown[]): string => JSON.stringify(values.map(String));
  const textIn = (row: AnyObject): string => textOf(key.map((column) => row[column]));
  const ids = [
    ...new Map(
      rows.map((row) => [textIn(row), Object.fromEntries(key.map((column) => [column, row[column]]))]),
    ).values(),
  ];
  const counts = new Map<string, unknown>();
  for (let first = 0; first < ids.length; first += MOST_PARENTS) {
    const builder = start().select('COUNT(*)', 'total');
    builder.innerJoin(`parent.${name}`, 'item', tally.filter && sqlOf(tally.filter, 'item', builder, 'dto'));
    for (const [index, column] of key.entries())
      builder.addSelect(`parent.${column}`, `key${index}`).addGroupBy(`parent.${column}`);
    for (const group of await builder.andWhereInIds(ids.slice(first, first + MOST_PARENTS)).getRawMany())
      counts.set(textOf(key.map((_, index) => group[`key${index}`])), group.total);
  }
  for (const row of rows) row[tally.key] = counts.get(textIn(row)) ?? 0;
}

/** Counts after the main query, for the parents that it gave. In that query each joined row would count again. */
export async function addCounts(manager: Manager, root: Plan, found: unknown): Promise<void> {
  const { withDeleted, cache, comment } = root.args;
  for (const [plan, rows] of rowsByPlan(root, found, hasStandIns)) {
    const { target, primaryColumns } = entityOf(plan).metadata;
    const key = primaryColumns.map(({ propertyName }) => propertyName);
    const start = (): Builder =>
      manager
        .createQueryBuilder(target, 'parent')
        .setFindOptions({ withDeleted, cache, comment, loadEagerRelations: false });
    for (const [name, { tallies }] of plan.relations) {
      for (const tally of tallies) await count(start, key, name, tally, rows);
    }
  }
}
