// A list route of one Fastify server on loopback, serialized three ways.
import Fastify from 'fastify';
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { movies, pagesOf } from '../data';
import { median, spread } from '../measure';
import { percent, table } from '../report';
import { schemaOf } from '../schemas';
import { page, toMovie } from '../workloads/flat';

const ROUTES = {
  '/ours': 'toBytes()',
  '/schema': 'a mapper and a response schema',
  '/plain': 'a mapper and no schema',
};

export async function measure(): Promise<string> {
  const pages = pagesOf(movies, 50);
  let turn = 0;
  const nextPage = () => pages[turn++ % pages.length];
  const server = Fastify();
  server.get(
    '/ours',
    (_, reply) => void reply.type('application/json').send(new page.Dto.Vec(nextPage()).toBytes()),
  );
  server.get('/schema', { schema: { response: { 200: schemaOf([movies.map(toMovie)]) } } }, () =>
    nextPage().map(toMovie),
  );
  server.get('/plain', () => nextPage().map(toMovie));
  const { origin, port } = new URL(await server.listen({ host: '127.0.0.1', port: 0 }));

  const rates = Object.keys(ROUTES).map((path) => ({ path, samples: new Array<number>() }));
  for (const { path } of rates) {
    turn = 0;
    assert.equal(await (await fetch(origin + path)).text(), JSON.stringify(pages[0].map(toMovie)));
  }
  // The first round only warms up.
  for (let round = 0; round <= 5; round++) {
    for (const { path, samples } of rates) {
      const { stdout } = await promisify(execFile)(process.execPath, [
        require.resolve('../http-client'),
        port,
        path,
        '1000',
      ]);
      if (round > 0) samples.push(parseFloat(stdout));
    }
  }
  await server.close();
  return table(
    ['Fastify, a page of 50', 'Requests a second'],
    rates.map(({ path, samples }) => [
      Reflect.get(ROUTES, path),
      `${Math.round(median(samples)).toLocaleString('en')} ±${percent(spread(samples))}`,
    ]),
  );
}
