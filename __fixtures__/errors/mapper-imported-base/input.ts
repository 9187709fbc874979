import { impl_mapper } from 'impl_dto.macro';
import type { Entity, User } from './models';

interface Person extends Entity {
  name: string;
}

export const toPerson = impl_mapper<User, Person>();
