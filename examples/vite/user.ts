import { impl_dto, via } from 'impl_dto.macro';
import type { UserRow } from './rows';

export const UserResponse = impl_dto((user: UserRow) => ({
  user_id: user.id.key,
  first_name: via(user.full_name, (name) => name.split(' ')[0]),
  joined: user.created_at,
  city: user.address?.city ?? null,
}));
