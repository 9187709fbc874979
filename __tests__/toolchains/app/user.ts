// A type-only import placed first, and a type imported without the keyword, have both broken other macros.
import type { Serializer } from 'impl_dto.macro';
import { Dto, impl_dto, via } from 'impl_dto.macro';
import { type Post, PostResponse } from './post';

export interface User {
  id: { key: string };
  name: string;
  password: string;
  joined: Date;
  posts: Post[];
}

export const UserResponse = impl_dto((user: User) => ({
  id: user.id.key,
  first_name: via(user.name, (name: string): string => name.split(' ')[0]),
  joined: user.joined,
  posts: new PostResponse.Vec(user.posts),
}));

export type UserDto = Dto<typeof UserResponse>;

export const respond = (users: User[]): Serializer<UserDto[]> => new UserResponse.Vec(users);
