import { defineDto, Wrapper, via } from 'impl_dto.macro/runtime';
const formats = {
  shout: (text: string) => text.toUpperCase(),
};
function toUserDto(user: { id: number; name: string }) {
  return {
    id: user.id,
    name: user.name,
  };
}
export const UserResponse = /*#__PURE__*/ defineDto({
  name: 'UserResponse',
  fields: ['id', 'name'],
  map: toUserDto,
  reads: () => ({
    '*': ['id', 'name'],
  }),
  uses: {},
  One: class UserResponse extends Wrapper {},
  Option: class UserResponseOption extends Wrapper {},
  Vec: class UserResponseVec extends Wrapper {},
  Record: class UserResponseRecord extends Wrapper {},
  Stream: class UserResponseStream extends Wrapper {},
});
function Badge_name(user: { id: number; name: string }) {
  return via(user.name, formats.shout);
}
function Badge_write(
  out,
  keys,
  user: {
    id: number;
    name: string;
  },
) {
  const id = out.wants(keys.id) && String(user.id);
  const name = out.wants(keys.name) && Badge_name(user);
  if (!out.open())
    return {
      id: out.data(keys.id, id),
      name: out.data(keys.name, name),
    };
  out.fields(keys.id, id, name);
  return out.close();
}
export const Badge = /*#__PURE__*/ defineDto({
  name: 'Badge',
  fields: ['id', 'name'],
  write: Badge_write,
  reads: () => ({
    id: 'id',
    name: 'name',
  }),
  uses: {},
  One: class Badge extends Wrapper {},
  Option: class BadgeOption extends Wrapper {},
  Vec: class BadgeVec extends Wrapper {},
  Record: class BadgeRecord extends Wrapper {},
  Stream: class BadgeStream extends Wrapper {},
});
