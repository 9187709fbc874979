import { impl_dto, via, type Dto } from 'impl_dto.macro';

interface TableId {
  table: string;
  id: string;
}

interface UserDbo {
  id: TableId;
  full_name: string;
  email: string;
  password: string;
  hash: string;
  age: { value: number };
}

/** What a client may know of a user. */
export const UserResponse = impl_dto((user: UserDbo) => ({
  user_id: via(user.id, (id: TableId): string => id.id),
  first_name: via(user.full_name, (name) => name.split(' ')[0]),
  last_name: via(user.full_name, (name) => name.split(' ')[1]),
  email_id: user.email,
  age: user.age.value,
}));
export type UserDto = Dto<typeof UserResponse>;
