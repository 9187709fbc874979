import { impl_dto } from 'impl_dto.macro';
import { projection } from 'impl_dto.macro/typeorm';

import { dataSource } from './data-source.js';
import { Post } from './entities.js';

export type Viewer = { id: number };

export const PostResponse = impl_dto((post: Post, viewer: Viewer) => ({
  title: post.title,
  author: post.author.first,
  likes: post.likes.length,
  liked: post.likes.some((like) => like.userId === viewer.id),
}));

export const posts = projection(dataSource.getRepository(Post), PostResponse);

export async function listPosts(viewer: Viewer): Promise<Response> {
  const page = await posts.find({ order: { id: 'ASC' }, take: 20 }, { context: viewer });
  return page.toResponse();
}
