import { impl_dto } from 'impl_dto.macro';

const User = impl_dto((user) => ({ id: user.id }));
export const Profile = impl_dto((user) => ({ ...new User(user), email: user.email }));
