import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/prisma';

import { prisma } from './client.js';
import type { PrismaClient } from './generated/client.js';
import { Profile, type Viewer } from './user.js';

export const PostResponse = impl_dto((post: Row<PrismaClient['post']>, viewer: Viewer) => ({
  title: post.title,
  author: new Profile(post.author, viewer),
  tags: post.tags.map((tag) => tag.name),
  comments: post._count.comments,
}));

export const posts = projection(prisma.post, PostResponse);

export async function listPosts(viewer: Viewer, fields: string | null): Promise<Response> {
  const page = await posts.findMany({ orderBy: { id: 'asc' }, take: 20 }, { context: viewer, fields });
  return page.toResponse();
}
