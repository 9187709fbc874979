import { impl_dto } from 'impl_dto.macro';
import type { Row } from 'impl_dto.macro/prisma';
import type { PrismaClient } from './generated/client.js';

export type Viewer = { id: number };

export const Profile = impl_dto((user: Row<PrismaClient['user']>, viewer: Viewer) => ({
  name: user.name,
  following: user.followers.some((follower) => follower.id === viewer.id),
}));
