import { boolean, integer, json, table, text, timestamp } from './driver.js';

/** Its name here is not its name in the database. */
export const people = table('users', {
  passwordHash: text('password_hash').notNull(),
  id: integer('id').primaryKey(),
  name: text('full_name').notNull(),
  email: text('email').notNull(),
  bio: text('bio'),
  settings: json('settings').$type<{ theme: string }>().notNull(),
});

export const posts = table('posts', {
  id: integer('id').primaryKey(),
  title: text('title').notNull(),
  body: text('body').notNull(),
  length: integer('length').notNull(),
  createdAt: timestamp('created_at').notNull(),
  meta: json('meta'),
  authorId: integer('author_id').notNull(),
  editorId: integer('editor_id'),
});

export const comments = table('comments', {
  id: integer('id').primaryKey(),
  text: text('content').notNull(),
  isHidden: boolean('is_hidden').notNull(),
  postId: integer('post_id').notNull(),
});

export const tags = table('tags', {
  description: text('description').notNull(),
  name: text('label').notNull(),
  id: integer('id').primaryKey(),
});

export const postTags = table('_PostToTag', {
  postId: integer('A').notNull(),
  tagId: integer('B').notNull(),
});
export const follows = table('_follows', {
  userId: integer('A').notNull(),
  followerId: integer('B').notNull(),
});
export const keys = table('keys', {
  hint: text('hint'),
  pin: integer('pin'),
  secret: integer('secret').primaryKey(),
});

export const members = table('members', { id: integer('id').primaryKey(), handle: text('handle').notNull() });
export const articles = table('articles', {
  id: integer('id').primaryKey(),
  headline: text('headline').notNull(),
  authorId: integer('member_id').notNull(),
});
export const likes = table('likes', {
  articleId: integer('article_id').notNull(),
  userId: integer('user_id').notNull(),
});
export const fans = table('fans', {
  memberId: integer('member_id').notNull(),
  userId: integer('user_id').notNull(),
});
export const replies = table('replies', {
  id: integer('id').primaryKey(),
  articleId: integer('article_id').notNull(),
  score: integer('score'),
  isSpam: boolean('is_spam').notNull(),
  words: text('words').notNull(),
});
