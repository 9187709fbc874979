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

export const likes = sqliteTable('likes', {
  movieId: integer().notNull(),
  userId: integer().notNull(),
});

export const schema = {
  directors,
  movies,
  likes,
  ofDirectors: relations(directors, ({ many }) => ({ movies: many(movies) })),
  ofMovies: relations(movies, ({ one, many }) => ({
    director: one(directors, { fields: [movies.directorId], references: [directors.id] }),
    likes: many(likes),
  })),
  ofLikes: relations(likes, ({ one }) => ({
    movie: one(movies, { fields: [likes.movieId], references: [movies.id] }),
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
  CREATE TABLE likes (movieId INTEGER NOT NULL, userId INTEGER NOT NULL, PRIMARY KEY (movieId, userId));
`;
