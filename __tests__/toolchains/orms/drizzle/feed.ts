import { projection } from 'impl_dto.macro/drizzle';
import { type AnyColumn, asc } from 'drizzle-orm';
import { testFeed } from '../feed.js';
import { db, isNoSpam } from './db.js';
import { execute } from './driver.js';

const byId = { orderBy: (row: { id: AnyColumn }) => asc(row.id) };
const OWN = { 'no spam': { where: isNoSpam }, 'first two': { limit: 2 } };

// Drizzle 0.45's types have no `false` here, although it takes one.
const args = (own?: keyof typeof OWN | false, isGiven?: boolean) => ({
  ...byId,
  with: { replies: own ? { ...byId, ...OWN[own] } : isGiven ? (own as undefined) : byId },
});

testFeed<ReturnType<typeof args>>({
  project: (Dto) => projection(db, 'articles', Dto),
  stream: (Dto, given, options, context) =>
    projection(db, 'articles', Dto).stream(JSON.parse(given), { ...JSON.parse(options), context }),
  args,
  whole: (given) =>
    db.query.articles.findMany({
      ...given,
      with: { replies: given.with.replies ?? byId, likes: true, author: { with: { followers: true } } },
    }),
  execute,
  fetchesTwice: true,
  limited: '{"limit":1}',
});
