// All that a client can see is in this file. A column that is not named here is never sent.
import { impl_dto, via } from 'impl_dto.macro';
import type { Row } from 'impl_dto.macro/drizzle';
import type { Database } from './database.js';
import type { Loaders } from './queries.js';
import type { Director, Movie } from './tables.js';

export interface Viewer {
  role: 'guest' | 'admin';
  load: Loaders;
}

export const MovieSummary = impl_dto((movie: Movie) => ({
  id: movie.id,
  title: movie.title,
  year: via(movie.releasedAt, (date) => date.getUTCFullYear()),
}));

// The database answers `likes` and `liked`. No like is loaded.
export const MovieCard = impl_dto((movie: Row<Database, 'movies'>, user: { id: number | undefined }) => ({
  id: movie.id,
  title: movie.title,
  likes: movie.likes.length,
  /** Whether the user who asks has liked it. */
  liked: movie.likes.some((like) => like.userId === user.id),
}));

export const Filmography = impl_dto((director: Row<Database, 'directors'>) => ({
  id: director.id,
  name: director.name,
  genres: [...new Set(director.movies.flatMap((movie) => movie.genre ?? []))],
  /** The newest first. */
  movies: new MovieSummary.Vec(director.movies),
}));

export const DirectorResponse = impl_dto((director: Director, { load }: Viewer) => ({
  id: director.id,
  name: director.name,
  /** Up to three, the best rated first. */
  best_movies: via(director.id, async (id) => new MovieSummary.Vec(await load.bestMovies.load(id))),
}));

export const MovieResponse = impl_dto((movie: Movie, viewer: Viewer) => ({
  id: movie.id,
  title: movie.title,
  released_at: movie.releasedAt,
  genre: movie.genre,
  imdb: { rating: movie.rating, votes: movie.votes },
  director: via(movie.directorId, async (id) =>
    id === null ? null : new DirectorResponse.Option(await viewer.load.director.load(id), viewer),
  ),
  /** Sent only to admins. */
  finances: viewer.role === 'admin' ? { budget: movie.budget, gross: movie.gross } : undefined,
}));
