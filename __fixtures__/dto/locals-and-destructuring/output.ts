import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
interface User {
  id: number;
  name: string;
}
function UserResponse_handle(word, separator: string, first) {
  return [first, word].join(separator).toLowerCase();
}
function UserResponse_write(out, keys, { id, name }: User, separator: string) {
  const [first, last] = name.split(' ');
  const handle = out.wants(keys.handle)
    ? UserResponse_handle(last, separator, first)
    : out.skip(last, name, first);
  if (!out.open())
    return {
      id: out.data(keys.id, id),
      first: out.data(keys.first, first),
      handle: out.data(keys.handle, handle),
    };
  out.fields(keys.id, id, first, handle);
  return out.close();
}
export const UserResponse = /*#__PURE__*/ defineDto({
  name: 'UserResponse',
  fields: ['id', 'first', 'handle'],
  write: UserResponse_write,
  reads: () => ({
    '*': ['id', 'name'],
  }),
  uses: {
    lendsContext: true,
  },
  One: class UserResponse extends Wrapper {},
  Option: class UserResponseOption extends Wrapper {},
  Vec: class UserResponseVec extends Wrapper {},
  Record: class UserResponseRecord extends Wrapper {},
  Stream: class UserResponseStream extends Wrapper {},
});
