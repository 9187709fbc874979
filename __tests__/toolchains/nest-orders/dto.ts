import { ForbiddenException } from '@nestjs/common';
import { impl_dto } from 'impl_dto.macro';
import { labelOf } from './label';
import type { User } from './user';

function checked(id: number): number {
  if (id === -1) throw new ForbiddenException();
  if (id === -2) throw new Error('a broken row');
  return id;
}

export const UserResponse = impl_dto((user: User) => ({ id: checked(user.id), name: user.name }));

export const LaterResponse = impl_dto((user: User) => ({
  id: Promise.resolve(user.id).then(checked),
  name: user.name,
}));

export const LabelResponse = impl_dto((user: User) => ({ label: labelOf(user) }));
