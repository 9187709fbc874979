import { impl_mapper } from 'impl_dto.macro';

interface Entity<Id> {
  id: Id;
  note?: string;
}
interface Named {
  name: string;
}
interface Author extends Named, Entity<number> {
  note: string;
}
interface Author {
  country: string;
}
type Listed = Named & { rank: number };

type Row = Author & { rank: number; password: string };

export const toAuthor = impl_mapper<Row, Author>();
export const toListed = impl_mapper<Row, Listed>();
