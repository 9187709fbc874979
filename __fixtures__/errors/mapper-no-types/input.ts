import { impl_mapper } from 'impl_dto.macro';

export const toPerson = impl_mapper({ name: 'full_name' });
