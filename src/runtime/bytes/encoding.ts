// What the platform does natively. Buffer is quicker where it exists, and Jest's jsdom has nothing else.
import * as web from './encoding.browser.js';

export type Bytes = web.Bytes;

// Read from globalThis, so that a bundler does not add a polyfill for it.
const NodeBuffer: typeof Buffer | undefined = globalThis.Buffer;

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
export function encodeInto(text: string, bytes: Bytes): number {
  // Without an offset, `write` skips its checks of the arguments.
  return NodeBuffer?.isBuffer(bytes)
    ? bytes.write(text)
    : (encoder ??= new TextEncoder()).encodeInto(text, bytes).written;
}

export function decode(bytes: Bytes, end: number): string {
  return NodeBuffer?.isBuffer(bytes)
    ? bytes.toString('utf8', 0, end)
    : new TextDecoder().decode(bytes.subarray(0, end));
}

export function toBase64(bytes: Uint8Array): string {
  if (!NodeBuffer) return web.toBase64(bytes);
  return NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
}
