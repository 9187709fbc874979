import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
import type { Dto } from 'impl_dto.macro/runtime';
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
  age: {
    value: number;
  };
}
function UserResponse_user_id(id: TableId): string {
  return id.id;
}
function UserResponse_first_name(name) {
  return name.split(' ')[0];
}
function UserResponse_last_name(name) {
  return name.split(' ')[1];
}
function UserResponse_write(out, keys, user: UserDbo) {
  const user_id = out.wants(keys.user_id) && UserResponse_user_id(user.id);
  const first_name = out.wants(keys.first_name) && UserResponse_first_name(user.full_name);
  const last_name = out.wants(keys.last_name) && UserResponse_last_name(user.full_name);
  const email_id = out.wants(keys.email_id) && user.email;
  const age = out.wants(keys.age) && user.age.value;
  if (!out.open())
    return {
      user_id: out.data(keys.user_id, user_id),
      first_name: out.data(keys.first_name, first_name),
      last_name: out.data(keys.last_name, last_name),
      email_id: out.data(keys.email_id, email_id),
      age: out.data(keys.age, age),
    };
  out.fields(keys.user_id, user_id, first_name, last_name, email_id, age);
  return out.close();
}
/** What a client may know of a user. */
export const UserResponse = /*#__PURE__*/ defineDto({
  name: 'UserResponse',
  fields: ['user_id', 'first_name', 'last_name', 'email_id', 'age'],
  write: UserResponse_write,
  reads: () => ({
    user_id: 'id.id',
    first_name: 'full_name',
    last_name: 'full_name',
    email_id: 'email',
    age: 'age.value',
  }),
  uses: {},
  One: class UserResponse extends Wrapper {},
  Option: class UserResponseOption extends Wrapper {},
  Vec: class UserResponseVec extends Wrapper {},
  Record: class UserResponseRecord extends Wrapper {},
  Stream: class UserResponseStream extends Wrapper {},
});
export type UserDto = Dto<typeof UserResponse>;
