// Makes a call of a projection, in no ORM's words.
import { contextOf } from './contexts';
import { VALUES } from './data';
import { IN_ORDER } from './declarations';
import { defined } from './source';
import { mapValues, RELATIONS, TABLES } from './tables';

const columnsOf = (table, ...kinds) =>
  Object.entries(TABLES[table].columns).filter(([, { kind }]) => kinds.includes(kind));

/** `{ column, operator, value }`, or `{ any }` with a list of those. */
function conditionOf(random, table, isNested = false) {
  if (!isNested && random.oneIn(5)) return { any: [0, 1].map(() => conditionOf(random, table, true)) };
  const [column, { kind, isNullable }] = random.pick(columnsOf(table, 'int', 'flag', 'caseless'));
  const operators = kind === 'int' ? ['eq', 'ne', 'gt', 'gt', 'lt'] : ['eq', 'ne'];
  const operator = isNullable && random.oneIn(4) ? 'isNull' : random.pick(operators);
  return { column, operator, value: random.pick(VALUES[kind].slice(0, 4)) };
}

/** It ends in the key, so that no two rows tie. */
function orderOf(random, table) {
  const first = random.maybe(2, (part) => part.pick(columnsOf(table, 'int', 'flag', 'text', 'caseless'))[0]);
  const columns = new Set([first ?? [], TABLES[table].key].flat());
  return [...columns].map((column) => [column, random.pick(['asc', 'desc'])]);
}

/** The argument for a list of rows. */
function listOf(random, table, mustOrder) {
  const limit = random.maybe(5, (part) => part.pick([1, 2, 2, 3, 5, 0]));
  const offset = random.maybe(limit === undefined ? 20 : 3, (part) => part.pick([1, 2, 0]));
  const isOrdered = random.oneIn(2) || mustOrder || limit !== undefined || offset !== undefined;
  const order = orderOf(random.fork(), table);
  const where = random.maybe(4, (part) => conditionOf(part, table));
  // Each ORM draws from `rare` the arguments that it alone has.
  const rare = random.maybe(6, (part) => part.below(1000));
  return defined({ where, order: isOrdered ? order : undefined, limit, offset, rare });
}

/** The argument of each relation that has one. `false` and `undefined` switch a relation off. */
function relationsOf(random, table, reached, program, orm) {
  const entries = Object.entries(RELATIONS[table]).flatMap(([name, { target, isList, through }]) => {
    const part = random.fork();
    if (!reached[name]) return [];
    const off = part.maybe(program.isCareful ? 5 : 100, (inner) => [name, inner.pick([false, undefined])]);
    if (off && orm.canSwitchOff) return [off];
    // With no order of the caller's, SQLite gives rows as they are stored, but not through a junction or a join.
    // Postgres moves a row that is updated.
    const mustOrder = reached[name][IN_ORDER] && (through || orm.joinsLists || orm.dialect !== 'sqlite');
    const own = isList && (mustOrder || !orm.joinsLists || part.oneIn(4)) && listOf(part, target, mustOrder);
    const args = defined({ ...own, ...nestedOf(part, target, reached[name], program, orm) });
    return Object.keys(args).length > 0 || part.oneIn(4) ? [[name, args]] : [];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** `counts` has the argument of each of Prisma's `_count`. */
function nestedOf(random, table, reached, program, orm) {
  // Prisma refuses a `_count` in which all are off.
  const countOf = (part, name) =>
    program.isCareful && name !== Object.keys(reached._count)[0] && part.oneIn(3)
      ? false
      : { where: conditionOf(part, RELATIONS[table][name].target) };
  return {
    relations: relationsOf(random.fork(), table, reached, program, orm),
    counts: random.maybe(
      2,
      (part) => reached._count && mapValues(reached._count, (_, name) => countOf(part, name)),
    ),
  };
}

/** The same argument with every relation that is read, but for those that it switches off. */
function withEvery(args, { _count, ...reached }) {
  const given = args.relations ?? {};
  const relations = mapValues(reached, (inner, name) =>
    name in given && !given[name] ? false : withEvery(given[name] ?? {}, inner),
  );
  return defined({ ...args, relations, counts: args.counts ?? (_count && mapValues(_count, () => ({}))) });
}

function fieldsOf(random, { offered }) {
  const pathOf = (part) =>
    part.pick([...offered, 'g']) + (part.oneIn(4) ? `.${part.pick([...'abcdef', 'total'])}` : '');
  return random.some(1, 4, pathOf).join(',');
}

/** A list that the caller wants in `.model`, by its first key column. */
function alsoOf(random, table) {
  const lists = Object.entries(RELATIONS[table]).filter(([, { isList, through }]) => isList && !through);
  const [name, { target }] = random.pick(lists);
  return { name, column: TABLES[target].key[0] };
}

export function callOf(random, program, data, orm) {
  const { table } = program;
  const method = random.maybe(2, (part) => part.pick(orm.methods)) ?? orm.methods[0];
  const [by, ...others] = TABLES[table].key;
  const canStream = others.length === 0 && !(table === 'tag' && orm.hasCustomSerial);
  const isList = method === orm.methods[0];
  const batches = random.maybe(6, (part) =>
    isList && canStream ? { by, size: part.pick([1, 2, 4]) } : undefined,
  );
  const also = random.maybe(10, (part) => (batches ? undefined : alsoOf(part, table)));
  const reached = {
    ...program.reached,
    ...(also && { [also.name]: { ...program.reached[also.name], [IN_ORDER]: true } }),
  };
  const own = listOf(random.fork(), table, true);
  const nested = nestedOf(random.fork(), table, reached, program, orm);
  // TypeORM keeps the order of a relation in that of the query, which a stream refuses.
  const stream = orm.joinsLists && JSON.stringify(nested).includes('order') ? undefined : batches;
  const args = defined({ ...(stream ? { where: own.where } : own), ...nested });
  return {
    method,
    args,
    /** What whole rows are fetched with. */
    wholeArgs: withEvery(stream ? { ...args, order: [[by, 'asc']] } : args, reached),
    /** The row that a method of one row is about. */
    row: random.pick(data.rows[table]),
    context: contextOf(random.fork(), Object.values(program.files).join('')),
    fields: random.maybe(4, (part) => fieldsOf(part, program)),
    also,
    stream,
    slice: random.maybe(8, (part) => (isList && !stream ? part.pick([[1], [0, 2], [-2, 5]]) : undefined)),
    isInTransaction: random.maybe(8, () => true),
    isExtended: random.maybe(4, () => true),
  };
}
