import { encode } from './encoding.js';

/** A field's name, encoded once. */
export interface Key {
  name: string;
  /** The names from the DTO down to the field. */
  path: readonly string[];
  /** The length of `"name":` in bytes. */
  size: number;
  /** Those bytes, eight to a double. No UTF-8 spells a NaN, the one double that may not keep its bits. */
  words: number[];
}

export function encodeKey(name: string, path: readonly string[] = [name]): Key {
  const encoded = encode(`${JSON.stringify(name)}:`);
  const padded = new Uint8Array(encoded.length + 7);
  padded.set(encoded);
  const view = new DataView(padded.buffer);
  const words: number[] = [];
  for (let at = 0; at < encoded.length; at += 8) words.push(view.getFloat64(at, true));
  return { name, path, size: encoded.length, words };
}

/** May overwrite up to seven bytes past the key. */
export function writeKey(view: DataView, at: number, { words, size }: Key): number {
  for (let index = 0; index < words.length; index++) view.setFloat64(at + 8 * index, words[index] ?? 0, true);
  return at + size;
}
