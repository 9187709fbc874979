import { impl_mapper } from 'impl_dto.macro';
import type { User } from './models';

export const toPost = impl_mapper<Row, { author: Omit<User, 'password'> }>();
