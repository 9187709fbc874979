import { impl_dto } from 'impl_dto.macro';

export const User = impl_dto((user) => user.id, { name: 'User' });
