// What the platform does natively. Buffer is quicker where it exists, and Jest's jsdom has nothing else.
import * as web from './encoding.browser.js';

export type Bytes = web.Bytes;

// Read from globalThis, so that a bundler does not add a polyfill for it.
const NodeBuffer: typeof Buffer | undefined = globalThis.Buffer;

/** What `Buffer`'s `write` calls, once it has spent as long again on its arguments. */
interface Utf8Writer {
  utf8Write?(text: string, at: number, most: number): number;
}

let encoder: TextEncoder | undefined;

/** The contents are arbitrary. */
export function allocate(size: number): Bytes {
  return NodeBuffer ? NodeBuffer.allocUnsafe(size) : new Uint8Array(size);
}

export function viewOf({ buffer, byteOffset, length }: Bytes): DataView {
  return new DataView(buffer, byteOffset, length);
}

export function encode(text: string): Bytes {
  return NodeBuffer ? NodeBuffer.from(text) : web.encode(text);
}

/** Returns how many bytes it wrote. There must be room for three for each UTF-16 unit. */
export function encodeAt(text: string, bytes: Bytes & Utf8Writer, at: number): number {
  return (
    bytes.utf8Write?.(text, at, 3 * text.length) ??
    (encoder ??= new TextEncoder()).encodeInto(text, bytes.subarray(at)).written
  );
}

/** UTF-8 as doubles, to store eight bytes at a time. None is a NaN, the one double that may lose its bits. */
export function wordsOf(text: string): number[] {
  const encoded = encode(text);
  const view = new DataView(new ArrayBuffer(encoded.length + 8));
  encoded.forEach((byte, at) => view.setUint8(at, byte));
  return Array.from({ length: Math.ceil(encoded.length / 8) }, (_, word) => view.getFloat64(8 * word, true));
}

export function decode(bytes: Bytes, start: number, end: number): string {
  return NodeBuffer?.isBuffer(bytes)
    ? bytes.toString('utf8', start, end)
    : new TextDecoder().decode(bytes.subarray(start, end));
}

export function toBase64(bytes: Uint8Array): string {
  if (!NodeBuffer) return web.toBase64(bytes);
  return NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
}
