// The tables and rows of every case, and what the SQL that reaches them names.
import assert from 'node:assert/strict';

export type Dialect = 'sqlite' | 'postgresql';

export function setupFor(dialect: Dialect): string[] {
  const [json, time] = dialect === 'sqlite' ? ['TEXT', 'TEXT'] : ['JSONB', 'TIMESTAMP'];
  return [
    `CREATE TABLE users (id INTEGER PRIMARY KEY, password_hash TEXT NOT NULL, full_name TEXT NOT NULL,
      email TEXT NOT NULL UNIQUE, bio TEXT, settings ${json} NOT NULL)`,
    `CREATE TABLE posts (id INTEGER PRIMARY KEY, title TEXT NOT NULL, body TEXT NOT NULL, length INTEGER NOT NULL,
      created_at ${time} NOT NULL, meta ${json}, author_id INTEGER NOT NULL, editor_id INTEGER)`,
    `CREATE TABLE comments (id INTEGER PRIMARY KEY, content TEXT NOT NULL, is_hidden BOOLEAN NOT NULL,
      post_id INTEGER NOT NULL, author_id INTEGER NOT NULL)`,
    'CREATE TABLE tags (description TEXT NOT NULL, label TEXT NOT NULL, id INTEGER PRIMARY KEY)',
    'CREATE TABLE "_PostToTag" ("A" INTEGER NOT NULL, "B" INTEGER NOT NULL)',
    'CREATE TABLE "_follows" ("A" INTEGER NOT NULL, "B" INTEGER NOT NULL)',
    'CREATE TABLE keys (secret INTEGER NOT NULL, pin INTEGER NOT NULL, hint TEXT PRIMARY KEY)',
    `INSERT INTO users VALUES (1, 'hash', 'Ada', 'ada@example.com', 'Counts', '{"theme":"dark"}'),
      (2, 'hash', 'Bob', 'bob@example.com', NULL, '{"theme":"light"}')`,
    `INSERT INTO posts VALUES (1, 'First', 'Long', 7, '2024-06-01T12:00:00.000Z', '{"seo":{"slug":"first"}}', 1, 2),
      (2, 'Second', 'Longer', 9, '2025-06-01T12:00:00.000Z', NULL, 2, NULL)`,
    `INSERT INTO comments VALUES (1, 'Good', FALSE, 1, 2), (2, 'Spam', TRUE, 1, 2), (3, 'Thanks', FALSE, 1, 1),
      (4, 'Again', FALSE, 1, 2)`,
    "INSERT INTO tags VALUES ('On numbers', 'maths', 1), ('On code', 'code', 2)",
    'INSERT INTO "_PostToTag" VALUES (1, 1), (1, 2)',
    'INSERT INTO "_follows" VALUES (1, 2), (2, 1)',
    "INSERT INTO keys VALUES (1, 1234, 'birthday')",
    'CREATE TABLE members (id INTEGER PRIMARY KEY, handle TEXT NOT NULL)',
    'CREATE TABLE articles (id INTEGER PRIMARY KEY, headline TEXT NOT NULL, member_id INTEGER NOT NULL)',
    'CREATE TABLE likes (article_id INTEGER NOT NULL, user_id INTEGER NOT NULL, PRIMARY KEY (article_id, user_id))',
    'CREATE TABLE fans (member_id INTEGER NOT NULL, user_id INTEGER NOT NULL, PRIMARY KEY (member_id, user_id))',
    `CREATE TABLE replies (id INTEGER PRIMARY KEY, article_id INTEGER NOT NULL, score INTEGER,
      is_spam BOOLEAN NOT NULL, words TEXT NOT NULL ${dialect === 'sqlite' ? 'COLLATE NOCASE' : ''})`,
    "INSERT INTO members VALUES (1, 'ada'), (2, 'bob')",
    "INSERT INTO articles VALUES (1, 'Engines', 1), (2, 'Looms', 2), (3, 'Quiet', 1)",
    'INSERT INTO likes VALUES (1, 1), (1, 2), (2, 1)',
    'INSERT INTO fans VALUES (1, 2), (2, 1)',
    `INSERT INTO replies VALUES (1, 1, 5, FALSE, 'yes'), (2, 1, NULL, TRUE, 'YES'), (3, 1, 0, FALSE, 'no'),
      (4, 1, -2, FALSE, 'yes'), (5, 2, NULL, TRUE, 'buy')`,
  ];
}

/** Every table, and every column but the keys that join them. */
const NAMES =
  `users password_hash full_name email bio settings posts title body length created_at meta comments
  content is_hidden tags description label keys secret pin hint`.split(/\s+/);

export const statements: string[] = [];

/** What the driver returned for each statement, as JSON. */
export const replies: string[] = [];

/** A driver, or Prisma's adapter for one, that notes the rows which it returns. */
export function watched<Driver extends object>(driver: Driver): Driver {
  const note = (result: { rows?: unknown; value?: { rows?: unknown } }) => {
    const asText = (_key: string, value: unknown) => (typeof value === 'bigint' ? `${value}` : value);
    replies.push(JSON.stringify(result.rows ?? result.value?.rows, asText));
    return result;
  };
  return new Proxy(driver, {
    get(_, key) {
      const value: unknown = Reflect.get(driver, key);
      if (typeof value !== 'function' || key === 'constructor') return value;
      if (key === 'connect') return () => value.call(driver).then(watched);
      const isQuery = key === 'query' || key === 'queryRaw' || key === 'execute';
      return isQuery ? (...args: unknown[]) => value.apply(driver, args).then(note) : value.bind(driver);
    },
  });
}

/** Expects the statements that an action sends to name just these tables and columns, and gives its result. */
export async function naming<Result>(names: string, action: () => Promise<Result>): Promise<Result> {
  statements.length = 0;
  const result = await action();
  const sql = statements.join('\n');
  const named = NAMES.filter((name) => new RegExp(`["\`]${name}["\`]`).test(sql));
  assert.deepEqual(named.toSorted(), names.split(' ').toSorted(), sql);
  return result;
}

/** Expects an action to fail with a `DtoError`, and to send nothing. */
export async function refused(code: string, message: RegExp, action: () => Promise<unknown>): Promise<void> {
  statements.length = 0;
  await assert.rejects(action, { name: 'DtoError', code, message });
  assert.deepEqual(statements, []);
}
