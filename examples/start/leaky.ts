import { impl_dto } from 'impl_dto.macro';
import type { Row } from 'impl_dto.macro/drizzle';
import type { db } from './database';

export const Leaky = impl_dto((post: Row<typeof db, 'posts'>) => ({
  likes: post.likes,
}));
