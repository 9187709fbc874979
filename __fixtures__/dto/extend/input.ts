import { impl_dto, via } from 'impl_dto.macro';

interface User {
  id: number;
  name: string;
  email: string;
}

const UserResponse = impl_dto((user: User) => ({ id: user.id, name: user.name }));

export const OwnProfile = impl_dto((user: User) => ({
  version: via(user.id, () => 2),
  ...new UserResponse(user).toJSON(),
  email: user.email,
  id: `user-${user.id}`,
}));
