// What the engine does natively with bytes.
import { type Bytes, encode, NodeBuffer } from '../core/encoding.js';
import { lengthOf } from '../core/kinds.js';

/** What `Buffer`'s `write` and `toString` call, once they have spent as long again on their arguments. */
interface Natives {
  utf8Write?(text: string, at: number, most: number): number;
  utf8Slice?(start: number, end: number): string;
}

let encoder: TextEncoder | undefined;

/** The contents are arbitrary. */
export function allocate(size: number): Bytes {
  return NodeBuffer ? NodeBuffer.allocUnsafe(size) : new Uint8Array(size);
}

export function viewOf({ buffer, byteOffset, length }: Bytes): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Returns how many bytes it wrote. There must be room for three for each UTF-16 unit. */
export function encodeAt(text: string, bytes: Bytes & Natives, at: number): number {
  return (
    bytes.utf8Write?.(text, at, 3 * lengthOf(text)) ??
    (encoder ??= new TextEncoder()).encodeInto(text, bytes.subarray(at)).written
  );
}

export function decode(bytes: Bytes & Natives, start: number, end: number): string {
  return bytes.utf8Slice?.(start, end) ?? new TextDecoder().decode(bytes.subarray(start, end));
}

/** UTF-8 as doubles, to store eight bytes at a time. None is a NaN, the one double that may lose its bits. */
export function wordsOf(text: string): number[] {
  const encoded = encode(text);
  const view = new DataView(new ArrayBuffer(encoded.length + 8));
  encoded.forEach((byte, at) => view.setUint8(at, byte));
  return Array.from({ length: Math.ceil(encoded.length / 8) }, (_, word) => view.getFloat64(8 * word, true));
}
