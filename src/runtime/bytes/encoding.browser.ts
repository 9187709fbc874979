// `encoding.ts` for a browser bundle, and what it falls back on where there is no Buffer.

/** A byte array on an ordinary ArrayBuffer, which `Response` needs, in words that TypeScript 4.9 knows. */
export type Bytes = ReturnType<Uint8Array['slice']>;

export function encode(text: string): Bytes {
  return new TextEncoder().encode(text);
}

export function toBase64(bytes: Uint8Array): string {
  let text = '';
  // A multiple of three, so that only the last piece is padded.
  for (let at = 0; at < bytes.length; at += 3072) {
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + 3072)));
  }
  return text;
}
