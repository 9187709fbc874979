import { impl_mapper } from 'impl_dto.macro';

export const toPet = impl_mapper<Row, { barks: boolean } | { purrs: boolean }>();
