// What is written differently in Drizzle 0.45 and 1.0.
import { type AnyColumn, eq, relations, sql } from 'drizzle-orm';
import { statements, watched } from '../database.js';
import { client, drizzle } from './driver.js';
import * as tables from './tables.js';

const { articles, comments, fans, follows, likes, members, people, posts, postTags, replies, tags } = tables;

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
  ofMembers: relations(members, ({ many }) => ({ followers: many(fans) })),
  ofArticles: relations(articles, ({ one, many }) => ({
    author: one(members, { fields: [articles.authorId], references: [members.id] }),
    likes: many(likes),
    replies: many(replies),
  })),
  ofFans: relations(fans, ({ one }) => ({
    member: one(members, { fields: [fans.memberId], references: [members.id] }),
  })),
  ofLikes: relations(likes, ({ one }) => ({
    article: one(articles, { fields: [likes.articleId], references: [articles.id] }),
  })),
  ofReplies: relations(replies, ({ one }) => ({
    article: one(articles, { fields: [replies.articleId], references: [articles.id] }),
  })),
};

export const db = drizzle({
  client: watched(client),
  schema,
  logger: { logQuery: (query) => void statements.push(query) },
});

export const hasId = (id: number) => (row: { id: AnyColumn }) => eq(row.id, id);
export const isVisible = eq(comments.isHidden, false);
export const isNoSpam = eq(replies.isSpam, false);
export const extras = (post: { title: AnyColumn }) => ({
  loud: sql<string>`upper(${post.title})`.as('loud'),
});
