// Turns a plan into the argument of Drizzle's relational queries, and runs it.
import { plansIn } from '../projection/result.js';
import { type Args, NO_ABILITIES, type Plan, type Source, type Vocabulary } from '../projection/source.js';
import { COST, entriesOf, invoke, lookUp } from '../projection/table.js';
import { kindOf } from './columns.js';
import { countOf } from './counts.js';
import { joinOf } from './joins.js';
import { checkAliases, readTextColumns, textColumnsOf } from './postgres.js';
import { layoutOf, tableOf } from './schema.js';
import { type Callback, copyWith, extrasOf, whereOf } from './sql.js';

const VOCABULARY: Vocabulary = {
  relations: 'with',
  columns: ['columns'],
  order: 'orderBy',
  limit: 'limit',
  offset: 'offset',
  paging: [],
  harmless: ['extras', 'comment'],
  isOff: (value) => !value,
  ascending:
    (column): Callback =>
    (columns, tools) =>
      invoke(tools, 'asc', columns[column]),
};

interface Database {
  db: unknown;
  isLegacy: boolean;
  isLegacyPostgres: boolean;
}

function argsOf(database: Database, plan: Plan, alias: string): Args {
  const { db, isLegacy, isLegacyPostgres } = database;
  const { table, args, spare, filter, limit } = plan;
  const isNested = plan.path.length > 0;
  const columns: Args = {};
  const extras: Record<string, Callback> = {};
  const related: Args = {};

  if (spare && isNested && table.columns.get(spare)?.cost === COST.large)
    extras._spare = (_, { sql }) => sql`1`;
  else if (spare) columns[spare] = true;
  const texts = isLegacyPostgres ? textColumnsOf(db, plan) : undefined;
  for (const name of plan.columns) {
    const extra = texts?.get(name)?.extra;
    if (extra) extras[name] = extra;
    else columns[name] = true;
  }
  for (const [name, { plans, tallies, args }] of plan.relations) {
    for (const inner of plans) related[inner.key] = argsOf(database, inner, `${alias}_${inner.key}`);
    const join = tallies.length > 0 && joinOf(db, table.name, name);
    if (join)
      for (const tally of tallies) extras[tally.key] = countOf(db, join, args, tally, `${alias}_${name}`);
  }
  return {
    ...args,
    ...(filter && whereOf(isLegacy, filter, args.where)),
    ...(limit !== undefined && { limit }),
    ...extrasOf(isLegacy, extras, args.extras),
    columns,
    with: related,
  };
}

/** `with` takes each relation once. For a second fetch, a copy of the builder knows it under a second name. */
function builderFor(db: unknown, root: Plan): unknown {
  const builder = lookUp(db, 'query', root.table.name);
  const twins = plansIn(root).flatMap(({ table, relations }) =>
    [...relations].flatMap(([name, { plans }]) => plans.slice(1).map(({ key }) => ({ table, name, key }))),
  );
  if (twins.length === 0) return builder;
  const schema = Object.fromEntries(entriesOf(lookUp(builder, 'schema')));
  for (const { table, name, key } of twins) {
    const config = schema[table.name];
    const relations = Object.create(null, Object.getOwnPropertyDescriptors(lookUp(config, 'relations')));
    // Not enumerable: Drizzle looks for a relation's opposite among those that are.
    Object.defineProperty(relations, key, { value: relations[name] });
    schema[table.name] = copyWith(config, { relations });
  }
  return copyWith(builder, { schema, tableConfig: schema[root.table.name] });
}

export function sourceOf(db: unknown, name: string): Source {
  const { isLegacy, table } = layoutOf(db, name);
  const dialect = /^(Pg|SQLite)/.exec(kindOf(table))?.[0];
  const database = { db, isLegacy, isLegacyPostgres: isLegacy && dialect === 'Pg' };
  return {
    table: tableOf(db, name),
    vocabulary: VOCABULARY,
    listMethod: 'findMany',
    abilities: (_method, parent, relation) =>
      dialect
        ? { filter: true, count: !!joinOf(db, parent.name, relation), limit: true, secondFetch: true }
        : NO_ABILITIES,
    check(_method, plan, dto) {
      if (database.isLegacyPostgres) checkAliases(plan, name, dto);
    },
    async fetch(method, plan) {
      const query = invoke(builderFor(db, plan), method, argsOf(database, plan, name));
      // Started at once: to await the query itself would start it after a synchronous driver's transaction has ended.
      const found = await invoke(query, 'execute');
      if (database.isLegacyPostgres) readTextColumns(db, plan, found);
      return found;
    },
  };
}
