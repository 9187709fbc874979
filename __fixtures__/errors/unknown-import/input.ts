import { implDto } from 'impl_dto.macro';

export const User = implDto((user) => user.id);
