import type { types as T } from '@babel/core';

/** Offsets in a text. */
export interface Range {
  start: number;
  end: number;
}

/** The line counts from 1 and the column from 0, as in source maps. */
export interface Position {
  line: number;
  column: number;
}

export function rangeOf({ start, end }: T.Node | T.Comment): Range {
  if (typeof start !== 'number' || typeof end !== 'number') throw new Error('A parsed node has no place');
  return { start, end };
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Those that are in no other, in source order. */
export function outermost<Item extends { original: T.Node }>(items: Item[]): Item[] {
  const sorted = items
    .map((item) => ({ item, ...rangeOf(item.original) }))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  let reached = 0;
  return sorted.flatMap(({ item, start, end }) => {
    if (start < reached) return [];
    reached = end;
    return [item];
  });
}

export const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;

export function countLineBreaks(text: string): number {
  return text.split(LINE_BREAK).length - 1;
}
