import { impl_dto, json } from 'impl_dto.macro';
import { projection } from 'impl_dto.macro/typeorm';
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { EntityNotFoundError, type FindManyOptions } from 'typeorm';
import { refused, statements } from '../database.js';
import { dataSource, fill } from './data-source.js';
import { close } from './driver.js';
import { Comment, Like, LikeView, Media, Post, Tag, User } from './entities.js';
import { listPosts, PostResponse, posts } from './post.js';

const context = { id: 2 };
const where = { id: 1 };
const order = { id: 'ASC' } as const;
const FIRST = { title: 'First', author: 'Ada', likes: 300, liked: true };
const SECOND = { title: 'Second', author: 'Ada', likes: 0, liked: false };

const ofPosts = dataSource.getRepository(Post);
const ofUsers = dataSource.getRepository(User);
const Title = impl_dto((post: Post) => ({ title: post.title }));
const titles = projection(ofPosts, Title);

before(fill);
after(() => dataSource.destroy().then(close));

/** The result of an action as data, and the SQL that it sent. */
async function sent(action: () => Promise<unknown>): Promise<[unknown, string]> {
  statements.length = 0;
  return [
    await json(await action())
      .resolve()
      .then((result) => result.toJSON()),
    statements.join('\n'),
  ];
}

test('a feed fetches the columns that it reads, and no row of a relation that it counts', async () => {
  const [feed, sql] = await sent(async () => (await listPosts(context)).json());
  assert.deepEqual(feed, [FIRST, SECOND]);
  assert.doesNotMatch(sql, /"body"|"email"|_userId"/);
  assert.equal(sql.match(/COUNT\(\*\)/g)?.length, 2);
});

test('explain says what is asked for', () => {
  assert.deepEqual(posts.explain({ take: 20 }, { context }), {
    limit: 20,
    columns: ['title'],
    relations: { author: { columns: ['first'] }, likes: { counts: ['all'], exists: ['userId = 2'] } },
    unbounded: [],
  });
});

test('the rows are entities, and an eager relation is joined only if it is read', async () => {
  const page = await titles.find({ order }, { also: { id: true } });
  assert.ok(page.model[0] instanceof Post);
  assert.deepEqual(
    page.model.map((post) => post.id),
    [1, 2],
  );
  const [, sql] = await sent(() => posts.find({}, { context, fields: 'title' }));
  assert.doesNotMatch(sql, /JOIN/);
});

test('a filter goes in the join, and keeps a parent that has no such row', async () => {
  const Dto = impl_dto((post: Post) =>
    post.comments
      .filter((comment) => !comment.isHidden)
      .map(({ text }) => text)
      .sort(),
  );
  const [found, sql] = await sent(() => projection(ofPosts, Dto).find({ order }));
  assert.deepEqual(found, [['Good', 'Thanks'], []]);
  assert.match(sql, /LEFT JOIN "comment".*"isHidden" = .* ORDER BY/);
});

test('a where through a relation filters its rows as in TypeORM, for a count too', async () => {
  const counts = projection(
    ofPosts,
    impl_dto((post: Post) => post.comments.length),
  );
  assert.deepEqual((await counts.find({ where: { comments: { isHidden: true } } })).toJSON(), [1]);
});

test('a limit loads the whole relation, and explain says so', async () => {
  const firsts = projection(
    ofPosts,
    impl_dto((post: Post) => post.comments[0]?.text ?? null),
  );
  const args = { order: { id: 'ASC', comments: { text: 'DESC' } } } as const;
  assert.deepEqual((await firsts.find(args)).toJSON(), ['Thanks', null]);
  assert.deepEqual(firsts.explain(args).unbounded, ['comments']);
});

test('a page may be sorted by what the DTO does not read', async () => {
  const page = await titles.find({
    order: { author: { email: 'ASC' }, review: { stars: 'ASC' }, body: 'ASC' },
    take: 1,
  });
  assert.deepEqual(page.toJSON(), [{ title: 'Second' }]);
});

test('a soft-deleted row is not counted, unless withDeleted asks for it', async () => {
  const counts = projection(
    ofPosts,
    impl_dto((post: Post) => post.comments.length),
  );
  assert.equal((await counts.findOneOrFail({ where })).toJSON(), 3);
  assert.equal((await counts.findOneOrFail({ where, withDeleted: true })).toJSON(), 4);
});

test('a test of a column that has a transformer runs on the transformed value', async () => {
  const Dto = impl_dto((post: Post) => post.comments.filter((comment) => comment.tip > 1).length);
  assert.equal((await projection(ofPosts, Dto).findOneOrFail({ where })).toJSON(), 1);
});

test('an embedded object is fetched whole, and a relation in one is followed', async () => {
  const Dto = impl_dto((post: Post) => [
    json(post.author.address),
    post.review.stars,
    post.review.by?.first ?? null,
  ]);
  const address = { city: 'London', street: 'Strand' };
  assert.deepEqual((await projection(ofPosts, Dto).find({ order })).toJSON(), [
    [address, 5, 'Bob'],
    [address, 1, null],
  ]);
  const By = impl_dto((post: Post) => post.review.by?.posts.length ?? null);
  assert.deepEqual((await projection(ofPosts, By).find({ order })).toJSON(), [0, null]);
});

test('a lazy relation is joined, and asks for nothing more when it is awaited', async () => {
  const Dto = impl_dto(async (user: User) =>
    (await user.comments).map((comment) => comment.post.likes.length),
  );
  const page = await projection(ofUsers, Dto).find({ order });
  assert.deepEqual(await sent(async () => page), [[[], [300, 300, 300]], '']);
  const Count = impl_dto(async (user: User) => (await user.comments).length);
  assert.deepEqual((await sent(() => projection(ofUsers, Count).find({ order })))[0], [0, 3]);
});

test('a getter gets every column of its entity, and of no other', async () => {
  const Dto = impl_dto((post: Post) => post.author.fullName);
  const [name, sql] = await sent(() => projection(ofPosts, Dto).findOne({ where }));
  assert.equal(name, 'Ada King');
  assert.doesNotMatch(sql, /"body"|"password"/);
});

test('so does a method, beside the relations that the DTO reads', async () => {
  const Dto = impl_dto((user: User) => [user.greet('Hello'), user.posts.length]);
  assert.deepEqual((await projection(ofUsers, Dto).findOneOrFail({ where })).toJSON(), ['Hello, Ada', 2]);
});

test('a row that goes to any other unseen code is still refused', async () => {
  const Dto = impl_dto((user: User) => [user.greet('Hello'), Object.keys(user)]);
  await refused('UNKNOWN_READS', /a row of User/, () => projection(ofUsers, Dto).find());
});

test('a getter that reads a relation which is not loaded fails, and also mends it', async () => {
  const authors = projection(
    ofUsers,
    impl_dto((user: User) => user.titles.sort()),
  );
  const page = await authors.find({ where });
  assert.throws(() => page.toJSON(), {
    code: 'UNKNOWN_READS',
    message: /Name it in also, as \{ posts: \{\} \}/,
  });

  const author = await authors.findOneOrFail({ where: { id: 1 } }, { also: { posts: {} } });

  assert.deepEqual(author.toJSON(), ['First', 'Second']);
});

test('a getter sees all of a relation that the DTO only counts', async () => {
  const Dto = impl_dto((user: User) => [user.posts.length, user.titles.sort()]);
  assert.deepEqual((await projection(ofUsers, Dto).findOneOrFail({ where })).toJSON(), [
    2,
    ['First', 'Second'],
  ]);
});

test('a listener gets every column, runs once, and fails on a relation that is not loaded', async () => {
  const labels = projection(
    ofPosts,
    impl_dto((post: Post) => post.tags.map((tag) => tag.label)),
  );
  assert.deepEqual((await labels.findOneOrFail({ where })).toJSON(), ['red maths']);
  await assert.rejects(labels.find(), { code: 'UNKNOWN_READS', message: /as \{ tags: \{ posts: \{\} \} \}/ });
  const tags = projection(
    dataSource.getRepository(Tag),
    impl_dto((tag: Tag) => tag.label),
  );
  assert.deepEqual((await tags.find({ order }, { also: { posts: {} } })).toJSON(), [
    'red maths',
    'blue busy (1)',
  ]);
});

test('a subscriber that changes a column is seen by a test of it, though it came after the projection', async () => {
  const hidden = projection(
    ofPosts,
    impl_dto((post: Post) => post.comments.filter((comment) => comment.isHidden).length),
  );
  assert.equal((await hidden.findOneOrFail({ where })).toJSON(), 1);
  dataSource.subscribers.push({
    listenTo: () => Comment,
    afterLoad: (comment: Comment) => void (comment.isHidden ||= comment.text === 'Good'),
  });
  const found = await hidden.findOneOrFail({ where }).finally(() => dataSource.subscribers.pop());
  assert.equal(found.toJSON(), 2);
});

test('a relation id, a subclass in the same table and a view give what their whole rows give', async () => {
  const writers = projection(
    ofPosts,
    impl_dto((post: Post) => post.writerId),
  );
  assert.deepEqual((await writers.find()).toJSON(), [1, 1]);
  const media = projection(
    dataSource.getRepository(Media),
    impl_dto((item: Media) => item.summary),
  );
  assert.deepEqual((await media.find()).toJSON(), ['90 s']);
  const views = projection(
    dataSource.getRepository(LikeView),
    impl_dto((like: LikeView) => like.postId),
  );
  assert.equal((await views.find()).toJSON().length, 300);
});

test('a column with select: false is refused, unless also names it', async () => {
  const passwords = projection(
    ofUsers,
    impl_dto((user: User) => user.password),
  );
  await refused('UNKNOWN_READS', /at password: .* select: false/, () => passwords.find());
  assert.equal((await passwords.findOneOrFail({ where }, { also: { password: true } })).toJSON(), 'secret');
});

test('findAndCount gives a page that can be cut, and the number of rows, though their columns are equal', async () => {
  const likes = projection(
    dataSource.getRepository(Like),
    impl_dto((like: Like) => like.postId),
  );
  const [page, total] = await likes.findAndCount({ take: 3 });
  assert.deepEqual([page.slice(0, 2).toJSON(), total], [[1, 1], 300]);
});

test('a missing row is null, or the error of TypeORM', async () => {
  assert.equal(await titles.findOne({ where: { id: 9 } }), null);
  await assert.rejects(titles.findOneOrFail({ where: { id: 9 } }), EntityNotFoundError);
  await refused('BAD_ARGUMENT', /findOne needs a where/, () => titles.findOne({}));
});

test('an optimistic lock finds the version', async () => {
  const found = await titles.findOne({ where, lock: { mode: 'optimistic', version: 1 } });
  assert.deepEqual(found?.toJSON(), { title: 'First' });
});

test('stream gives every row in batches, with its counts', async () => {
  const stream = posts.stream({ where: [{ title: 'First' }, { id: 2 }] }, { by: 'id', size: 1, context });
  assert.deepEqual(await stream.toResponse().json(), [FIRST, SECOND]);
  assert.throws(() => posts.stream({}, { by: 'title', context }), /Use id/);
});

test('separate queries for relations give the same', async () => {
  const page = await posts.find({ order, relationLoadStrategy: 'query' }, { context });
  assert.deepEqual(page.toJSON(), [FIRST, SECOND]);
});

test('with separate queries, a relation by a key that is not the primary one is still found', async () => {
  const Dto = impl_dto((user: User) => user.letters.map((letter) => letter.to.first));
  const page = await projection(ofUsers, Dto).find({ order, relationLoadStrategy: 'query' });
  assert.deepEqual(page.toJSON(), [[], ['Bob']]);
  const Count = impl_dto((user: User) => user.letters.length);
  assert.deepEqual((await projection(ofUsers, Count).find({ order })).toJSON(), [0, 1]);
});

test('a transaction counts its own rows', async () => {
  const runner = dataSource.createQueryRunner();
  await runner.startTransaction();
  await runner.manager.insert(Like, { postId: 2, userId: 2 });
  const inside = projection(runner.manager.getRepository(Post), PostResponse);
  const found = await inside.findOneOrFail({ where: { id: 2 } }, { context });
  await runner.rollbackTransaction();
  await runner.release();
  assert.deepEqual(found.toJSON(), { ...SECOND, likes: 1, liked: true });
});

test("a repository's own find is not bypassed", async () => {
  const scope = (options?: FindManyOptions<Post>) => ({ ...options, where: { likes: { userId: 2 } } });
  const scoped = ofPosts.extend({
    find: (options?: FindManyOptions<Post>) => ofPosts.find(scope(options)),
    findAndCount: (options?: FindManyOptions<Post>) => ofPosts.findAndCount(scope(options)),
  });
  const own = projection(scoped, PostResponse);
  assert.deepEqual((await own.find({}, { context })).toJSON(), [{ ...FIRST, likes: 1 }]);
  assert.deepEqual(json(await own.findAndCount({}, { context })).toJSON(), [[{ ...FIRST, likes: 1 }], 1]);
  assert.throws(() => own.stream({}, { by: 'id', context }), /repository's own find/);
});

test('what would choose columns, or share rows between fieldsets, is refused', async () => {
  for (const key of ['select', 'relations', 'loadRelationIds'])
    await refused('BAD_ARGUMENT', new RegExp(`not ${key}`), () => titles.find({ [key]: { id: true } }));
  await refused('BAD_ARGUMENT', /cache id/, () => titles.find({ cache: { id: 'posts', milliseconds: 1 } }));
  const Misspelt = impl_dto((post: Post & { titel?: string }) => post.titel);
  await refused('UNKNOWN_READS', /at titel: /, () => projection(ofPosts, Misspelt).find());
  assert.throws(() => Reflect.apply(projection, undefined, [dataSource, Title]), /expected a repository/);
});
