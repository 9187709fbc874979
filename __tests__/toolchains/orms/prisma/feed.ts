import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/prisma';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Card } from '../card.js';
import { testFeed } from '../feed.js';
import { extended, prisma } from './client.js';

const byId = { orderBy: { id: 'asc' } } as const;
const OWN = { 'no spam': { where: { isSpam: false } }, 'first two': { take: 2 } };

const args = (own?: keyof typeof OWN | false, isGiven?: boolean) => ({
  ...byId,
  include: { replies: own ? { ...byId, ...OWN[own] } : isGiven ? own : byId },
});

testFeed<ReturnType<typeof args>>({
  project: (Dto) => projection(prisma.article, Dto),
  stream: (Dto, given, options, context) =>
    projection(prisma.article, Dto).stream(JSON.parse(given), { ...JSON.parse(options), context }),
  args,
  whole: (given) =>
    prisma.article.findMany({
      ...given,
      include: {
        replies: given.include.replies || true,
        likes: true,
        author: { include: { followers: true } },
      },
    }),
  execute: (statement) => prisma.$executeRawUnsafe(statement),
  fetchesTwice: false,
  limited: '{"take":1}',
});

test('a many-to-many relation is counted', async () => {
  const Dto = impl_dto((post: Row<typeof prisma.post>) => [
    post.tags.length,
    post.tags.some((tag) => tag.id === 2),
    post.tags.filter((tag) => tag.id > 1).length,
  ]);
  const posts = projection(prisma.post, Dto);
  assert.deepEqual(posts.explain().relations, { tags: { counts: ['all', 'id > 1'], exists: ['id = 2'] } });
  assert.equal(`${await posts.findMany(byId)}`, '[[2,true,1],[0,false,0]]');
});

test('with no order, the first rows are those of the whole relation', () => {
  const Dto = impl_dto((article: Row<typeof prisma.article>) => article.replies[0]?.words);
  assert.deepEqual(projection(prisma.article, Dto).explain().unbounded, ['replies']);
});

test("the counts of a write are those of its transaction, and a deleted row's are as they were", async () => {
  const [context, where] = [{ id: 2 }, { id: 4 }];
  const data = { ...where, headline: 'New', authorId: 2, likes: { create: [{ userId: 2 }, { userId: 3 }] } };
  const written = extended.$transaction(async (tx) => {
    const cards = projection(tx.article, Card);
    const options = { context, fields: 'likes,liked' };
    throw [
      `${await cards.create({ data }, options)}`,
      `${await cards.update({ where, data: { likes: { deleteMany: { userId: 2 } } } }, options)}`,
      `${await cards.delete({ where }, options)}`,
    ];
  });
  assert.deepEqual(await written.catch((results: unknown) => results), [
    '{"likes":2,"liked":true}',
    '{"likes":1,"liked":false}',
    '{"likes":1,"liked":false}',
  ]);
});

test('more parents than one query can name are all counted', async () => {
  const Dto = impl_dto((article: Row<typeof prisma.article>) => article.likes.length);
  const ids = Array.from({ length: 1200 }, (_, index) => 100 + index);
  const counted = prisma.$transaction(
    async (tx) => {
      await tx.article.createMany({ data: ids.map((id) => ({ id, headline: '', authorId: 1 })) });
      await tx.like.createMany({ data: ids.map((articleId) => ({ articleId, userId: 1 })) });
      throw (await projection(tx.article, Dto).findMany({ where: { id: { gte: 100 } } })).toJSON();
    },
    { timeout: 120_000 },
  );
  assert.deepEqual(
    await counted.catch((counts: unknown) => counts),
    ids.map(() => 1),
  );
});
