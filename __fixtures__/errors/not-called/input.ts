import { impl_dto } from 'impl_dto.macro';

export const declare = impl_dto;
export { impl_dto };
