// The samples of docs/queries.md.
import { impl_dto, json, type Serializer, type Dto, type DtoClass } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/prisma';

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { prisma } from './client.js';
import { follows, mention } from './helpers.js';
import type { Viewer } from './user.js';

type Article = Row<typeof prisma.article>;

export const Card = impl_dto((article: Article, viewer: Viewer) => ({
  headline: article.headline,
  author: article.author.handle,
  likes: article.likes.length,
  liked: article.likes.some((like) => like.userId === viewer.id),
}));

export const cards = projection(prisma.article, Card);

export async function feed(viewer: Viewer): Promise<Response> {
  const page = await cards.findMany({ orderBy: { id: 'asc' }, take: 20 }, { context: viewer });
  return page.toResponse();
}

const viewer = { id: 2 };
const FIRST = { headline: 'Engines', author: 'ada', likes: 2, liked: true };

test('a feed has its counts and flags, and loads no list', async () => {
  assert.deepEqual(await (await feed(viewer)).json(), [
    FIRST,
    { headline: 'Looms', author: 'bob', likes: 1, liked: false },
    { headline: 'Quiet', author: 'ada', likes: 0, liked: false },
  ]);
  assert.deepEqual(cards.explain({}, { context: viewer }).unbounded, []);
});

test("a relation's own filter and order hold for each use of it", async () => {
  const Thread = impl_dto((article: Article) => ({
    replies: article.replies.length,
    newest: article.replies.slice(0, 2).map((reply) => reply.words),
  }));

  const thread = await projection(prisma.article, Thread).findUnique({
    where: { id: 1 },
    include: { replies: { where: { isSpam: false }, orderBy: { id: 'desc' } } },
  });

  assert.deepEqual(thread?.toJSON(), { replies: 3, newest: ['yes', 'no'] });
});

test('a page is cut, and says what comes next', async () => {
  const size = 1;

  const Page = impl_dto((page: { items: Serializer<Dto<typeof Card>[]>; next: number | undefined }) => ({
    data: page.items,
    next: page.next ?? null,
  }));

  const found = await cards.findMany(
    { orderBy: { id: 'asc' }, take: size + 1 },
    { context: viewer, also: { id: true } },
  );
  const body = new Page({ items: found.slice(0, size), next: found.model[size]?.id });

  assert.deepEqual(body.toJSON(), { data: [FIRST], next: 2 });
  assert.deepEqual(json({ data: found.slice(0, size) }).toJSON(), { data: [FIRST] });
});

test('an export has every matching row', async () => {
  const rows = cards.stream({ where: { authorId: 1 } }, { by: 'id', context: viewer });
  const response = rows.toResponse({ format: 'ndjson' });

  const lines = (await response.text()).trimEnd().split('\n');
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).headline),
    ['Engines', 'Quiet'],
  );
});

test('a helper in another file chooses columns and rows', async () => {
  const Byline = impl_dto((article: Article, viewer: Viewer) => ({
    by: mention(article.author),
    following: follows(article.author, viewer.id),
  }));

  const bylines = projection(prisma.article, Byline);
  const first = await bylines.findUnique({ where: { id: 1 } }, { context: viewer });
  assert.deepEqual(first?.toJSON(), { by: '@ada', following: true });
  assert.deepEqual(bylines.explain({}, { context: viewer }).relations, {
    author: { columns: ['handle'], relations: { followers: { exists: ['userId = 2'] } } },
  });
});

test('a row in hand needs no cast and no database', () => {
  const row = { headline: 'Hello', author: { handle: 'ada' }, likes: [{ userId: 7 }] };
  const card = Card.from(row, { id: 7 });

  assert.deepEqual(card.toJSON(), { headline: 'Hello', author: 'ada', likes: 1, liked: true });
  assert.throws(() => Card.from({ ...row, author: {} }, viewer), {
    code: 'MISSING_READ',
    path: 'author.handle',
  });
});

test('only a test of a column goes to the database, and only the first step of a chain', () => {
  type Guest = Viewer | undefined;
  const likesOf = <Output>(Dto: DtoClass<Article, Output, Guest>) =>
    projection(prisma.article, Dto).explain(
      { include: { likes: { orderBy: { userId: 'asc' } } } },
      { context: viewer },
    ).relations?.likes;
  const Optional = impl_dto((one: Article, me: Guest) => one.likes.some((like) => like.userId === me?.id));
  const Default = impl_dto((one: Article, me: Guest) =>
    one.likes.some((like) => like.userId === (me?.id ?? -1)),
  );
  const Chain = impl_dto((one: Article, me: Guest) =>
    one.likes
      .filter((like) => like.userId !== me?.id)
      .slice(0, 2)
      .map((like) => like.userId),
  );
  assert.deepEqual(likesOf(Optional), { exists: ['userId = 2'] });
  assert.deepEqual(likesOf(Default), { columns: ['userId'] });
  assert.deepEqual(likesOf(Chain), { columns: ['userId'], filter: 'userId <> 2' });
});
