// Turns a plan into TypeORM's `select` and `relations`.
import { isObject } from '../../runtime/core/kinds.js';
import type { Args, Plan, Vocabulary } from '../projection/source.js';
import { entriesOf, lookUp } from '../projection/table.js';
import type { ColumnMetadata, RelationMetadata } from './orm.js';
import { type Entity, entityOf } from './schema.js';

export const VOCABULARY: Vocabulary = {
  relations: 'relations',
  columns: ['select', 'relations', 'join', 'loadRelationIds'],
  order: 'order',
  limit: 'take',
  offset: 'skip',
  paging: [],
  harmless: ['relationLoadStrategy'],
  isOff: (value) => !value,
  ascending: (column) => ({ [column]: 'ASC' }),
  // A relation has no argument of its own: `where` and `order` reach into it.
  argsOf({ where, order, relationLoadStrategy }, name) {
    const own = [where].flat().flatMap((part) => lookUp(part, name) ?? []);
    return { where: own.length > 0 && own, order: lookUp(order, name), relationLoadStrategy };
  },
};

function addPath(tree: Args, [name = '', ...rest]: string[]): Args {
  const inner = tree[name];
  tree[name] = rest.length === 0 || addPath(isObject(inner) ? inner : {}, rest);
  return tree;
}

/** With `take` or `skip`, TypeORM sorts only by what is selected, so the relations in `order` are joined too. */
function sortedRelations(entity: Entity, order: unknown): Args {
  return Object.fromEntries(
    entriesOf(order).flatMap(([name, inner]) => {
      const relation = entity.relations.get(name);
      return relation && inner ? [[name, sortedRelations(relation.table(), inner)]] : [];
    }),
  );
}

/** The columns, at either end, that a relation's foreign keys point at. They need not be primary. */
function referencedBy(relation: RelationMetadata | undefined): ColumnMetadata[] {
  return [relation, relation?.inverseRelation]
    .flatMap((end) => (end ? [...end.joinColumns, ...end.inverseJoinColumns] : []))
    .flatMap(({ referencedColumn }) => referencedColumn ?? []);
}

/** `links` are the relations that are fetched to and from these rows. */
function selectOf(plan: Plan, links: (RelationMetadata | undefined)[]): Args {
  const { args, columns, spare, isWhole } = plan;
  const { metadata, embedded } = entityOf(plan);
  const prefix = embedded ? `${embedded.propertyPath}.` : '';
  const names = new Set([...columns, spare]);
  const referenced = links.flatMap(referencedBy);
  const select: Args = {};
  for (const column of metadata.columns.filter(({ propertyPath }) => propertyPath.startsWith(prefix))) {
    const path = column.propertyPath.slice(prefix.length).split('.');
    if (column.isVirtual) {
      // No row shows it, but a `@RelationId` is made from it.
      if (isWhole) select[path.join('.')] = true;
      continue;
    }
    const isRead = names.has(path[0]) && (column.isSelect || path.length === 1);
    // Without its keys a row would be merged with another, or lose its related rows.
    const isKey = column.isPrimary || !!column.referencedColumn || referenced.includes(column);
    const isLock = !!args.lock && (column.isVersion || column.isUpdateDate);
    if (isRead || isKey || isLock || lookUp(args.order, ...path)) addPath(select, path);
  }
  return select;
}

export function optionsOf(plan: Plan, from?: RelationMetadata): { select: Args; relations: Args } {
  const entity = entityOf(plan);
  const linkOf = (name: string): RelationMetadata | undefined => entity.relations.get(name)?.metadata;
  const select = selectOf(plan, [from, ...[...plan.relations.keys()].map(linkOf)]);
  const relations = sortedRelations(entity, plan.args.order);
  for (const [name, { plans }] of plan.relations) {
    for (const inner of plans)
      ({ select: select[name], relations: relations[name] } = optionsOf(inner, linkOf(name)));
  }
  const [outermost = '', ...rest] = entity.embedded?.propertyPath.split('.') ?? [];
  // Inside an embedded object, TypeORM looks for the `select` of a relation by its whole path once more.
  if (outermost && !(outermost in select)) {
    const value = rest.reduceRight((inner: Args, step) => ({ [step]: inner }), select);
    Object.defineProperty(select, outermost, { value });
  }
  return { select, relations };
}
