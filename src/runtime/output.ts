// A wrapper's contents as data, text or bytes.
import { Builder } from './builder.js';
import { type Bytes, copyOf, decode, encode } from './bytes/encoding.js';
import type { Contents } from './contents.js';
import { Settlement } from './settlement.js';
import type { OutputOptions } from './types.js';
import { Writer } from './writer.js';

export function escapeHtml(text: string): string {
  return text.replace(
    /[<>&\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function write<Output>(contents: Contents, read: (bytes: Bytes, end: number) => Output): Output {
  const writer = new Writer();
  writer.run(contents);
  return writer.take(read);
}

export function toData(contents: Contents): unknown {
  return new Builder().run(contents);
}

export async function toSettledData(contents: Contents): Promise<unknown> {
  const settlement = new Settlement();
  return settlement.fill(new Builder(settlement).run(contents));
}

export function toText(contents: Contents, options?: OutputOptions): string {
  if (!options?.indent && !options?.html) return write(contents, decode);
  const builder = new Builder();
  const data = builder.run(contents);
  try {
    const text = JSON.stringify(data, null, options.indent);
    return options.html ? escapeHtml(text) : text;
  } catch {
    // Plain data fails here only by outgrowing the longest string.
    contents.prepare(builder);
    throw builder.refuseGrowth('TOO_LARGE');
  }
}

export function toBytes(contents: Contents, options?: OutputOptions): Bytes {
  return options?.indent || options?.html ? encode(toText(contents, options)) : write(contents, copyOf);
}
