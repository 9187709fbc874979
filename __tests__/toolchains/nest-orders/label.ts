import { impl_helper } from 'impl_dto.macro';
import type { User } from './user';

export const labelOf = impl_helper((user: User) => user.name);
