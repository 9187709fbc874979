// Holds the installed Prisma to the law. Its argument is the dialect.
import { projection } from 'impl_dto.macro/prisma';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { generateClient, major } from '../generate-client.mjs';
import { UNCOMMITTED } from './data';
import { holdToLaw, rolledBack } from './law';
import { servePostgres } from './postgres';
import { schemaOf } from './prisma-schema';
import { defined } from './source';
import { mapValues, RELATIONS, TABLES } from './tables';

const [dialect] = process.argv.slice(2);
const require = createRequire(import.meta.url);

writeFileSync('schema.prisma', schemaOf(dialect, major === 5 && dialect === 'sqlite'));
generateClient('schema.prisma', dialect);
const { PrismaClient } = require(major === 5 ? './generated/wasm.js' : './generated/index.js');

const postgres = dialect === 'postgresql' ? await servePostgres() : undefined;
const config = postgres
  ? { connectionString: postgres.url, max: 1 }
  : { url: 'file:law.db', intMode: 'bigint' };
const { PrismaPg, PrismaLibSQL, PrismaLibSql } = require(`@prisma/adapter-${postgres ? 'pg' : 'libsql'}`);
// Prisma 5 is given a driver, and the later ones make their own.
const driver =
  major === 5 &&
  (postgres ? new (require('pg').Pool)(config) : require('@libsql/client').createClient(config));
const adapter = new (PrismaPg ?? PrismaLibSQL ?? PrismaLibSql)(driver || config);

const statements = [];
const plain = new PrismaClient({
  adapter,
  transactionOptions: { timeout: 60_000, maxWait: 60_000 },
  log: [{ level: 'query', emit: 'event' }],
});
plain.$on('query', ({ query }) => void statements.push(query));
const extended = plain.$extends({
  result: {
    comment: { mood: { needs: { mood: true }, compute: ({ mood }) => mood?.toUpperCase() ?? null } },
  },
});

const OPERATORS = { eq: 'equals', ne: 'not', gt: 'gt', lt: 'lt' };

function condition({ any, column, operator, value }) {
  return any
    ? { OR: any.map(condition) }
    : { [column]: operator === 'isNull' ? null : { [OPERATORS[operator]]: value } };
}

function uniqueOf(table, row) {
  const { key } = TABLES[table];
  const values = Object.fromEntries(key.map((name) => [name, row[name]]));
  return key.length > 1 ? { [key.join('_')]: values } : values;
}

const SOME_ROW = { id: 3, code: 'b', userId: 1, postId: 1, serial: 2n };

/** A limit from the end, a cursor, distinct rows, or a filter through a relation. */
function rareOf(table, { rare, limit, where }) {
  const [name, { isList, isNullable }] = Object.entries(RELATIONS[table])[0];
  const through = { [name]: isList ? { some: {} } : isNullable ? { isNot: null } : { is: {} } };
  return [
    { take: -(limit || 2) },
    { cursor: uniqueOf(table, SOME_ROW) },
    { distinct: [Object.keys(TABLES[table].columns)[2]] },
    { where: { AND: [where ? condition(where) : {}, { OR: [through] }] } },
  ][rare % 4];
}

function includeOf(table, { relations, counts }) {
  const orTrue = (args) => (args && Object.keys(args).length === 0 ? true : args);
  const include = {
    ...mapValues(relations ?? {}, (args, name) =>
      orTrue(args && listOf(RELATIONS[table][name].target, args)),
    ),
    ...(counts && { _count: { select: mapValues(counts, (args) => orTrue(args && listOf(table, args))) } }),
  };
  return Object.keys(include).length > 0 ? { include } : {};
}

function listOf(table, args) {
  const { where, order, limit, offset } = args;
  return defined({
    where: where && condition(where),
    orderBy: order?.map(([column, way]) => ({ [column]: way })),
    take: limit,
    skip: offset,
    ...(order && rareOf(table, args)),
    ...includeOf(table, args),
  });
}

/** Each write changes a relation too, so that a count from before it is wrong. */
const CHANGES = {
  user: { age: 3, posts: { connect: [{ id: 1 }, { id: 2 }] } },
  post: {
    score: 3,
    comments: { connect: [{ code: 'a' }, { code: 'B' }] },
    tags: { connect: { serial: 1n } },
  },
  comment: { score: 3, replies: { connect: { code: 'f' } } },
  like: { emoji: 'bob', notes: { connect: [{ id: 1 }, { id: 2 }] } },
  tag: { rank: 3, notes: { connect: { id: 1 } } },
};

const NEW_ROWS = {
  user: { id: 9, name: 'a', handle: 'Ann', isActive: true },
  post: { id: 9, title: 'a', views: 1n, authorId: 1 },
  comment: { code: '\u00ff', isHidden: false, postId: 1 },
  like: { userId: 4, postId: 6, at: new Date(0) },
  tag: { serial: 9007199254740995n, label: 'Ann' },
};

function argsOf(table, { method, row }, args) {
  if (/^find(Many|First)/.test(method)) return listOf(table, args);
  const [where, update] = [uniqueOf(table, row), CHANGES[table]];
  const create = { ...NEW_ROWS[table], ...update };
  const own = {
    create: { data: create },
    update: { where, data: update },
    upsert: { where, create, update },
  };
  return { ...(own[method] ?? { where }), ...includeOf(table, args) };
}

function within({ isInTransaction, isExtended }, action) {
  const client = isExtended ? extended : plain;
  if (!isInTransaction) return action(client);
  return rolledBack(
    (body) => client.$transaction(body),
    async (tx) => {
      for (const statement of UNCOMMITTED) await tx.$executeRawUnsafe(statement);
      return action(tx);
    },
  );
}

const writes = ['create', 'update', 'upsert', 'delete'];

await holdToLaw(
  {
    dialect,
    hasManyToMany: true,
    hasCounts: true,
    canSwitchOff: true,
    methods: ['findMany', 'findFirst', 'findFirstOrThrow', 'findUnique', 'findUniqueOrThrow', ...writes],
    writes,
    statements,
    execute: (list) => plain.$transaction(list.map((statement) => plain.$executeRawUnsafe(statement))),
    within,
    argsOf,
    model: (client, table) => client[table],
    projection: (client, table, Dto) => projection(client[table], Dto),
    sourceOf: (table, name, { isExtended }) =>
      `projection(${isExtended ? 'extended' : 'plain'}.${table}, ${name})`,
  },
  { compared: 0.7, pushed: 0.15, counted: 0.1, filtered: 0.02, limited: 0.01 },
).finally(async () => {
  await plain.$disconnect();
  await driver.end?.();
  await postgres?.close();
});
