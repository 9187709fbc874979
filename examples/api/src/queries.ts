import DataLoader from 'dataloader';
import { desc, inArray } from 'drizzle-orm';
import type { Database } from './database.js';
import { directors, movies, type Director, type Movie } from './tables.js';

/**
 * A cursor: SQLite steps once for each row taken, and `return()` closes it. Drizzle has none, so the driver
 * runs its SQL. Until it closes, this connection can read but not write.
 */
export function* everyMovie(db: Database): Generator<Movie> {
  const { sql } = db.select().from(movies).orderBy(movies.id).toSQL();
  const statement = db.$client.prepare<[], Omit<Movie, 'releasedAt'> & { releasedAt: number }>(sql);
  for (const row of statement.iterate()) yield { ...row, releasedAt: new Date(row.releasedAt) };
}

export interface Loaders {
  director: DataLoader<number, Director | undefined>;
  /** A director's three best rated movies. */
  bestMovies: DataLoader<number, Movie[]>;
}

/** Loaders cache what they load, so each request gets its own. */
export function createLoaders(db: Database): Loaders {
  return {
    director: new DataLoader(async (ids) => {
      const rows = await db.select().from(directors).where(inArray(directors.id, ids));
      return ids.map((id) => rows.find((row) => row.id === id));
    }),
    bestMovies: new DataLoader(async (ids) => {
      const query = db.select().from(movies).where(inArray(movies.directorId, ids));
      const rows = await query.orderBy(desc(movies.rating), movies.id);
      return ids.map((id) => rows.filter((row) => row.directorId === id).slice(0, 3));
    }),
  };
}
