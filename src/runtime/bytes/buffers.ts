// What the engine does natively with bytes.
import { type Bytes, encode, NodeBuffer } from '../core/encoding.js';
import { lengthOf } from '../core/kinds.js';
import { HAS_SLOW_DECODER } from './engine.js';

/** What `Buffer`'s `write` and `toString` call, once they have spent as long again on their arguments. */
interface Natives {
  utf8Write?(text: string, at: number, most: number): number;
  utf8Slice?(start: number, end: number): string;
}

/** A part of `node:buffer`. An import of that would fail on other platforms. */
interface Transcoder {
  isAscii(bytes: Bytes): boolean;
  transcode?(bytes: Bytes, from: 'utf8', to: 'utf16le'): { toString(encoding: 'utf16le'): string };
}

const host: { getBuiltinModule?(name: 'node:buffer'): Transcoder } | undefined = globalThis.process;
const transcoder = HAS_SLOW_DECODER ? host?.getBuiltinModule?.('node:buffer') : undefined;

/** Outside these sizes the buffer that `transcode` allocates costs more than it saves. */
const [FEWEST_TRANSCODED, MOST_TRANSCODED] = [1000, 500_000];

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
  if (transcoder?.transcode && end - start >= FEWEST_TRANSCODED && end - start <= MOST_TRANSCODED) {
    const utf8 = bytes.subarray(start, end);
    if (!transcoder.isAscii(utf8)) return transcoder.transcode(utf8, 'utf8', 'utf16le').toString('utf16le');
  }
  return bytes.utf8Slice?.(start, end) ?? new TextDecoder().decode(bytes.subarray(start, end));
}

/** UTF-8 as doubles, to store eight bytes at a time. None is a NaN, the one double that may lose its bits. */
export function wordsOf(text: string): number[] {
  const encoded = encode(text);
  const view = new DataView(new ArrayBuffer(encoded.length + 8));
  encoded.forEach((byte, at) => view.setUint8(at, byte));
  return Array.from({ length: Math.ceil(encoded.length / 8) }, (_, word) => view.getFloat64(8 * word, true));
}
