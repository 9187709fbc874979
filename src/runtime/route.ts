// Which way a result takes to text or bytes. `route.browser.ts` stands in for this file in a browser bundle.
import type { Batch } from './batch.js';
import { Byte } from './bytes/ascii.js';
import { Asides } from './bytes/asides.js';
import type { Bytes } from './bytes/encoding.js';
import { copyOf, textOf } from './bytes/scratch.js';
import type { Contents } from './contents.js';
import { stringify } from './output.js';
import type { Settlement } from './settlement.js';
import { Writer } from './writer.js';

/** After this many, the writer gets another try, in case the data has changed. */
const NATIVE_CALLS = 100;

export function toBytes(contents: Contents): Bytes {
  const writer = new Writer();
  writer.run(contents);
  return writer.take(copyOf);
}

/**
 * The byte writer is the quicker, except for a string that is mostly text outside ASCII, where plain data
 * and `JSON.stringify` win. A mapper may not run twice, so the DTO's last written result decides.
 */
export function toText(contents: Contents): string {
  const { definition } = contents;
  if (definition.nativeCalls) {
    definition.nativeCalls--;
    return stringify(contents);
  }
  const writer = new Writer();
  const asides = (writer.asides = new Asides());
  writer.run(contents);
  const marked = writer.take(textOf);
  if (asides.size > marked.length) definition.nativeCalls = NATIVE_CALLS;
  return asides.restore(marked);
}

export function createBatch(settlement: Settlement, isLines: boolean, isFirst: boolean): Batch {
  const walker = new Writer(settlement);
  if (!isLines) walker.punctuate(isFirst ? Byte.OpenList : Byte.Comma, 0);
  return {
    walker,
    size: () => walker.at,
    add() {
      if (isLines) walker.punctuate(Byte.Newline, 1);
    },
    finish() {
      if (settlement.count === 0) return walker.take(copyOf, isLines ? 0 : 1);
      // Read back, so that the promises' values can be put in without running any mapper again.
      const text = walker.take(textOf);
      return JSON.parse(`[${isLines ? text.replaceAll('\n', ',') : text.slice(1)}]`);
    },
  };
}
