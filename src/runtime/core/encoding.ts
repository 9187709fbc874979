// Text and bytes. Buffer is quicker where it exists, and Jest's jsdom has nothing else.

/** A byte array on an ordinary ArrayBuffer, which `Response` needs, in words that TypeScript 4.9 knows. */
export type Bytes = ReturnType<Uint8Array['slice']>;

// Read from globalThis, so that a bundler does not add a polyfill for it.
export const NodeBuffer: BufferMaker | undefined = globalThis.Buffer;

/** The part of `Buffer` that is used, so that a user's project needs no typings of Node. */
interface BufferMaker {
  allocUnsafe(size: number): Bytes;
  from(text: string): Bytes;
  from(buffer: ArrayBufferLike, start: number, length: number): { toString(encoding: 'base64'): string };
}

export function encode(text: string): Bytes {
  return NodeBuffer ? NodeBuffer.from(text) : new TextEncoder().encode(text);
}

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  if (NodeBuffer) return NodeBuffer.from(buffer, byteOffset, byteLength).toString('base64');
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  // A multiple of three, so that only the last piece is padded.
  for (let at = 0; at < byteLength; at += 3072) {
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + 3072)));
  }
  return text;
}
