import { createClient } from '@libsql/client';
import { relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/libsql';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

const posts = sqliteTable('posts', {
  id: integer().primaryKey(),
  title: text().notNull(),
  body: text().notNull(),
  createdAt: integer({ mode: 'timestamp' }).notNull(),
});

const likes = sqliteTable('likes', {
  postId: integer().notNull(),
  userId: integer().notNull(),
  ipAddress: text().notNull(),
});

const schema = {
  posts,
  likes,
  ofPosts: relations(posts, ({ many }) => ({ likes: many(likes) })),
  ofLikes: relations(likes, ({ one }) => ({
    post: one(posts, { fields: [likes.postId], references: [posts.id] }),
  })),
};

export const queries: string[] = [];

export const db = drizzle(createClient({ url: ':memory:' }), {
  schema,
  logger: { logQuery: (sql) => queries.push(sql) },
});

export const seed = () =>
  db.$client.executeMultiple(`
    CREATE TABLE posts (id INTEGER PRIMARY KEY, title TEXT, body TEXT, createdAt INTEGER);
    CREATE TABLE likes (postId INTEGER, userId INTEGER, ipAddress TEXT, PRIMARY KEY (postId, userId));
    INSERT INTO posts VALUES (1, 'Hello', 'Pages and pages...', unixepoch('2024-03-01'));
    WITH RECURSIVE users(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM users WHERE id < 50000)
    INSERT INTO likes SELECT 1, id, '192.0.2.1' FROM users;
  `);
