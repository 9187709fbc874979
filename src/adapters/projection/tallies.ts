// Gives rows their counts, for an ORM that asks for those after the main query.
import type { AnyObject } from '../../runtime/core/kinds.js';
import type { Tally } from './source.js';
import { lookUp } from './table.js';

/** The values of a row's key columns. */
export type Key = unknown[];

/** The count of each of some keys. One with no related row may be left out. */
export type Counts = [key: Key, count: unknown][];

export const keyIn = (row: unknown, columns: string[]): Key => columns.map((column) => lookUp(row, column));

export const keyAsObject = (key: Key, columns: string[]): AnyObject =>
  Object.fromEntries(columns.map((column, index) => [column, key[index]]));

const textOf = (key: Key): string => (key.length === 1 ? String(key[0]) : JSON.stringify(key.map(String)));

/** Asks about each different key once, and about at most `size` keys at a time. */
export async function fillTally(
  rows: AnyObject[],
  tally: Tally,
  columns: string[],
  size: number,
  countsFor: (keys: Key[]) => Promise<Counts>,
): Promise<void> {
  const keys = rows.map((row) => keyIn(row, columns));
  const distinct = [
    ...new Map(keys.filter((key) => !key.includes(null)).map((key) => [textOf(key), key])).values(),
  ];
  const counts = new Map<string, unknown>();
  for (let start = 0; start < distinct.length; start += size) {
    for (const [key, count] of await countsFor(distinct.slice(start, start + size)))
      counts.set(textOf(key), count);
  }
  for (const row of rows) {
    const key = keyIn(row, columns);
    row[tally.key] = key.includes(null) ? 0 : (counts.get(textOf(key)) ?? 0);
  }
}
