import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
interface User {
  id: number;
  name: string;
  email: string;
}
function UserResponse_write(out, keys, user: User) {
  const id = out.wants(keys.id) && user.id;
  const name = out.wants(keys.name) && user.name;
  if (!out.open())
    return {
      id: out.data(keys.id, id),
      name: out.data(keys.name, name),
    };
  out.fields(keys.id, id, name);
  return out.close();
}
const UserResponse = /*#__PURE__*/ defineDto({
  name: 'UserResponse',
  fields: ['id', 'name'],
  write: UserResponse_write,
  reads: () => ({
    id: 'id',
    name: 'name',
  }),
  uses: {},
  One: class UserResponse extends Wrapper {},
  Option: class UserResponseOption extends Wrapper {},
  Vec: class UserResponseVec extends Wrapper {},
  Record: class UserResponseRecord extends Wrapper {},
  Stream: class UserResponseStream extends Wrapper {},
});
function OwnProfile_version() {
  return 2;
}
function OwnProfile_id(user: User) {
  return `user-${user.id}`;
}
function OwnProfile_write(out, keys, user: User) {
  return {
    version: out.wants(keys.version) && OwnProfile_version(user.id),
    ...(out.betweenFields(), new UserResponse(user).toJSON()),
    email: out.wants(keys.email) && user.email,
    id: out.wants(keys.id) && OwnProfile_id(user),
  };
}
export const OwnProfile = /*#__PURE__*/ defineDto({
  name: 'OwnProfile',
  keys: {
    version: ['version'],
    email: ['email'],
    id: ['id'],
  },
  write: OwnProfile_write,
  reads: (nested) => ({
    version: {
      id: {},
    },
    '*': nested(UserResponse),
    email: 'email',
    id: 'id',
  }),
  uses: {},
  One: class OwnProfile extends Wrapper {},
  Option: class OwnProfileOption extends Wrapper {},
  Vec: class OwnProfileVec extends Wrapper {},
  Record: class OwnProfileRecord extends Wrapper {},
  Stream: class OwnProfileStream extends Wrapper {},
});
