// examples/nest, on the packed package.
import { join } from 'node:path';
import { until } from '../integration/client';
import { ROOT } from '../support/build';
import { withPage } from './support/browser';
import { emptyProject, npmInstall, TARBALL } from './support/hosts';
import { expectDescribed, expectValidDocument } from './support/openapi';

let project, server, document;
const call = (path, init) => fetch(server.url + path, init);
const patch = (id, body) =>
  call(`/posts/${id}`, {
    method: 'PATCH',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

beforeAll(async () => {
  project = emptyProject().copy(join(ROOT, 'examples/nest'));
  await npmInstall(project, '--ignore-scripts', TARBALL);
  await project.run('npm', 'run', 'build');
  server = await project.start('env', ['PORT=0', process.execPath, 'dist/main.js']);
  document = await (await call('/docs-json')).json();
});
afterAll(() => server?.stop());

/** The body of a response, and what was logged up to its first query. */
async function withQuery(path) {
  const logged = server.printed.all.length;
  const body = await (await call(path)).json();
  await until(() => server.printed.all.includes('FROM', logged));
  return { body, sql: server.printed.all.slice(logged) };
}

test('a sparse fieldset narrows the query', async () => {
  const { body, sql } = await withQuery('/posts?fields=title');
  expect(body[0]).toEqual({ title: 'Tides of the north coast' });
  expect(sql).toContain('title');
  expect(sql).not.toMatch(/summary|User/);
});

test('a list fetches no text and no secret', async () => {
  const { body } = await withQuery('/posts');
  expect(body.map(({ author }) => author.name)).toEqual(['Zoë', 'Zoë', 'Ravi']);
  await until(() => server.printed.all.includes('`User`.`name`'));
  expect(server.printed.all).not.toMatch(/body|email|passwordHash/);
});

test('its OpenAPI document is valid', () => expectValidDocument(document));

test.each([
  ['GET', '/posts', () => call('/posts')],
  ['GET', '/posts/{id}', () => call('/posts/1')],
  ['PATCH', '/posts/{id}', () => patch(2, { summary: 'Lost' })],
])('%s %s answers as the document says', async (method, path, send) => {
  const response = await send();
  expectDescribed(document, { method, path, status: response.status }, await response.json());
});

test('PATCH sets what is given, clears by null, and cannot set another column', async () => {
  const before = await (await call('/posts/3')).json();
  const edited = await (await patch(3, { summary: 'Rye', text: ' Knead. ', authorId: 1, id: 9 })).json();
  expect(edited).toEqual({ ...before, summary: 'Rye', text: 'Knead.' });
  expect(await (await patch(3, { summary: null })).json()).toEqual({ ...edited, summary: null });
  expect(await (await patch(3, {})).json()).toEqual({ ...edited, summary: null });
});

test('bad requests get their statuses', async () => {
  const responses = await Promise.all([
    call('/posts/9'),
    patch(9, {}),
    call('/posts/x'),
    patch(1, { text: null }),
  ]);
  expect(responses.map(({ status }) => status)).toEqual([404, 404, 400, 400]);
});

test("Swagger UI shows a route's fields in Chromium", () =>
  withPage(`${server.url}/docs`, async (page) => {
    await page.click('.opblock-patch .opblock-summary-control');
    const example = await page.textContent('.opblock-patch .responses-wrapper pre');
    expect(JSON.parse(example)).toMatchObject({ title: 'Tides of the north coast', author: { name: 'Zoë' } });
    expect(await page.locator('.errors-wrapper').count()).toBe(0);
  }));

test('the build fails if a row is passed on whole', async () => {
  project.edit('src/responses.ts', 'new AuthorResponse(post.author)', 'post.author');
  await expect(project.run('npm', 'run', 'prebuild')).rejects.toThrow(/responses\.ts:\d+:\d+/);
});
