import { impl_dto } from 'impl_dto.macro';
import type { Row } from 'impl_dto.macro/drizzle';
import type { db } from './database';

export const Leaky = impl_dto((team: Row<typeof db, 'teams'>) => ({
  members: team.members,
}));
