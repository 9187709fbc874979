import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/drizzle';
import { db } from './database';

type Viewer = { id: number };

export const Card = impl_dto((post: Row<typeof db, 'posts'>, viewer: Viewer) => ({
  title: post.title,
  likes: post.likes.length,
  liked: post.likes.some((like) => like.userId === viewer.id),
}));

export async function feed(viewer: Viewer): Promise<Response> {
  const page = await projection(db, 'posts', Card).findMany({ limit: 20 }, { context: viewer });
  return page.toResponse();
}
