import { impl_mapper } from 'impl_dto.macro';
import type { Person, User } from './models';

export const toPerson = impl_mapper<User, Person>();
