import { impl_mapper } from 'impl_dto.macro';

export const toPerson = impl_mapper<User, { name: string; greet(): string }>();
