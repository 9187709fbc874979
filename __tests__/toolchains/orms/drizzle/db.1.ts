// What is written differently in Drizzle 0.45 and 1.0.
import { type AnyColumn, defineRelations, sql } from 'drizzle-orm';
import { statements, watched } from '../database.js';
import { client, drizzle } from './driver.js';
import * as tables from './tables.js';

const relations = defineRelations(
  tables,
  ({
    one,
    many,
    articles,
    comments,
    fans,
    follows,
    likes,
    members,
    people,
    posts,
    postTags,
    replies,
    tags,
  }) => ({
    people: {
      posts: many.posts({ from: people.id, to: posts.authorId }),
      followers: many.follows({ from: people.id, to: follows.userId }),
    },
    posts: {
      author: one.people({ from: posts.authorId, to: people.id, optional: false }),
      editor: one.people({ from: posts.editorId, to: people.id }),
      comments: many.comments({ from: posts.id, to: comments.postId }),
      tags: many.postTags({ from: posts.id, to: postTags.postId }),
      topics: many.tags({ from: posts.id.through(postTags.postId), to: tags.id.through(postTags.tagId) }),
    },
    members: { followers: many.fans({ from: members.id, to: fans.memberId }) },
    articles: {
      author: one.members({ from: articles.authorId, to: members.id, optional: false }),
      likes: many.likes({ from: articles.id, to: likes.articleId }),
      replies: many.replies({ from: articles.id, to: replies.articleId }),
      spam: many.replies({ from: articles.id, to: replies.articleId, where: { isSpam: true } }),
    },
    postTags: { tag: one.tags({ from: postTags.tagId, to: tags.id, optional: false }) },
  }),
);

export const db = drizzle({
  client: watched(client),
  relations,
  logger: { logQuery: (query) => void statements.push(query) },
});

export const hasId = (id: number) => ({ id });
export const isVisible = { isHidden: false };
export const isNoSpam = { isSpam: false };
export const extras = { loud: (post: { title: AnyColumn }) => sql<string>`upper(${post.title})` };
