import { impl_dto } from 'impl_dto.macro';
import type { Row } from 'impl_dto.macro/drizzle';
import type { db } from './db.js';

export type Viewer = { id: number };

export const Profile = impl_dto((user: Row<typeof db, 'people'>, viewer: Viewer) => ({
  name: user.name,
  following: user.followers.some(({ followerId }) => followerId === viewer.id),
}));
