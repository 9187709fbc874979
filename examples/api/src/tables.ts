import { relations } from 'drizzle-orm';
import { integer, real, sqliteTable, text } from 'drizzle-orm/sqlite-core';

export const directors = sqliteTable('directors', {
  id: integer().primaryKey(),
  name: text().notNull(),
});

export const movies = sqliteTable('movies', {
  id: integer().primaryKey(),
  title: text().notNull(),
  releasedAt: integer({ mode: 'timestamp_ms' }).notNull(),
  genre: text(),
  rating: real(),
  votes: integer(),
  budget: integer(),
  gross: integer(),
  directorId: integer().references(() => directors.id),
});

export const schema = {
  directors,
  movies,
  ofDirectors: relations(directors, ({ many }) => ({ movies: many(movies) })),
  ofMovies: relations(movies, ({ one }) => ({
    director: one(directors, { fields: [movies.directorId], references: [directors.id] }),
  })),
};

export type Director = typeof directors.$inferSelect;
export type Movie = typeof movies.$inferSelect;

/** A larger project would generate this with drizzle-kit. */
export const CREATE_TABLES = `
  CREATE TABLE directors (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TABLE movies (
    id INTEGER PRIMARY KEY, title TEXT NOT NULL, releasedAt INTEGER NOT NULL, genre TEXT, rating REAL,
    votes INTEGER, budget INTEGER, gross INTEGER, directorId INTEGER REFERENCES directors
  );
  CREATE INDEX movies_by_director ON movies (directorId);
`;
