// What the byte writer makes of a whole result, and of a stream's rows.
import type { Bytes } from '../core/encoding.js';
import type { Batch } from '../data/batch.js';
import type { Settlement } from '../data/settlement.js';
import type { Visitable } from '../walk/visitor.js';
import { Byte } from './ascii.js';
import { copyOf, textOf } from './scratch.js';
import { Writer } from './writer.js';

export function toBytes(result: Visitable): Bytes {
  const writer = new Writer();
  writer.run(result);
  return writer.sink.take(copyOf);
}

export function writtenBatch(settlement: Settlement, isLines: boolean, isFirst: boolean): Batch {
  const walker = new Writer(settlement);
  const { sink } = walker;
  if (!isLines) sink.punctuate(isFirst ? Byte.OpenList : Byte.Comma, 0);
  return {
    walker,
    size: () => sink.at,
    add() {
      if (isLines) sink.punctuate(Byte.Newline, 1);
    },
    finish() {
      if (settlement.count === 0) return sink.take(copyOf, isLines ? 0 : 1);
      // Read back, so that the promises' values can be put in without running any mapper again.
      const text = sink.take(textOf);
      return JSON.parse(`[${isLines ? text.replaceAll('\n', ',') : text.slice(1)}]`);
    },
  };
}
