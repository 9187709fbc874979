import Sqlite from 'better-sqlite3';
import { drizzle, type BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import { readFileSync } from 'node:fs';
import { CREATE_TABLES, directors, movies, schema } from './tables.js';

export type Database = BetterSQLite3Database<typeof schema> & { $client: Sqlite.Database };

/** An entry of `movies.json` in the vega-datasets package. */
interface Entry {
  Title: string | number | null;
  Director: string | null;
  'Release Date': string;
  'Major Genre': string | null;
  'IMDB Rating': number | null;
  'IMDB Votes': number | null;
  'Production Budget': number | null;
  'Worldwide Gross': number | null;
}

/** The likes are made up: a movie has one for every 5,000 of its votes, from users 1, 2, 3 and so on. */
const ADD_LIKES = `
  WITH RECURSIVE users(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM users WHERE id < 200)
  INSERT INTO likes SELECT movies.id, users.id FROM movies JOIN users ON users.id * 5000 <= movies.votes
`;

/** A database in memory, filled with 3,200 real movies. */
export function openDatabase(options?: Sqlite.Options): Database {
  const db = drizzle(new Sqlite(':memory:', options).exec(CREATE_TABLES), { schema });
  const file = new URL('../data/movies.json', import.meta.resolve('vega-datasets'));
  const entries: Entry[] = JSON.parse(readFileSync(file, 'utf8'));

  const names = new Set(entries.flatMap((entry) => entry.Director ?? []));
  const people = [...names].map((name, index) => ({ id: index + 1, name }));
  db.insert(directors).values(people).run();

  const rows = entries
    .filter((entry) => entry.Title !== null)
    .map((entry) => ({
      title: String(entry.Title),
      releasedAt: new Date(`${entry['Release Date']} UTC`),
      genre: entry['Major Genre'],
      rating: entry['IMDB Rating'],
      votes: entry['IMDB Votes'],
      budget: entry['Production Budget'],
      gross: entry['Worldwide Gross'],
      directorId: people.find(({ name }) => name === entry.Director)?.id,
    }));
  db.insert(movies).values(rows).run();
  db.$client.exec(ADD_LIKES);
  return db;
}
