// Runs a plan on a repository.
import { badArgument } from '../projection/refusals.js';
import { plansIn } from '../projection/result.js';
import { type Args, NO_ABILITIES, type Plan, type Source } from '../projection/source.js';
import { invoke, lookUp } from '../projection/table.js';
import { callListeners, trapUnloaded } from './entity-code.js';
import { optionsOf, VOCABULARY } from './options.js';
import { dataSourceOf, type Repository } from './orm.js';
import { addCounts, addFilters, canCount } from './rows.js';
import { Entity, entityOf } from './schema.js';

/** The query builder's method for each of the repository's. */
const GETTERS: Record<string, string> = {
  find: 'getMany',
  findAndCount: 'getMany',
  findOne: 'getOne',
  findOneOrFail: 'getOneOrFail',
};

/** A repository's own `find` may add a filter, as for a tenant. It is called, and nothing is fetched past it. */
export function isOverridden(repository: Repository, method: string): boolean {
  return lookUp(repository, method) !== lookUp(repository.manager.getRepository(repository.target), method);
}

/** Asked apart from the rows: given a `select`, TypeORM 1 counts the distinct values of its columns. */
export async function totalOf(repository: Repository, args: Args): Promise<unknown> {
  if (isOverridden(repository, 'findAndCount'))
    return lookUp(await invoke(repository, 'findAndCount', { ...args, take: 1 }), 1);
  const { where, withDeleted, cache, comment } = args;
  return repository.manager.count(repository.target, {
    where,
    withDeleted,
    cache,
    comment,
    loadEagerRelations: false,
  });
}

export function sourceOf(repository: Repository): Source {
  const joins = ({ relationLoadStrategy }: Args): boolean =>
    (relationLoadStrategy ?? dataSourceOf(repository.manager).options.relationLoadStrategy) !== 'query';

  function viaBuilder(method: string, plan: Plan): unknown {
    const { manager, metadata, target } = repository;
    const take = method.startsWith('findOne') ? 1 : (plan.limit ?? plan.args.take);
    const options = { ...plan.args, ...optionsOf(plan), take, loadEagerRelations: false };
    const builder = manager.createQueryBuilder(target, metadata.name).setFindOptions(options);
    addFilters(builder, plan, metadata.name);
    return invoke(builder.callListeners(!joins(plan.args)), GETTERS[method] ?? method);
  }

  return {
    // Read at each call: a projection may be made before its data source is initialized, or a subscriber is added.
    get table() {
      return new Entity(dataSourceOf(repository.manager), repository.metadata);
    },
    vocabulary: VOCABULARY,
    listMethod: 'find',
    abilities(method, table, _relation, args) {
      // Through a relation, `where` and `order` choose the parents too, by the very rows that are joined.
      if (args.where || args.order || isOverridden(repository, method)) return NO_ABILITIES;
      return { ...NO_ABILITIES, filter: joins(args), count: canCount(entityOf({ table })) };
    },
    check(method, { args }, dto) {
      if (method.startsWith('findOne') && !args.where) throw badArgument(`${method} needs a where`, dto.name);
      if (lookUp(args.cache, 'id') === undefined) return;
      const reason =
        'a cache id would give one fieldset or context the rows of another. Write cache: milliseconds';
      throw badArgument(reason, dto.name);
    },
    async fetch(method, plan, dto) {
      const isOwn = isOverridden(repository, method);
      // An overridden method calls the listeners itself, and those may read an eager relation.
      const loadEagerRelations = plansIn(plan).some((inner) => entityOf(inner).hasListeners);
      const given = await (isOwn
        ? invoke(repository, method, { loadEagerRelations, ...plan.args, ...optionsOf(plan) })
        : viaBuilder(method, plan));
      const found = isOwn && method === 'findAndCount' ? lookUp(given, 0) : given;
      trapUnloaded(plan, found, dto);
      if (!isOwn && joins(plan.args)) await callListeners(repository.manager, plan, found);
      await addCounts(repository.manager, plan, found);
      return found;
    },
  };
}
