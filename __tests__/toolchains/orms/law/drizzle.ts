// Holds Drizzle to the law. Its arguments are the dialect, and the name that Drizzle is installed under.
import { createClient } from '@libsql/client';
import { projection } from 'impl_dto.macro/drizzle';
import { ROLES, UNCOMMITTED } from './data';
import { holdToLaw, rolledBack } from './law';
import { startPostgres } from './postgres';
import { Code, defined, sourceOf } from './source';
import { JUNCTIONS, mapValues, RELATIONS, stored, TABLES } from './tables';

const [dialect, installed] = process.argv.slice(2);
const isSqlite = dialect === 'sqlite';
const orm = await import(installed);
const core = await import(`${installed}/${isSqlite ? 'sqlite' : 'pg'}-core`);
const { drizzle } = await import(`${installed}/${isSqlite ? 'libsql' : 'pglite'}`);
const isOld = !orm.defineRelations;

const custom = (type, fromDriver, toDriver) =>
  core.customType({ dataType: () => type, fromDriver, toDriver });

const SHARED = { int: core.integer, single: core.real, text: core.text, decimal: core.numeric };
const COLUMNS = {
  ...SHARED,
  // The schema does not say that the database ignores its case.
  caseless: core.text,
  changed: custom('text', (text) => text.toUpperCase()),
  ...(isSqlite
    ? {
        float: core.real,
        choice: (name) => core.text(name, { enum: ROLES }),
        uuid: core.text,
        flag: (name) => core.integer(name, { mode: 'boolean' }),
        big: custom('text', BigInt, String),
        date: custom('text', (text) => new Date(text)),
        json: (name) => core.text(name, { mode: 'json' }),
      }
    : {
        float: core.doublePrecision,
        choice: core.pgEnum('Role', ROLES),
        uuid: core.uuid,
        flag: core.boolean,
        big: (name) => core.bigint(name, { mode: 'bigint' }),
        date: core.timestamp,
        json: core.jsonb,
      }),
};

const tableOf = core.sqliteTable ?? core.pgTable;

const tables = mapValues(TABLES, ({ key, columns }, table) =>
  tableOf(
    stored(table),
    mapValues(columns, ({ kind, isNullable }, name) => {
      const column = COLUMNS[kind](stored(name));
      return String(key) === name ? column.primaryKey() : isNullable ? column : column.notNull();
    }),
    (own) => (key.length > 1 ? [core.primaryKey({ columns: key.map((name) => own[name]) })] : []),
  ),
);

function oldSchema() {
  const relationsOf = (table) => (helpers) =>
    defined(
      mapValues(RELATIONS[table], ({ target, label, from, to, through, isList, isOwner }) => {
        if (through) return undefined;
        if (isList) return helpers.many(tables[target], { relationName: label });
        if (!isOwner) return helpers.one(tables[target]);
        const [fields, references] = [
          from.map((name) => tables[table][name]),
          to.map((name) => tables[target][name]),
        ];
        return helpers.one(tables[target], { fields, references, relationName: label });
      }),
    );
  const relations = Object.keys(TABLES).map((table) => [
    `of_${table}`,
    orm.relations(tables[table], relationsOf(table)),
  ]);
  return { schema: { ...tables, ...Object.fromEntries(relations) } };
}

function currentSchema() {
  const keyOf = (name, [table]) => COLUMNS[TABLES[table].columns[TABLES[table].key[0]].kind](name);
  const junctions = JUNCTIONS.map(([name, a, b]) => [
    name,
    tableOf(`_${name}`, { A: keyOf('A', a), B: keyOf('B', b) }),
  ]);
  const relations = orm.defineRelations({ ...tables, ...Object.fromEntries(junctions) }, (r) =>
    mapValues(RELATIONS, (own, table) =>
      mapValues(own, ({ target, label, from, to, through, isList }, name) => {
        const end = (owner, columns, side) =>
          columns.map((column) =>
            through ? r[owner][column].through(r[label][through[side]]) : r[owner][column],
          );
        // One relation has a filter of its own.
        const filter = name === 'edited' && { where: { score: { isNotNull: true } } };
        return r[isList ? 'many' : 'one'][target]({
          from: end(table, from, 0),
          to: end(target, to, 1),
          ...filter,
        });
      }),
    ),
  );
  return { relations };
}

const statements = [];
const client = isSqlite ? createClient({ url: 'file:law.db' }) : await startPostgres();
const logger = { logQuery: (query) => void statements.push(query) };
const db = drizzle({ client, logger, ...(isOld ? oldSchema() : currentSchema()) });

function oldCondition({ any, column, operator, value }, row) {
  if (any) return `orm.or(${any.map((inner) => oldCondition(inner, row)).join(', ')})`;
  return `orm.${operator}(${row}.${column}${operator === 'isNull' ? '' : `, ${sourceOf(value)}`})`;
}

function condition({ any, column, operator, value }) {
  return any ? { OR: any.map(condition) } : { [column]: { [operator]: operator === 'isNull' || value } };
}

/** 0.45 takes a function of the row, or an expression on the table itself. */
function oldWhere(table, where, rare) {
  return new Code(rare ? oldCondition(where, `tables.${table}`) : `(row) => ${oldCondition(where, 'row')}`);
}

function argsOf(table, { where, order, limit, offset, relations, rare }) {
  const oldOrder = () => `(row) => [${order.map(([column, way]) => `orm.${way}(row.${column})`).join(', ')}]`;
  return defined({
    where: where && (isOld ? oldWhere(table, where, rare) : condition(where)),
    orderBy: order && (isOld ? new Code(oldOrder()) : Object.fromEntries(order)),
    limit,
    // SQLite takes no offset without a limit.
    offset: isSqlite && limit === undefined ? undefined : offset,
    with:
      relations &&
      mapValues(relations, (args, name) => {
        const own = args && argsOf(RELATIONS[table][name].target, args);
        return own && Object.keys(own).length === 0 ? true : own;
      }),
  });
}

/** In a relation on Postgres, 0.45 rounds long numbers. Its rows are given the values that they have at the top. */
async function mend(client, table, found) {
  for (const [name, { target }] of Object.entries(RELATIONS[table])) {
    const rows = [found].flat().flatMap((row) => row?.[name] ?? []);
    if (rows.length === 0) continue;
    // A tag's key is itself rounded, but no two tags have the same rank.
    const key = target === 'tag' ? ['rank'] : TABLES[target].key;
    const exact = await client.query[target].findMany();
    for (const row of rows)
      Object.assign(
        row,
        exact.find((other) => key.every((column) => other[column] === row[column])),
      );
    await mend(client, target, rows);
  }
}

function within({ isInTransaction }, action) {
  if (!isInTransaction) return action(db);
  return rolledBack(
    (body) => db.transaction(body),
    async (tx) => {
      for (const statement of UNCOMMITTED) await tx[isSqlite ? 'run' : 'execute'](orm.sql.raw(statement));
      return action(tx);
    },
  );
}

await holdToLaw(
  {
    dialect,
    sqliteTypes: { big: 'TEXT', decimal: 'TEXT' },
    hasManyToMany: !isOld,
    canSwitchOff: true,
    hasCustomSerial: isSqlite,
    methods: ['findMany', 'findFirst'],
    names: { orm, tables },
    statements,
    execute: (list) => (isSqlite ? client.batch(list) : client.exec(list.join(';'))),
    within,
    argsOf: (table, _call, args) => argsOf(table, args),
    model: (client, table) => client.query[table],
    projection,
    ...(isOld && !isSqlite && { mend }),
    sourceOf: (table, name) => `projection(db, '${table}', ${name})`,
  },
  { compared: 0.7, pushed: 0.2, counted: 0.1, filtered: 0.02, limited: 0.02 },
).finally(() => client.close());
