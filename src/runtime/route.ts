// Which way a result takes to text or bytes. `route.browser.ts` stands in for this file in a browser bundle.
import type { Batch } from './batch.js';
import { Builder } from './builder.js';
import { Byte } from './bytes/ascii.js';
import { Asides } from './bytes/asides.js';
import { type Bytes, encode } from './bytes/encoding.js';
import { HAS_QUICK_STRINGIFY } from './bytes/engine.js';
import { copyOf, textOf } from './bytes/scratch.js';
import type { Contents } from './contents.js';
import { stringify } from './output.js';
import type { Settlement } from './settlement.js';
import { Writer } from './writer.js';

// The rule. The byte writer is the quicker, except for a result that is mostly slow text, where plain data
// and `JSON.stringify` win. From Node 25 on, slow text is any field's string but short, plain ASCII. Before
// that it is text outside ASCII, and only on its way to a string. A mapper may not run twice, so the DTO's
// last written results decide for the next ones.

/** So many such results in a row, since one may be a rare one, and every `json()` counts as one DTO. */
const STREAK = 4;
/** After this many, the writer gets another try, in case the data has changed. */
const NATIVE_CALLS = 100;
/** Bytes beyond this do not go by way of a string, which would be on the heap. */
const LARGEST_NATIVE = 1 << 24;

function goesNative({ definition }: Contents): boolean {
  const { textStreak = 0 } = definition;
  if (textStreak < STREAK) return false;
  definition.textStreak = textStreak + 1 < STREAK + NATIVE_CALLS ? textStreak + 1 : STREAK - 1;
  return true;
}

function write(contents: Contents, asides?: Asides): Writer {
  const writer = new Writer();
  writer.asides = asides;
  writer.run(contents);
  const slowText = HAS_QUICK_STRINGIFY ? Math.max(writer.textSize, asides?.size ?? 0) : asides?.size;
  if (slowText !== undefined) {
    const { definition } = contents;
    definition.textStreak = 2 * slowText > writer.size ? (definition.textStreak ?? 0) + 1 : 0;
  }
  return writer;
}

export function toBytes(contents: Contents): Bytes {
  if (!HAS_QUICK_STRINGIFY || !goesNative(contents)) return write(contents).take(copyOf);
  const builder = new Builder();
  const data = builder.run(contents);
  return builder.size < LARGEST_NATIVE
    ? encode(JSON.stringify(data))
    : write(contents.snapshot(data)).take(copyOf);
}

export function toText(contents: Contents): string {
  if (goesNative(contents)) return stringify(contents);
  const asides = new Asides();
  return asides.restore(write(contents, asides).take(textOf));
}

export function createBatch(settlement: Settlement, isLines: boolean, isFirst: boolean): Batch {
  const walker = new Writer(settlement);
  if (!isLines) walker.punctuate(isFirst ? Byte.OpenList : Byte.Comma, 0);
  return {
    walker,
    size: () => walker.size,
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
