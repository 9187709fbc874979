export interface Row {
  name: string;
  secret: string;
  children: Row[];
}
interface Category {
  name: string;
  children: Category[];
}
function toCategory_Category(source, seen) {
  if (source == null) return source;
  if (seen.Category.has(source)) return seen.Category.get(source);
  const target = {
    name: source.name,
  };
  seen.Category.set(source, target);
  const children = source.children;
  target.children = children && children.map((item) => toCategory_Category(item, seen));
  return target;
}
export const toCategory = (source: Row): Category => {
  const seen = {
    Category: new Map(),
  };
  return toCategory_Category(source, seen);
};
