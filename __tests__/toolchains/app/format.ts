import { impl_helper } from 'impl_dto.macro';

export const initialOf = impl_helper((user: { name: string; password: string }) => user.name.charAt(0));
