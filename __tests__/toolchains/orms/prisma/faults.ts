// Where a call's own argument or the client's extensions decide what is sent.
import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/prisma';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { naming, refused } from '../database.js';
import { prisma } from './client.js';

const where = { id: 1 };

const Counts = impl_dto((post: { _count?: { comments?: number } }) => ({
  hasCounts: post._count !== undefined,
  comments: post._count?.comments,
}));
const counts = projection(prisma.post, Counts);

test('a count that is switched off is not loaded', async () => {
  for (const off of [false, undefined]) {
    const none = await naming('posts', () => counts.findUnique({ where, include: { _count: off } }));
    assert.equal(`${none}`, '{"hasCounts":false}');
    const include = { _count: { select: { comments: off, tags: true } } };
    assert.equal(
      `${await naming('posts', () => counts.findUnique({ where, include }))}`,
      '{"hasCounts":true}',
    );
  }
});

test('a misspelt count is refused, since it would lose its filter', async () => {
  const refusedCount = (message: RegExp, count: string) =>
    refused('BAD_ARGUMENT', message, () => counts.findMany({ include: { _count: JSON.parse(count) } }));
  await refusedCount(
    /at _count.comment: /,
    '{ "select": { "comment": { "where": { "isHidden": false } } } }',
  );
  await refusedCount(/at _count.author: /, '{ "select": { "author": true } }');
  await refusedCount(/and not comments/, '{ "comments": { "where": { "isHidden": false } } }');
});

test("a query extension's filter on a relation holds, for a length too", async () => {
  const moderated = prisma.$extends({
    query: {
      post: {
        findUnique({ args, query }) {
          if (args.include?.comments === true) args.include.comments = { where: { isHidden: false } };
          return query(args);
        },
      },
    },
  });
  const Texts = impl_dto((post: Row<typeof moderated.post>) => post.comments.map((comment) => comment.text));
  const Length = impl_dto((post: Row<typeof moderated.post>) => post.comments.length);
  const args = { where, include: { comments: true } };
  assert.equal(`${await projection(moderated.post, Texts).findUnique(args)}`, '["Good","Thanks","Again"]');
  assert.equal(`${await projection(moderated.post, Length).findUnique(args)}`, '3');
});

test('under a query extension that sees the call, explain shows that a relation is loaded whole', () => {
  const logged = prisma.$extends({ query: { $allOperations: ({ args, query }) => query(args) } });
  const Length = impl_dto((post: Row<typeof logged.post>) => post.comments.length);
  assert.deepEqual(projection(logged.post, Length).explain().unbounded, ['comments']);
});

test('a query extension of another model has no say in a count, as it has none in include', async () => {
  const blind = prisma.$extends({ query: { comment: { $allOperations: async () => [] } } });
  const Length = impl_dto((post: Row<typeof blind.post>) => post.comments.length);
  const lengths = projection(blind.post, Length);
  assert.deepEqual([lengths.explain().unbounded, `${await lengths.findUnique({ where })}`], [[], '4']);
});

test('a query extension may add omit, and the columns are still chosen', async () => {
  const discreet = prisma.$extends({
    query: {
      user: { findUnique: ({ args, query }) => query({ ...args, omit: { ...args.omit, bio: true } }) },
    },
  });
  const Dto = impl_dto((user: Row<typeof discreet.user>) => ({ email: user.email, bio: user.bio }));
  const found = await naming('users email', () => projection(discreet.user, Dto).findUnique({ where }));
  assert.equal(`${found}`, '{"email":"ada@example.com"}');
});

test('a query extension sees the columns that also names', async () => {
  const masked = prisma.$extends({
    query: {
      user: {
        async findUnique({ args, query }) {
          const user = await query(args);
          return user?.id === 1 ? { ...user, name: 'hidden' } : user;
        },
      },
    },
  });
  const Name = impl_dto((user: Row<typeof masked.user>) => user.name);
  const name = await projection(masked.user, Name).findUnique({ where }, { also: { id: true } });
  assert.equal(name?.toJSON(), 'hidden');
});

test('a computed field may need another', async () => {
  const loud = prisma
    .$extends({
      result: { user: { up: { needs: { name: true }, compute: (user) => user.name.toUpperCase() } } },
    })
    .$extends({ result: { user: { loud: { needs: { up: true }, compute: (user) => `${user.up}!` } } } });
  const Dto = impl_dto((post: Row<typeof loud.post>) => post.author.loud);
  const found = await naming('posts users full_name', () => projection(loud.post, Dto).findUnique({ where }));
  assert.equal(found?.toJSON(), 'ADA!');
});

test('a column that an extension changes is not tested in the database', async () => {
  const flipped = prisma.$extends({
    result: { comment: { isHidden: { needs: { isHidden: true }, compute: (comment) => !comment.isHidden } } },
  });
  const Dto = impl_dto((post: Row<typeof flipped.post>) => [
    post.comments.filter((comment) => comment.isHidden).length,
  ]);
  assert.equal(`${await projection(flipped.post, Dto).findUnique({ where })}`, '[3]');
});

test("a key that an extension adds to a method's argument reaches it, as Accelerate's cacheStrategy does", async () => {
  const seen: unknown[] = [];
  const cached = prisma.$extends({
    model: {
      post: {
        findMany({ cacheStrategy, ...args }: { take?: number; cacheStrategy?: { ttl: number } }) {
          seen.push(cacheStrategy);
          return prisma.post.findMany(args);
        },
      },
    },
  });
  const Title = impl_dto((post: { title: string }) => post.title);
  const titles = await projection(cached.post, Title).findMany({ where, cacheStrategy: { ttl: 60 } });
  assert.deepEqual([titles.toJSON(), seen], [['First'], [{ ttl: 60 }]]);
});
