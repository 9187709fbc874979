import { impl_mapper } from 'impl_dto.macro';

type Flags<Type> = { [Key in keyof Type]: boolean };

export const toFlags = impl_mapper<Row, Flags<Row>>();
