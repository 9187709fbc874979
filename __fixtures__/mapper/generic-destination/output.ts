interface Page<Item, Cursor = string> {
  items: Item[];
  next: Cursor;
}
interface Tag {
  name: string;
}
type Aged<Age> = {
  age: Age;
};
function toPage_Tag(source) {
  if (source == null) return source;
  return {
    name: source.name,
  };
}
export const toPage = (
  source: Page<{
    name: string;
    id: number;
  }>,
): Page<Tag> => {
  const items = source.items;
  return {
    items: items && items.map(toPage_Tag),
    next: source.next,
  };
};
export const toAged = (source: Aged<number>): Aged<string> => ({
  age: String(source.age),
});
