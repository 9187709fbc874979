// `toString()`: the writer's bytes, decoded. For some rows `JSON.stringify` is quicker than encoding and decoding.
// If a list's first row is such a one, its other rows are built as data and printed by that.
import { MAX_BYTES } from '../core/limits.js';
import type { Definition } from '../core/protocol.js';
import { Builder } from '../data/builder.js';
import type { Visitable } from '../walk/visitor.js';
import { decode } from './buffers.js';
import { toIsoString } from './dates.js';
import { HAS_QUICK_STRINGIFY } from './engine.js';
import { textOf } from './scratch.js';
import { type Relief, Writer } from './writer.js';

/** A shorter list does not repay a second walker. A longer one would hold too much data at once. */
const [FEWEST_ROWS, MOST_ROWS] = [8, 10_000];
/** Rows that are not prose gain less each. */
const FEWEST_SIMPLE_ROWS = 32;

class PrintedRows implements Relief {
  /** The rows, each with a comma before it, and their place in the writer's bytes. */
  text = '';
  at = 0;

  takes(writer: Writer, models: readonly unknown[], definition: Definition, context: unknown): boolean {
    const { length } = models;
    if (length < FEWEST_ROWS || length > MOST_ROWS || writer.failure) return false;
    writer.relief = undefined;
    const isSimple = HAS_QUICK_STRINGIFY && length >= FEWEST_SIMPLE_ROWS && !writer.hasCostlyData;
    // Asked first, since it settles `at`.
    if (!writer.sink.isProse() && !isSimple) return false;

    const builder = new Builder(toIsoString).moveTo(writer);
    builder.secrets = writer.secrets;
    const rows: unknown[] = [];
    try {
      for (let index = 1; index < length && !builder.failure; index++) {
        builder.key = index;
        rows.push(builder.model(definition, models[index], context));
      }
      if (!builder.failure) this.text = `,${JSON.stringify(rows).slice(1, -1)}`;
    } catch (error) {
      builder.fail(error);
    }
    writer.failure = builder.failure;
    // The comma after the first row, where the closing bracket will go.
    this.at = writer.sink.at - 1;
    return true;
  }
}

export function toText(result: Visitable): string {
  const writer = new Writer();
  const rows = (writer.relief = new PrintedRows());
  writer.run(result);
  if (rows.text === '') return writer.sink.take(textOf);
  return writer.sink.take(({ bytes }, end) => {
    if (end + rows.text.length > MAX_BYTES) throw writer.refuseGrowth('TOO_LARGE');
    return decode(bytes, 0, rows.at) + rows.text + decode(bytes, rows.at, end);
  });
}
