import { type Bytes, copyOf, decode, encode } from './bytes/encoding.js';
import { COMMA } from './bytes/text.js';
import { Builder } from './builder.js';
import { checkedList, itemsOf } from './collections.js';
import type { Contents } from './contents.js';
import { DtoError } from './errors.js';
import { escapeHtml, toSettledData, toText } from './output.js';
import { Settlement } from './settlement.js';
import { Source } from './source.js';
import type { StreamOptions } from './types.js';
import { Writer } from './writer.js';

const CHUNK_BYTES = 1 << 15;
/** A row that waits for promises has no size yet, so such rows go by count. */
const WAITING_ROWS = 1000;
const NEWLINE = 10;
const OPEN_LIST = 91;

type Controller = ReadableStreamDefaultController<Bytes>;

export function toStream(contents: Contents, options: StreamOptions = {}): ReadableStream<Bytes> {
  const { format = 'json', indent } = options;
  if (format !== 'json' && (format !== 'ndjson' || indent)) {
    throw new DtoError('BAD_ARGUMENT', "format is 'json' or 'ndjson', and 'ndjson' takes no indent");
  }
  const source: UnderlyingDefaultSource<Bytes> = /Vec|Stream/.test(contents.kind)
    ? streamRows(contents, options)
    : {
        async pull(controller) {
          const text = toText(contents.snapshot(await toSettledData(contents)), options);
          controller.enqueue(encode(format === 'json' ? text : `${text}\n`));
          controller.close();
        },
      };
  // With no queue, nothing is pulled until it is read.
  return new ReadableStream(source, { highWaterMark: 0 });
}

function openSource(contents: Contents): Source {
  const walker = new Builder();
  contents.prepare(walker);
  try {
    const { kind, source } = contents;
    // A Vec may be written again, so it keeps what its iterator gives.
    return new Source(kind === 'Vec' ? itemsOf(checkedList(source, walker), walker) : source, walker);
  } catch (error) {
    throw walker.fail(error);
  }
}

function streamRows(
  contents: Contents,
  { format, indent, html }: StreamOptions,
): UnderlyingDefaultSource<Bytes> {
  const isLines = format === 'ndjson';
  const closer = JSON.stringify([0], null, indent).endsWith('\n]') ? '\n]' : ']';
  const source = openSource(contents);
  let index = 0;
  let isCancelled = false;

  function send(controller: Controller, text: string): void {
    if (text) controller.enqueue(encode(html ? escapeHtml(text) : text));
  }

  /** Writes rows until the chunk is full or the source is slow. Returns whether the source has ended. */
  async function fill(writer: Writer, settlement: Settlement): Promise<boolean> {
    const first = index;
    while (
      writer.at < CHUNK_BYTES * (settlement.count ? 32 : 1) &&
      !(settlement.count && index - first >= WAITING_ROWS)
    ) {
      writer.key = index;
      const answer = source.next(index > first);
      // Awaiting a synchronous source would cost more than writing its row.
      const next = answer instanceof Promise ? await answer : answer;
      if (!next || isCancelled) break;
      if (next.done) return true;
      if (!isLines && index === first) writer.punctuate(index ? COMMA : OPEN_LIST);
      writer.run({ visit: () => contents.visitRow(writer, next.value) });
      if (isLines) writer.punctuate(NEWLINE, 1);
      index++;
    }
    return false;
  }

  /** Reads written rows back, to put settled values in or to indent them, and prints them again. */
  async function reprint(
    controller: Controller,
    written: string,
    settlement: Settlement,
    first: number,
  ): Promise<void> {
    const rows: unknown[] = JSON.parse(
      `[${isLines ? written.slice(0, -1).replace(/\n/g, ',') : written.slice(1)}]`,
    );
    await settlement.fill(rows, first);
    let text = '';
    for (const row of rows) {
      text += isLines
        ? `${JSON.stringify(row)}\n`
        : (first++ ? ',' : '[') + JSON.stringify([row], null, indent).slice(1, -closer.length);
      if (text.length < CHUNK_BYTES) continue;
      send(controller, text);
      text = '';
    }
    send(controller, text);
  }

  return {
    async pull(controller) {
      const first = index;
      const settlement = new Settlement();
      const writer = new Writer(settlement);
      contents.prepare(writer);
      writer.enter();
      try {
        const hasEnded = await fill(writer, settlement);
        const back = isLines || index === first ? 0 : 1;
        if (index === first) writer.take(decode, back);
        else if (settlement.count || indent)
          await reprint(controller, writer.take(decode, back), settlement, first);
        else if (html) send(controller, writer.take(decode, back));
        else controller.enqueue(writer.take(copyOf, back));
        if (!hasEnded) return;
        if (!isLines) send(controller, index ? closer : '[]');
        controller.close();
      } catch (error) {
        if (isCancelled) return;
        const failure = settlement.failure ?? writer.fail(error);
        settlement.abort(failure);
        await source.close().catch(Boolean);
        throw failure;
      }
    },
    cancel() {
      isCancelled = true;
      return source.close();
    },
  };
}
