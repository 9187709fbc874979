// Filters and counts, which TypeORM's find options have no words for.
import { hasStandIns, rowsByPlan } from '../projection/result.js';
import type { Filter } from '../projection/rows/condition.js';
import type { Plan, Tally } from '../projection/source.js';
import { type Counts, fillTally, type Key, keyAsObject } from '../projection/tallies.js';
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

async function countsFor(
  builder: Builder,
  columns: string[],
  name: string,
  { filter }: Tally,
  keys: Key[],
): Promise<Counts> {
  builder.select('COUNT(*)', 'total');
  builder.innerJoin(`parent.${name}`, 'item', filter && sqlOf(filter, 'item', builder, 'dto'));
  for (const [index, column] of columns.entries())
    builder.addSelect(`parent.${column}`, `key${index}`).addGroupBy(`parent.${column}`);
  const groups = await builder.andWhereInIds(keys.map((key) => keyAsObject(key, columns))).getRawMany();
  return groups.map((group) => [columns.map((_, index) => group[`key${index}`]), group.total]);
}

/** Counts after the main query, for the parents that it gave. In that query each joined row would count again. */
export async function addCounts(manager: Manager, root: Plan, found: unknown): Promise<void> {
  const { withDeleted, cache, comment } = root.args;
  for (const [plan, rows] of rowsByPlan(root, found, hasStandIns)) {
    const { target, primaryColumns } = entityOf(plan).metadata;
    const columns = primaryColumns.map(({ propertyName }) => propertyName);
    const start = (): Builder =>
      manager
        .createQueryBuilder(target, 'parent')
        .setFindOptions({ withDeleted, cache, comment, loadEagerRelations: false });
    for (const [name, { tallies }] of plan.relations) {
      for (const tally of tallies)
        await fillTally(rows, tally, columns, MOST_PARENTS, (keys) =>
          countsFor(start(), columns, name, tally, keys),
        );
    }
  }
}
