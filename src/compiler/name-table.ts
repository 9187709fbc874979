/** A table in which the names that one key lists, with spaces between, share an entry. */
export function tableOf<Entry>(entries: Record<string, Entry>): ReadonlyMap<string, Entry> {
  return new Map(
    Object.entries(entries).flatMap(([names, entry]) => names.split(' ').map((name) => [name, entry])),
  );
}
