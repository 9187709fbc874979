import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
interface User {
  id: number;
  email: string;
  phone: string;
  logins: number;
}
function UserResponse_phone(phone) {
  return phone.slice(-4);
}
function UserResponse_email(
  user: User,
  viewer: {
    isAdmin: boolean;
  },
) {
  return viewer.isAdmin ? user.email : undefined;
}
function UserResponse_write(
  out,
  keys,
  user: User,
  viewer: {
    isAdmin: boolean;
  },
) {
  const id = out.wants(keys.id) && user.id;
  const email = out.wants(keys.email) && UserResponse_email(user, viewer);
  out.betweenFields();
  const has_phone = viewer.isAdmin;
  const phone = has_phone && out.wants(keys.phone) && UserResponse_phone(user.phone);
  const logins = has_phone && out.wants(keys.logins) && user.logins;
  out.betweenFields();
  const has_isNew = user.logins === 0;
  if (!out.open())
    return {
      id: out.data(keys.id, id),
      email: out.data(keys.email, email),
      ...(has_phone && {
        phone: out.data(keys.phone, phone),
        logins: out.data(keys.logins, logins),
      }),
      ...(has_isNew && {
        isNew: out.data(keys.isNew, true),
      }),
    };
  out.fields(keys.id, id, email);
  if (has_phone) {
    out.fields(keys.phone, phone, logins);
  }
  if (has_isNew) {
    out.field(keys.isNew, true);
  }
  return out.close();
}
export const UserResponse = /*#__PURE__*/ defineDto({
  name: 'UserResponse',
  fields: ['id', 'email', 'phone', 'logins', 'isNew'],
  write: UserResponse_write,
  reads: () => ({
    id: 'id',
    email: 'email',
    phone: 'phone',
    '*': 'logins',
  }),
  uses: {},
  One: class UserResponse extends Wrapper {},
  Option: class UserResponseOption extends Wrapper {},
  Vec: class UserResponseVec extends Wrapper {},
  Record: class UserResponseRecord extends Wrapper {},
  Stream: class UserResponseStream extends Wrapper {},
});
