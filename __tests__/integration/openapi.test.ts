import { alterationsOf, validatorOf } from '../schema/support';
import { readDoc } from '../support/samples';
import { startServer } from './client';

let server, document, validate;
const bodyOf = async (path, headers) => (await fetch(server.url(path), { headers })).json();

beforeAll(async () => {
  server = await startServer('api.mjs');
  document = await bodyOf('/openapi.json');
  validate = validatorOf(document, '/components/schemas/MovieResponse');
});
afterAll(() => server.stop());

test('the example serves its generated document', () => {
  expect(document).toEqual(JSON.parse(readDoc('examples/api/openapi.json')));
});

test.each(['guest', 'admin'])(
  'the document accepts every movie that is sent to the role %s',
  async (role) => {
    const movies = await bodyOf('/movies/export', { 'x-role': role });
    expect(movies).toHaveLength(3200);
    expect(movies.flatMap(validate)).toEqual([]);
  },
);

test('it refuses a movie with any value altered, a key added or a key missing', async () => {
  const movie = await bodyOf('/movies/1143', { 'x-role': 'admin' });
  const altered = [
    ...alterationsOf(movie),
    { ...movie, title: undefined },
    { ...movie, released_at: '1997' },
  ];
  expect(validate(movie)).toEqual([]);
  expect(altered.filter((data) => validate(data).length === 0)).toEqual([]);
});
