import { guard, impl_dto, json } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/prisma';
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { naming, refused } from '../database.js';
import { nameOf } from '../unseen.js';
import { close } from './adapter.js';
import { extended, prisma } from './client.js';
import './faults.js';
import './feed.js';
import './manual.js';
import { listPosts, PostResponse, posts } from './post.js';
import { Profile, type Viewer } from './user.js';

type Post = Row<typeof prisma.post>;
type User = Row<typeof prisma.user>;

const context = { id: 2 };
const where = { id: 1 };
const FIRST = {
  title: 'First',
  author: { name: 'Ada', following: true },
  tags: ['maths', 'code'],
  comments: 4,
};
const ALL_READ = 'posts title users full_name tags label comments';
const Title = impl_dto((post: { title: string }) => ({ title: post.title }));

after(() => prisma.$disconnect().then(close));

test('a list names only what its DTO reads: through another file, many-to-many, mapped names and a count', async () => {
  const response = await naming(ALL_READ, () => listPosts(context, null));
  const second = { title: 'Second', author: { name: 'Bob', following: false }, tags: [], comments: 0 };
  assert.deepEqual(await response.json(), [FIRST, second]);
});

test('fields drop columns and joins, and can only narrow', async () => {
  const cases: [string, string, object][] = [
    ['title', 'posts title', { title: 'First' }],
    ['author.name', 'posts users full_name', { author: { name: 'Ada' } }],
    ['tags,body,author.passwordHash,editor', 'posts tags label users', { author: {}, tags: FIRST.tags }],
    ['', 'posts', {}],
  ];
  for (const [fields, names, expected] of cases) {
    const post = await naming(names, () => posts.findUniqueOrThrow({ where }, { context, fields }));
    assert.deepEqual(post.toJSON(), expected);
  }
  await refused('BAD_ARGUMENT', /select\(\) takes/, () =>
    posts.findMany({}, { context, fields: JSON.parse('{}') }),
  );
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
    projection(prisma.post, Envelope).findFirst({ where }, { context }),
  );
  assert.deepEqual(found?.toJSON(), { article: { ...FIRST, body: 'Long' } });
});

test('a path stops at a column: JSON, a date, a string, and one named length', async () => {
  type Model = { meta: { seo: { slug: string } } | null; createdAt: Date; title: string; length: number };
  const Dto = impl_dto((post: Model) => [
    post.meta?.seo.slug,
    post.createdAt.getUTCFullYear(),
    post.title.length,
    post.length,
  ]);
  const found = await naming('posts meta created_at title length', () =>
    projection(prisma.post, Dto).findFirst({ where }),
  );
  assert.deepEqual(found?.toJSON(), ['first', 2024, 5, 7]);
});

test('a length or a presence takes the key alone', async () => {
  const Dto = impl_dto((post: Post) => ({ tags: post.tags.length, edited: post.editor !== null }));
  const found = await naming('posts tags users', () =>
    projection(prisma.post, Dto).findMany({ orderBy: { id: 'asc' } }),
  );
  assert.equal(found.toString(), '[{"tags":2,"edited":true},{"tags":0,"edited":false}]');
});

test('the one spare column is neither omitted nor guarded', async () => {
  const keys = projection(
    prisma.key,
    impl_dto(() => 1),
  );
  // Prisma fetches the key for itself, whatever is selected.
  await naming('keys pin hint', () => keys.findMany());
  const undoPin = guard({ never: ['PIN'] });
  await naming('keys hint', () => keys.findMany());
  const undoHint = guard({ never: ['hint'] });
  await refused('BAD_ARGUMENT', /guarded or omitted/, () => keys.findMany());
  undoPin();
  undoHint();
});

test('a column that the DTO names overrides a global omit', async () => {
  const Dto = impl_dto((user: User) => user.email);
  const found = await naming('users email', () => projection(prisma.user, Dto).findUnique({ where }));
  assert.equal(found?.toJSON(), 'ada@example.com');
});

test('a computed field loads what it needs, at the root and in a relation', async () => {
  const Initial = impl_dto((user: Row<typeof extended.user>) => user.initial.toLowerCase());
  const By = impl_dto((post: Row<typeof extended.post>) => new Initial(post.author));
  const user = await naming('users full_name', () =>
    projection(extended.user, Initial).findUnique({ where }),
  );
  const post = await naming('posts users full_name', () =>
    projection(extended.post, By).findUnique({ where }),
  );
  assert.deepEqual([user?.toJSON(), post?.toJSON()], ['a', 'a']);
});

const Thread = impl_dto((post: Post) => ({
  title: post.title,
  comments: post.comments.map((comment) => comment.text),
  total: post._count.comments,
}));
const threads = projection(prisma.post, Thread);

test("include carries a relation's own where, order and limit, and a count's", async () => {
  const visible = { where: { isHidden: false } };
  const thread = await threads.findUnique({
    where: { id: 1 },
    include: {
      comments: { ...visible, orderBy: { id: 'desc' }, take: 2 },
      _count: { select: { comments: visible } },
    },
  });

  assert.deepEqual(thread?.toJSON(), { title: 'First', comments: ['Again', 'Thanks'], total: 3 });
});

test('include reaches any depth, and loads nothing by itself', async () => {
  const Dto = impl_dto((user: User) =>
    user.posts.flatMap((post) => post.comments.map((comment) => comment.text)),
  );
  const include = {
    posts: { include: { comments: { where: { isHidden: true } }, tags: true } },
    followers: true,
  };
  const found = await naming('users posts comments content is_hidden', () =>
    projection(prisma.user, Dto).findUnique({ where, include }),
  );
  assert.deepEqual(found?.toJSON(), ['Spam']);
  await naming('posts title', () =>
    threads.findMany({ include: { comments: { take: 1 } } }, { fields: 'title' }),
  );
});

test('all counts may be read, unless include chooses some', async () => {
  const counts = projection(
    prisma.post,
    impl_dto((post: Post) => json(post._count)),
  );
  assert.deepEqual((await counts.findUnique({ where }))?.toJSON(), { comments: 4, tags: 2 });
  await refused('UNKNOWN_READS', /at _count: /, () =>
    counts.findMany({ include: { _count: { select: { tags: true } } } }),
  );
});

test('also gives the caller more, and the response none of it', async () => {
  const page = await naming('posts title body users bio', () =>
    projection(prisma.post, Title).findMany({ where }, { also: { body: true, author: { bio: true } } }),
  );
  assert.deepEqual(
    page.model.map((post) => [post.body, post.author.bio]),
    [['Long', 'Counts']],
  );
  assert.equal(page.toString(), '[{"title":"First"}]');
});

test('a missing row is null, or the error of Prisma', async () => {
  const [titles, missing] = [projection(prisma.post, Title), { where: { id: 99 } }];
  assert.deepEqual([await titles.findFirst(missing), await titles.findUnique(missing)], [null, null]);
  await assert.rejects(titles.findFirstOrThrow(missing), { code: 'P2025' });
  await assert.rejects(titles.findUniqueOrThrow(missing), { code: 'P2025' });
  assert.equal((await titles.findMany(missing)).toString(), '[]');
});

test('each write gives its DTO, and a transaction that fails takes them back', async () => {
  const data = { id: 3, title: 'Third', body: '', length: 0, createdAt: new Date(), authorId: 1 };
  const Dto = impl_dto((post: Post) => `${post.title} by ${post.author.name}`);
  const written = extended.$transaction(async (tx) => {
    const [inside, third] = [projection(tx.post, Dto), { id: 3 }];
    const results = [
      await inside.create({ data }),
      await inside.update({ where: third, data: { title: 'Changed' } }),
      await inside.upsert({ where: third, create: data, update: { authorId: 2 } }),
      await naming('posts title users full_name', () => inside.findFirstOrThrow({ where: third })),
      await inside.delete({ where: third }),
      await inside.create({ data }),
    ];
    throw json(results).toJSON();
  });
  assert.deepEqual(await written.catch((results: unknown) => results), [
    ...[
      'Third by Ada',
      'Changed by Ada',
      'Changed by Bob',
      'Changed by Bob',
      'Changed by Bob',
      'Third by Ada',
    ],
  ]);
  assert.equal(await prisma.post.count(), 2);
});

test('a transaction of a plain client keeps its global omit', async () => {
  await prisma.$transaction((tx) =>
    naming('keys pin hint', () =>
      projection(
        tx.key,
        impl_dto(() => 1),
      ).findMany(),
    ),
  );
});

test('a whole row or relation is refused before any query, even a write', async () => {
  const Leaky = impl_dto((post: Post) => ({ title: post.title, by: nameOf(post.author) }));
  const leaky = projection(prisma.post, Leaky);
  await refused('UNKNOWN_READS', /^Leaky at author: the field "by" .* User, .* Pass on only/, () =>
    leaky.findMany(),
  );
  await refused('UNKNOWN_READS', /^Leaky at author: /, () => leaky.delete({ where }));
  const Whole = impl_dto((post: Post) => post);
  await refused('UNKNOWN_READS', /^Whole: the declaration /, () => projection(prisma.post, Whole).findMany());
});

test('a name that is neither a column nor a relation is refused', async () => {
  const Dto = impl_dto((post: { author: { name: string; nickname?: string } }) => post.author.nickname);
  await refused('UNKNOWN_READS', /^Dto at author.nickname: .* of User/, () =>
    projection(prisma.post, Dto).findMany(),
  );
});

test('what tsc refuses is refused at run time too', async () => {
  const titles = projection(prisma.post, Title);
  const refusedArgs = (message: RegExp, args: string, options = '{}') =>
    refused('BAD_ARGUMENT', message, () => threads.findMany(JSON.parse(args), JSON.parse(options)));
  await refusedArgs(/use also, not select/, '{ "select": { "id": true } }');
  await refusedArgs(/at comments: .* not omit/, '{ "include": { "comments": { "omit": { "id": true } } } }');
  await refusedArgs(/at coments: include names/, '{ "include": { "coments": { "take": 1 } } }');
  await refusedArgs(/at author: also takes/, '{}', '{ "also": { "author": true } }');
  await refused('UNKNOWN_READS', /at idd: /, () =>
    titles.findMany({}, JSON.parse('{ "also": { "idd": true } }')),
  );
  assert.throws(() => Reflect.apply(projection, undefined, [prisma, Title]), /such as prisma.post/);
  assert.throws(() => Reflect.apply(projection, undefined, [prisma.user, Profile.Vec]), /not its Vec/);
  assert.throws(
    () => Reflect.apply(projection, undefined, [{ $name: 'Post', $parent: {} }, Title]),
    /version of Prisma/,
  );
});
