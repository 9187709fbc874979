// What is written differently in Drizzle 0.45 and 1.0.
import { type AnyColumn, eq, relations, sql } from 'drizzle-orm';
import { statements } from '../database.js';
import { client, drizzle } from './driver.js';
import * as tables from './tables.js';

const { comments, follows, people, posts, postTags, tags } = tables;

const schema = {
  ...tables,
  ofPeople: relations(people, ({ many }) => ({
    posts: many(posts, { relationName: 'written' }),
    followers: many(follows),
  })),
  ofPosts: relations(posts, ({ one, many }) => ({
    author: one(people, { fields: [posts.authorId], references: [people.id], relationName: 'written' }),
    editor: one(people, { fields: [posts.editorId], references: [people.id], relationName: 'edited' }),
    comments: many(comments),
    tags: many(postTags),
  })),
  ofComments: relations(comments, ({ one }) => ({
    post: one(posts, { fields: [comments.postId], references: [posts.id] }),
  })),
  ofFollows: relations(follows, ({ one }) => ({
    user: one(people, { fields: [follows.userId], references: [people.id] }),
  })),
  ofPostTags: relations(postTags, ({ one }) => ({
    post: one(posts, { fields: [postTags.postId], references: [posts.id] }),
    tag: one(tags, { fields: [postTags.tagId], references: [tags.id] }),
  })),
};

export const db = drizzle({ client, schema, logger: { logQuery: (query) => void statements.push(query) } });

export const hasId = (id: number) => (row: { id: AnyColumn }) => eq(row.id, id);
export const isVisible = eq(comments.isHidden, false);
export const extras = (post: { title: AnyColumn }) => ({
  loud: sql<string>`upper(${post.title})`.as('loud'),
});
