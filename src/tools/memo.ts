interface Table<Key, Item> {
  get(key: Key): Item | undefined;
  set(key: Key, item: Item): unknown;
}

export function remember<Key, Item>(table: Table<Key, Item>, key: Key, make: () => Item): Item {
  const known = table.get(key);
  if (known !== undefined) return known;
  const item = make();
  table.set(key, item);
  return item;
}

/** Makes one item for each pair of keys. */
export class Memo<First, Second, Item> {
  private readonly tables = new Map<First, Map<Second, Item>>();

  has(first: First, second: Second): boolean {
    return !!this.tables.get(first)?.has(second);
  }

  get(first: First, second: Second, make: () => Item): Item {
    return remember(
      remember(this.tables, first, () => new Map<Second, Item>()),
      second,
      make,
    );
  }
}
