import { createClient } from '@libsql/client';
import { relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/libsql';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

const teams = sqliteTable('teams', {
  id: integer().primaryKey(),
  name: text().notNull(),
  charter: text().notNull(),
  createdAt: integer({ mode: 'timestamp' }).notNull(),
});

const users = sqliteTable('users', {
  id: integer().primaryKey(),
  teamId: integer().notNull(),
  name: text().notNull(),
  email: text().notNull(),
  passwordHash: text().notNull(),
});

const schema = {
  teams,
  users,
  ofTeams: relations(teams, ({ many }) => ({ members: many(users) })),
  ofUsers: relations(users, ({ one }) => ({
    team: one(teams, { fields: [users.teamId], references: [teams.id] }),
  })),
};

export const queries: string[] = [];

export const db = drizzle(createClient({ url: ':memory:' }), {
  schema,
  logger: { logQuery: (sql) => queries.push(sql) },
});

export const seed = () =>
  db.$client.executeMultiple(`
    CREATE TABLE teams (id INTEGER PRIMARY KEY, name TEXT, charter TEXT, createdAt INTEGER);
    CREATE TABLE users (id INTEGER PRIMARY KEY, teamId INTEGER, name TEXT, email TEXT, passwordHash TEXT);
    INSERT INTO teams VALUES (1, 'Search', 'Pages and pages...', unixepoch('2024-03-01'));
    INSERT INTO users VALUES (1, 1, 'Ada', 'ada@example.com', 'hash'), (2, 1, 'Zoë', 'zoe@example.com', 'hash');
  `);
