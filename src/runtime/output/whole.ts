// A wrapper's contents as one piece of data, text or bytes.
import { type Bytes, encode } from '../core/encoding.js';
import { LONGEST_INDENT } from '../core/limits.js';
import type { OutputOptions } from '../core/options.js';
import { Builder } from '../data/builder.js';
import { Settlement } from '../data/settlement.js';
import { platform } from '../platform/current.js';
import type { ByteWriter } from '../platform/platform.js';
import type { Contents } from '../walk/contents.js';

export function createBuilder(settlement?: Settlement): Builder {
  return new Builder(platform.isoString, settlement);
}

/** The byte writer makes only compact JSON. */
export function byteWriterFor(options: OutputOptions | undefined): ByteWriter | undefined {
  return options?.indent || options?.html ? undefined : platform.byteWriter;
}

export function escapeHtml(text: string): string {
  return text.replace(
    /[<>&\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Data that is about to be printed may keep its `undefined` fields, which saves a second pass. */
export function toData(contents: Contents, isPrinted: boolean): unknown {
  const builder = createBuilder();
  const data = builder.run(contents);
  if (!builder.hasOmitted || isPrinted) return data;
  // Not by `run`: the guard has seen these keys, and could no longer tell which are a Record's.
  const copier = createBuilder();
  const copy = copier.value(data);
  if (copier.failure) throw copier.failure;
  return copy;
}

export async function toSnapshot(contents: Contents): Promise<Contents> {
  const settlement = new Settlement();
  return contents.snapshot(await settlement.fill(createBuilder(settlement).run(contents)));
}

function stringify(contents: Contents, options?: OutputOptions): string {
  const builder = createBuilder();
  if (options?.indent) builder.indent = LONGEST_INDENT;
  const data = builder.run(contents);
  try {
    const text = JSON.stringify(data, undefined, options?.indent);
    return options?.html ? escapeHtml(text) : text;
  } catch (error) {
    // Plain data fails here only by outgrowing the longest string, or a stack that was nearly full.
    contents.prepare(builder);
    throw builder.fail(error);
  }
}

export function toText(contents: Contents, options?: OutputOptions): string {
  return byteWriterFor(options)?.toText(contents) ?? stringify(contents, options);
}

export function toBytes(contents: Contents, options?: OutputOptions): Bytes {
  return byteWriterFor(options)?.toBytes(contents) ?? encode(stringify(contents, options));
}
