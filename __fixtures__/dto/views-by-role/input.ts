import { impl_dto, via } from 'impl_dto.macro';

interface User {
  id: number;
  email: string;
  phone: string;
  logins: number;
}

export const UserResponse = impl_dto((user: User, viewer: { isAdmin: boolean }) => ({
  id: user.id,
  email: viewer.isAdmin ? user.email : undefined,
  ...(viewer.isAdmin && { phone: via(user.phone, (phone) => phone.slice(-4)), logins: user.logins }),
  ...(user.logins === 0 ? { isNew: true } : {}),
}));
