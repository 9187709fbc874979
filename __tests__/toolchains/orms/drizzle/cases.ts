import { guard, impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/drizzle';
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { naming, refused } from '../database.js';
import { nameOf } from '../unseen.js';
import { db, extras, hasId, isVisible } from './db.js';
import { client } from './driver.js';
import './feed.js';
import { PostResponse, posts } from './post.js';
import * as tables from './tables.js';
import type { Viewer } from './user.js';

type Post = Row<typeof db, 'posts'>;

const context = { id: 2 };
const where = hasId(1);
const FIRST = { title: 'First', author: { name: 'Ada', following: true }, tags: ['maths', 'code'] };
const ALL_READ = 'posts title users full_name tags label';
const Title = impl_dto((post: { title: string }) => ({ title: post.title }));

after(() => client.close());

test('a list names only what its DTO reads: through another file, many-to-many and mapped names', async () => {
  const page = await naming(ALL_READ, () =>
    posts.findMany({ orderBy: (post, { asc }) => asc(post.id) }, { context }),
  );
  const second = { title: 'Second', author: { name: 'Bob', following: false }, tags: [] };
  assert.deepEqual(await page.toResponse().json(), [FIRST, second]);
});

test('fields drop columns and joins, and can only narrow', async () => {
  const cases: [string, string, object][] = [
    ['title', 'posts title', { title: 'First' }],
    ['author.name', 'posts users full_name', { author: { name: 'Ada' } }],
    ['tags,body,author.passwordHash,editor', 'posts tags label users', { author: {}, tags: FIRST.tags }],
    ['', 'posts', {}],
  ];
  for (const [fields, names, expected] of cases) {
    const post = await naming(names, () => posts.findFirst({ where }, { context, fields }));
    assert.deepEqual(post?.toJSON(), expected);
  }
});

test('a DTO of a Row is tested with a part of one, with no cast and no query', () => {
  const Byline = impl_dto((post: Post) => ({ title: post.title, by: post.author.name }));
  const byline = Byline.from({ title: 'Notes', author: { name: 'Ada' } });
  assert.deepEqual(byline.toJSON(), { title: 'Notes', by: 'Ada' });
  assert.throws(() => Byline.from({ title: 'Notes', author: {} }), {
    code: 'MISSING_READ',
    path: 'author.name',
  });
});

test('one that extends another, in an envelope', async () => {
  const Article = impl_dto((post: Post, viewer: Viewer) => ({
    ...new PostResponse(post, viewer).toJSON(),
    body: post.body,
  }));
  const Envelope = impl_dto((post: Post, viewer: Viewer) => ({ article: new Article(post, viewer) }));
  const found = await naming(`${ALL_READ} body`, () =>
    projection(db, 'posts', Envelope).findFirst({ where }, { context }),
  );
  assert.deepEqual(found?.toJSON(), { article: { ...FIRST, body: 'Long' } });
});

test('a path stops at a column: JSON, a date, a string, and one named length', async () => {
  type Model = Pick<Post, 'createdAt' | 'title' | 'length' | 'author'> & {
    meta: { seo: { slug: string } } | null;
  };
  const Dto = impl_dto((post: Model) => [
    ...[post.meta?.seo.slug, post.author.settings.theme],
    ...[post.createdAt.getUTCFullYear(), post.title.length, post.length],
  ]);
  const found = await naming('posts meta users settings created_at title length', () =>
    projection(db, 'posts', Dto).findFirst({ where }),
  );
  assert.deepEqual(found?.toJSON(), ['first', 'dark', 2024, 5, 7]);
});

test('a length or a presence takes the key alone', async () => {
  const Dto = impl_dto((post: Post) => ({ comments: post.comments.length, edited: post.editor !== null }));
  const found = await naming('posts comments users', () => projection(db, 'posts', Dto).findMany());
  assert.equal(found.toString(), '[{"comments":4,"edited":true},{"comments":0,"edited":false}]');
});

test('the one spare column is the cheapest that is not guarded', async () => {
  const keys = projection(
    db,
    'keys',
    impl_dto(() => 1),
  );
  const undo = [];
  for (const column of ['secret', 'pin', 'hint']) {
    await naming(`keys ${column}`, () => keys.findMany());
    undo.push(guard({ never: [column.toUpperCase()] }));
  }
  await refused('BAD_ARGUMENT', /guarded or omitted/, () => keys.findMany());
  for (const end of undo) end();
});

const Thread = impl_dto((post: Post) => ({
  title: post.title,
  comments: post.comments.map(({ text }) => text),
}));
const threads = projection(db, 'posts', Thread);

test("with carries a relation's own where, order and limit", async () => {
  const thread = await threads.findFirst({
    where,
    with: { comments: { where: isVisible, orderBy: (comment, { asc }) => asc(comment.id), limit: 2 } },
  });
  assert.deepEqual(thread?.toJSON(), { title: 'First', comments: ['Good', 'Thanks'] });
});

test('with reaches any depth, and loads nothing by itself', async () => {
  const Dto = impl_dto((user: Row<typeof db, 'people'>) => user.posts.map((post) => post.comments.length));
  const found = await naming('users posts comments is_hidden', () =>
    projection(db, 'people', Dto).findFirst({
      where,
      with: { posts: { with: { comments: { where: isVisible }, tags: true } } },
    }),
  );
  assert.deepEqual(found?.toJSON(), [3]);
  await naming('posts title', () =>
    threads.findMany({ with: { comments: { limit: 1 } } }, { fields: 'title' }),
  );
});

test('a DTO may read one of the extras, if the query has it', async () => {
  const louds = projection(
    db,
    'posts',
    impl_dto((post: { id: number; loud?: string }) => post.loud),
  );
  assert.equal((await naming('posts title', () => louds.findFirst({ where, extras })))?.toJSON(), 'FIRST');
  await refused('UNKNOWN_READS', /at loud: .* of posts/, () => louds.findFirst({ where }));
});

test('also gives the caller more, and the response none of it', async () => {
  const page = await naming('posts title body users bio', () =>
    projection(db, 'posts', Title).findMany({ where }, { also: { body: true, author: { bio: true } } }),
  );
  assert.deepEqual(
    page.model.map((post) => [post.body, post.author.bio]),
    [['Long', 'Counts']],
  );
  assert.equal(page.toString(), '[{"title":"First"}]');
});

test('a missing row is null', async () => {
  const titles = projection(db, 'posts', Title);
  assert.equal(await titles.findFirst({ where: hasId(99) }), null);
  assert.equal((await titles.findMany({ where: hasId(99) })).toString(), '[]');
});

test('a query in a transaction sees its writes', async () => {
  const third = { where: hasId(3) };
  const written = db.transaction(async (tx) => {
    await tx
      .insert(tables.posts)
      .values({ id: 3, title: 'Third', body: '', length: 0, createdAt: new Date(), authorId: 1 });
    throw (
      await naming(ALL_READ, () => projection(tx, 'posts', PostResponse).findFirst(third, { context }))
    )?.toJSON();
  });
  assert.deepEqual(await written.catch((result: unknown) => result), { ...FIRST, title: 'Third', tags: [] });
  assert.equal(await projection(db, 'posts', Title).findFirst(third), null);
});

test('a whole row or relation is refused before any query', async () => {
  const Leaky = impl_dto((post: Post) => ({ title: post.title, by: nameOf(post.author) }));
  await refused('UNKNOWN_READS', /^Leaky at author: the field "by" /, () =>
    projection(db, 'posts', Leaky).findMany(),
  );
  const Whole = impl_dto((post: Post) => post);
  await refused('UNKNOWN_READS', /^Whole: the declaration /, () => projection(db, 'posts', Whole).findMany());
});

test('a name that is neither a column nor a relation is refused', async () => {
  const Dto = impl_dto((post: { author: { name: string; nickname?: string } }) => post.author.nickname);
  await refused('UNKNOWN_READS', /^Dto at author.nickname: .* of people/, () =>
    projection(db, 'posts', Dto).findMany(),
  );
});

test('what tsc refuses is refused at run time too', async () => {
  const refusedArgs = (message: RegExp, args: string) =>
    refused('BAD_ARGUMENT', message, () => threads.findMany(JSON.parse(args)));
  await refusedArgs(/use also, not columns/, '{ "columns": { "id": true } }');
  await refusedArgs(/at coments: with names/, '{ "with": { "coments": { "limit": 1 } } }');
  assert.throws(() => Reflect.apply(projection, undefined, [db, 'users', Title]), /no table "users"/);
  assert.throws(() => Reflect.apply(projection, undefined, [db, db.query.posts, Title]), /the table's name/);
});
