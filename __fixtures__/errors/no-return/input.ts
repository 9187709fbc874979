import { impl_dto } from 'impl_dto.macro';

// prettier-ignore
export const User = impl_dto((user) => { id: user.id });
