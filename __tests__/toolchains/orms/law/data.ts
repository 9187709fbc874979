// The rows of a database, and the SQL that puts them there.
import { JUNCTIONS, LINKS, mapValues, stored, TABLES } from './tables';

export const ROLES = ['reader', 'admin', 'editor'];

const UUID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a1';

/** Few values of each kind, so that tests often hit. SQL and JavaScript put the last two texts in opposite orders. */
export const VALUES = {
  int: [1, 2, 0, 3, -1, 4, 2147483647],
  float: [0.1, 0, 1, -2.5, 0.30000000000000004, 1e21],
  single: [0.1, 0, 1, 0.3, 2.5],
  text: ['a', 'A', '', 'b', 'a ', '1', '10', 'é', "%'_", '\u{ff5e}', '\u{1f600}'],
  caseless: ['ann', 'Ann', 'ANN', 'bob', 'Zed', ''],
  changed: ['glad', 'sad', 'GLAD', ''],
  choice: ROLES,
  uuid: [`${UUID}1`, `${UUID}2`],
  flag: [true, false],
  big: [1n, 0n, 9007199254740992n, 9007199254740993n, -9007199254740993n],
  decimal: ['1', '0', '0.1', '1.50', '12345678901234567890.123'],
  date: [new Date(0), new Date('2024-06-01T12:00:00.001Z'), new Date('2024-06-01T12:00:00.002Z')],
  json: [{ size: 1 }, { size: null }, {}, [1]],
};

const TYPES = {
  int: ['INTEGER', 'INTEGER'],
  float: ['REAL', 'DOUBLE PRECISION'],
  single: ['REAL', 'REAL'],
  text: ['TEXT', 'TEXT'],
  caseless: ['TEXT COLLATE NOCASE', 'CITEXT'],
  changed: ['TEXT', 'TEXT'],
  choice: ['TEXT', '"Role"'],
  uuid: ['TEXT', 'UUID'],
  flag: ['BOOLEAN', 'BOOLEAN'],
  big: ['BIGINT', 'BIGINT'],
  decimal: ['DECIMAL', 'NUMERIC'],
  date: ['DATETIME', 'TIMESTAMP(3)'],
  json: ['TEXT', 'JSONB'],
};

const quoted = (names) => names.map((name) => `"${stored(name)}"`).join(', ');

/** `sqliteTypes` replaces the types that an ORM's driver cannot read. */
export function creationOf(dialect, sqliteTypes = {}) {
  const typeOf = (kind) => (dialect === 'sqlite' ? (sqliteTypes[kind] ?? TYPES[kind][0]) : TYPES[kind][1]);
  const keyTypeOf = ([table]) => typeOf(TABLES[table].columns[TABLES[table].key[0]].kind);
  const types = ['CREATE EXTENSION citext', `CREATE TYPE "Role" AS ENUM (${ROLES.map(literalOf)})`];
  return [
    ...(dialect === 'sqlite' ? [] : types),
    ...Object.entries(TABLES).map(([table, { key, columns }]) => {
      const lines = Object.entries(columns).map(([name, { kind }]) => `${quoted([name])} ${typeOf(kind)}`);
      return `CREATE TABLE ${quoted([table])} (${lines.join(', ')}, PRIMARY KEY (${quoted(key)}))`;
    }),
    ...JUNCTIONS.map(([name, a, b]) => `CREATE TABLE "_${name}" ("A" ${keyTypeOf(a)}, "B" ${keyTypeOf(b)})`),
  ];
}

function literalOf(value) {
  if (value === null || typeof value === 'boolean') return String(value).toUpperCase();
  const text = value instanceof Date ? value.toISOString() : value;
  return `'${(typeof text === 'object' ? JSON.stringify(text) : String(text)).replaceAll("'", "''")}'`;
}

/** The keys of each table, in order: a query that gives no order then meets the rows alike by an index or by a scan. */
function keysOf(random) {
  const [users, posts] = [
    [0, 1, 2, 3, 4],
    [1, 2, 3, 4, 5, 6],
  ];
  const alone = (keys) => keys.map((key) => [key]);
  return {
    user: alone(users),
    profile: alone(users.filter(() => random.oneIn(2))),
    post: alone(posts),
    comment: alone(['', '1', '10', 'A', 'B', 'a', 'a,b', 'b', 'c', 'd', 'e', 'f', 'null', 'é']),
    like: users.flatMap((user) =>
      posts.filter((post) => random.below(6) >= post).map((post) => [user, post]),
    ),
    note: alone(Array.from({ length: 12 }, (_, index) => index + 1)),
    tag: alone([1n, 2n, 9007199254740992n, 9007199254740993n]),
  };
}

/** The rows of each table, and the pairs of each junction. */
export function dataOf(random) {
  const keys = keysOf(random);
  // The first rows of a table have most of the related rows, and the last have none.
  const popular = (table) => keys[table][random.below(1 + random.below(keys[table].length))];
  const rows = mapValues(TABLES, ({ key, columns }, table) =>
    keys[table].map((own, place) => {
      const row = mapValues(columns, ({ kind, isNullable }, name) =>
        isNullable && random.oneIn(3) !== (name === 'deletedAt') ? null : random.pick(VALUES[kind]),
      );
      for (const [, from, , target] of LINKS.filter(([owner]) => owner === table)) {
        const other = popular(target);
        for (const [index, name] of from.entries()) if (row[name] !== null) row[name] = other[index];
      }
      if (table === 'tag') row.rank = place;
      return Object.assign(row, Object.fromEntries(key.map((name, index) => [name, own[index]])));
    }),
  );
  const pairs = JUNCTIONS.map(([name, [a], [b]]) => [
    name,
    keys[a].flatMap(([first]) => keys[b].filter(() => random.oneIn(3)).map(([second]) => [first, second])),
  ]);
  return { rows, pairs };
}

export function fillingOf({ rows, pairs }) {
  const filling = (table, lists) => [
    `DELETE FROM ${table}`,
    ...(lists.length
      ? [`INSERT INTO ${table} VALUES ${lists.map((list) => `(${list.map(literalOf)})`)}`]
      : []),
  ];
  return [
    ...Object.entries(rows).flatMap(([table, list]) => filling(quoted([table]), list.map(Object.values))),
    ...pairs.flatMap(([name, list]) => filling(`"_${name}"`, list)),
  ];
}

/** What a transaction does first, so that a query which is sent outside it gives other rows. */
export const UNCOMMITTED = [
  `UPDATE ${quoted(['comment'])} SET ${quoted(['postId'])} = 3 WHERE ${quoted(['isHidden'])}`,
  `UPDATE ${quoted(['post'])} SET ${quoted(['authorId'])} = 4 WHERE ${quoted(['id'])} < 3`,
];
