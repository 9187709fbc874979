import { Hono, type Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { json } from 'impl_dto.macro';
import { readFileSync } from 'node:fs';
import type { Database } from './database.js';
import { MovieResponse, type Viewer } from './dto.js';
import { oneOf, wholeNumber } from './input.js';
import { createLoaders, everyMovie, findMovie, listMovies } from './queries.js';
import { movies } from './tables.js';

// Written from dto.ts by `npm run openapi`.
const OPENAPI = readFileSync(new URL('../openapi.json', import.meta.url), 'utf8');

export function createApp(db: Database): Hono {
  const app = new Hono();

  // The header stands in for authentication: a real API takes the role from a session.
  const viewerOf = (c: Context): Viewer => ({
    role: oneOf('x-role', c.req.header('x-role') ?? 'guest', ['guest', 'admin']),
    load: createLoaders(db),
  });

  app.get('/movies', async (c) => {
    const page = wholeNumber('page', c.req.query('page') ?? '1');
    const size = wholeNumber('per_page', c.req.query('per_page') ?? '20', 1000);
    const rows = listMovies(db, size, (page - 1) * size);
    const data = new MovieResponse.Vec(rows, viewerOf(c)).select(c.req.queries('fields'));
    const body = await json({ data, page, per_page: size, total: await db.$count(movies) }).resolve();
    return body.toResponse();
  });

  app.get('/movies/export', (c) => {
    const format = oneOf('format', c.req.query('format') ?? 'json', ['json', 'ndjson']);
    const rows = new MovieResponse.Stream(everyMovie(db), viewerOf(c));
    return rows.select(c.req.queries('fields')).toResponse({ format });
  });

  app.get('/movies/:id', async (c) => {
    const movie = findMovie(db, wholeNumber('id', c.req.param('id')));
    if (!movie) throw new HTTPException(404, { message: 'no such movie' });
    const body = await new MovieResponse(movie, viewerOf(c)).select(c.req.queries('fields')).resolve();
    return body.toResponse();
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
