import { impl_dto } from 'impl_dto.macro';
import type { Row } from 'impl_dto.macro/prisma';
import type { PrismaClient } from './generated/prisma/client.js';

type User = Row<PrismaClient['user']>;
type Post = Row<PrismaClient['post']>;

/** What anyone may know of a user. */
export const AuthorResponse = impl_dto((user: User) => ({
  /** @integer */
  id: user.id,
  /** @example "Zoë" */
  name: user.name,
}));

/** A post in a list, without its text. */
export const PostPreview = impl_dto((post: Post) => ({
  /** @integer */
  id: post.id,
  /** @example "Tides of the north coast" */
  title: post.title,
  summary: post.summary,
  created_at: post.createdAt,
  author: new AuthorResponse(post.author),
}));

/** A whole post. */
export const PostResponse = impl_dto((post: Post) => ({
  ...new PostPreview(post).toJSON(),
  text: post.body,
}));
