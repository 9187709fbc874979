import { impl_dto, via } from 'impl_dto.macro';

export const User = impl_dto((user) => ({ name: via(user, 'name') }));
