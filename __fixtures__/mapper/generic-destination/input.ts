import { impl_mapper } from 'impl_dto.macro';

interface Page<Item, Cursor = string> {
  items: Item[];
  next: Cursor;
}
interface Tag {
  name: string;
}
type Aged<Age> = { age: Age };

export const toPage = impl_mapper<Page<{ name: string; id: number }>, Page<Tag>>();
export const toAged = impl_mapper<Aged<number>, Aged<string>>({ age: { from: 'age', with: String } });
