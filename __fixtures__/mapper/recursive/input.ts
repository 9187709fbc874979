import { impl_mapper } from 'impl_dto.macro';

export interface Row {
  name: string;
  secret: string;
  children: Row[];
}
interface Category {
  name: string;
  children: Category[];
}

export const toCategory = impl_mapper<Row, Category>();
