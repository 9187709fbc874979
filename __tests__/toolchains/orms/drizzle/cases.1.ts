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
