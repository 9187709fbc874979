import { ForbiddenException } from '@nestjs/common';
import { RpcException } from '@nestjs/microservices';
import { impl_dto } from 'impl_dto.macro';

export interface User {
  id: number;
  name: string;
  password: string;
}

export const userOf = (id: number): User => ({ id, name: `Zoë ${id}`, password: 'secret' });

function checked(id: number): number {
  if (id === -1) throw new ForbiddenException('not yours');
  if (id === -2) throw new Error('a secret detail');
  if (id === -3) throw new RpcException({ code: 7 });
  return id;
}

export const UserResponse = impl_dto((user: User) => ({ id: checked(user.id), name: user.name }));

export const AdminResponse = impl_dto((user: User) => ({
  id: user.id,
  name: user.name,
  password: user.password,
}));

export const MaybeAdminResponse = impl_dto((user: User) => ({
  id: user.id,
  name: user.name,
  password: user.id ? undefined : user.password,
}));

export const LaterResponse = impl_dto((user: User) => ({
  friend: Promise.resolve(user).then((friend) => new UserResponse(friend)),
  id: Promise.resolve(user.id).then(checked),
}));

export const MemberResponse = impl_dto((user: User) => ({
  id: checked(user.id),
  joined: new Date(0),
  seen: Promise.resolve(new Date(0)),
}));

const pageOf = () => impl_dto((users: User[]) => ({ data: new UserResponse.Vec(users) }));
export const UserPage = pageOf();
