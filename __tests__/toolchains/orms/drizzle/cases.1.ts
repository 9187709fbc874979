import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/drizzle';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { naming } from '../database.js';
import './cases.js';
import { db } from './db.js';

test('many-to-many through a table that the DTO does not see', async () => {
  const Topics = impl_dto((post: Row<typeof db, 'posts'>) => post.topics.map((tag) => tag.name));
  const found = await naming('posts tags label', () =>
    projection(db, 'posts', Topics).findFirst({ where: { id: 1 } }),
  );
  assert.deepEqual(found?.toJSON(), ['maths', 'code']);
});

test("a count goes through the table in the middle, and keeps a relation's own filter", async () => {
  const Topics = impl_dto((post: Row<typeof db, 'posts'>) => [
    post.topics.length,
    post.topics.some((tag) => tag.id === 2),
  ]);
  const topics = projection(db, 'posts', Topics);
  assert.deepEqual(topics.explain().relations, { topics: { counts: ['all'], exists: ['id = 2'] } });
  assert.equal(`${await topics.findMany({ orderBy: { id: 'asc' } })}`, '[[2,true],[0,false]]');

  const Spam = impl_dto((article: Row<typeof db, 'articles'>) => article.spam.length);
  const spam = projection(db, 'articles', Spam);
  assert.deepEqual(spam.explain().unbounded, []);
  assert.equal(`${await spam.findMany({ orderBy: { id: 'asc' } })}`, '[1,1,0]');
});
