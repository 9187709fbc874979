// Which way a result takes to text or bytes. `route.browser.ts` stands in for this file in a browser bundle.
import type { Batch } from './batch.js';
import { type Bytes, copyOf, decode } from './bytes/encoding.js';
import type { Contents } from './contents.js';
import { stringify } from './output.js';
import type { Settlement } from './settlement.js';
import { Writer } from './writer.js';

const NEWLINE = 10;
const COMMA = 44;
const OPEN_LIST = 91;

export function toBytes(contents: Contents): Bytes {
  const writer = new Writer();
  writer.run(contents);
  return writer.take(copyOf);
}

export function toText(contents: Contents): string {
  return stringify(contents);
}

export function createBatch(settlement: Settlement, isLines: boolean, isFirst: boolean): Batch {
  const walker = new Writer(settlement);
  if (!isLines) walker.punctuate(isFirst ? OPEN_LIST : COMMA, 0);
  return {
    walker,
    size: () => walker.at,
    add() {
      if (isLines) walker.punctuate(NEWLINE, 1);
    },
    finish() {
      if (settlement.count === 0) return walker.take(copyOf, isLines ? 0 : 1);
      // Read back, so that the promises' values can be put in without running any mapper again.
      const text = walker.take(decode);
      return JSON.parse(`[${isLines ? text.replaceAll('\n', ',') : text.slice(1)}]`);
    },
  };
}
