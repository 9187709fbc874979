import { impl_helper } from 'impl_dto.macro';
import type { Row } from 'impl_dto.macro/prisma';
import type { PrismaClient } from './generated/client.js';

type Member = Row<PrismaClient['member']>;

export const mention = impl_helper((member: Member) => `@${member.handle}`);

export const follows = impl_helper((member: Member, id: number) =>
  member.followers.some((fan) => fan.userId === id),
);
