import { impl_dto } from 'impl_dto.macro';

export const IdResponse = impl_dto((id: { table: string; key?: string }) => id.key);
