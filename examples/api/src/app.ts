import { desc, eq } from 'drizzle-orm';
import { Hono, type Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { json } from 'impl_dto.macro';
import { projection } from 'impl_dto.macro/drizzle';
import { readFileSync } from 'node:fs';
import type { Database } from './database.js';
import { Filmography, MovieCard, MovieResponse, type Viewer } from './dto.js';
import { oneOf, wholeNumber } from './input.js';
import { createLoaders, everyMovie } from './queries.js';
import { directors, movies } from './tables.js';

// Written from dto.ts by `npm run openapi`.
const OPENAPI = readFileSync(new URL('../openapi.json', import.meta.url), 'utf8');

export function createApp(db: Database): Hono {
  const app = new Hono();

  // Each fetches only the columns and relations that its DTO reads, and under `?fields=` fewer still.
  const movieQueries = projection(db, 'movies', MovieResponse);
  const cardQueries = projection(db, 'movies', MovieCard);
  const directorQueries = projection(db, 'directors', Filmography);

  // The header stands in for authentication: a real API takes the role from a session.
  const viewerOf = (c: Context): Viewer => ({
    role: oneOf('x-role', c.req.header('x-role') ?? 'guest', ['guest', 'admin']),
    load: createLoaders(db),
  });

  app.get('/feed', async (c) => {
    const user = c.req.header('x-user');
    const cards = await cardQueries.findMany(
      { orderBy: desc(movies.votes), limit: 20 },
      { context: { id: user ? wholeNumber('x-user', user) : undefined }, fields: c.req.queries('fields') },
    );
    return cards.toResponse();
  });

  app.get('/movies', async (c) => {
    const page = wholeNumber('page', c.req.query('page') ?? '1');
    const size = wholeNumber('per_page', c.req.query('per_page') ?? '20', 1000);
    const data = await movieQueries.findMany(
      { orderBy: movies.id, limit: size, offset: (page - 1) * size },
      { context: viewerOf(c), fields: c.req.queries('fields') },
    );
    const body = await json({ data, page, per_page: size, total: await db.$count(movies) }).resolve();
    return body.toResponse();
  });

  app.get('/movies/export', (c) => {
    const format = oneOf('format', c.req.query('format') ?? 'json', ['json', 'ndjson']);
    const rows = new MovieResponse.Stream(() => everyMovie(db), viewerOf(c));
    return rows.select(c.req.queries('fields')).toResponse({ format });
  });

  app.get('/movies/:id', async (c) => {
    const movie = await movieQueries.findFirst(
      { where: eq(movies.id, wholeNumber('id', c.req.param('id'))) },
      { context: viewerOf(c), fields: c.req.queries('fields') },
    );
    if (!movie) throw new HTTPException(404, { message: 'no such movie' });
    return (await movie.resolve()).toResponse();
  });

  app.get('/directors/:id', async (c) => {
    const director = await directorQueries.findFirst(
      {
        where: eq(directors.id, wholeNumber('id', c.req.param('id'))),
        with: { movies: { orderBy: desc(movies.releasedAt) } },
      },
      { fields: c.req.queries('fields') },
    );
    if (!director) throw new HTTPException(404, { message: 'no such director' });
    return director.toResponse();
  });

  app.get('/openapi.json', (c) => c.body(OPENAPI, 200, { 'content-type': 'application/json' }));

  app.notFound((c) => c.json({ error: 'no such route; try /movies' }, 404));

  app.onError((error, c) => {
    if (error instanceof HTTPException) return c.json({ error: error.message }, error.status);
    console.error(error);
    return c.json({ error: 'internal error' }, 500);
  });

  return app;
}
