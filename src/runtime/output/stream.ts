import { type Bytes, encode } from '../core/encoding.js';
import { DtoError } from '../core/errors.js';
import type { StreamOptions } from '../core/options.js';
import { type Batch, dataBatch } from '../data/batch.js';
import { Settlement } from '../data/settlement.js';
import type { Contents } from '../walk/contents.js';
import { LATE, type Source, sourceOf } from './source.js';
import { byteWriterFor, createBuilder, escapeHtml, toSnapshot, toText } from './whole.js';

const enum Chunk {
  Bytes = 1 << 15,
  /** Rows with promises are taken in greater numbers, since each batch costs their loaders a query. */
  WaitingRows = 1000,
  WaitingBytes = 1 << 22,
  /** A fast reader and a ready source never leave the microtask queue, which would stall the whole server. */
  PerTurn = 8,
}

type Controller = ReadableStreamDefaultController<Bytes>;

export function toStream(contents: Contents, options: StreamOptions = {}): ReadableStream<Bytes> {
  const { format = 'json', indent } = options;
  if (format !== 'json' && (format !== 'ndjson' || indent)) {
    throw new DtoError('BAD_ARGUMENT', "format must be 'json' or 'ndjson', and 'ndjson' takes no indent");
  }
  const isList = contents.kind === 'Vec' || contents.kind === 'Stream';
  // With no queue, nothing is pulled until it is read.
  return new ReadableStream((isList ? streamRows : streamWhole)(contents, options), { highWaterMark: 0 });
}

/** A result that is no list, as the one row of a batch, so that it too is written straight from the model. */
async function settledBytes(contents: Contents, options: StreamOptions): Promise<Bytes> {
  const end = options.format === 'ndjson' ? '\n' : '';
  const settlement = new Settlement();
  const batch = byteWriterFor(options)?.batch(settlement, true, true);
  if (!batch) return encode(toText(await toSnapshot(contents), options) + end);
  batch.add(batch.walker.run(contents));
  const line = batch.finish();
  if (Array.isArray(line)) return encode(JSON.stringify(await settlement.fill(line[0])) + end);
  return end ? line : line.subarray(0, -1);
}

function streamWhole(contents: Contents, options: StreamOptions): UnderlyingDefaultSource<Bytes> {
  return {
    async pull(controller) {
      controller.enqueue(await settledBytes(contents, options));
      controller.close();
    },
  };
}

function openSource(contents: Contents): Source {
  const { kind, source } = contents;
  const walker = createBuilder();
  contents.prepare(walker);
  try {
    // A Vec may be written again, so it keeps what its iterator gives.
    return sourceOf(kind === 'Vec' ? contents.items(walker) : source, walker);
  } catch (error) {
    throw walker.fail(error);
  }
}

/** Lets the event loop turn. */
function nextTurn(): Promise<unknown> {
  return new Promise((go) => {
    try {
      globalThis.setImmediate(go);
    } catch {
      // A browser has none, and Next's edge runtime has one that throws.
      setTimeout(go);
    }
  });
}

function streamRows(contents: Contents, options: StreamOptions): UnderlyingDefaultSource<Bytes> {
  const { format, indent, html } = options;
  const isLines = format === 'ndjson';
  const closer = JSON.stringify([0], null, indent).length > 3 ? '\n]' : ']';
  const source = openSource(contents);
  let index = 0;
  let chunks = 0;
  let isCancelled = false;
  let settlement = new Settlement();

  /** Adds rows until the batch is full or the source is slow. Returns whether the source has ended. */
  async function fill({ walker, size, add }: Batch): Promise<boolean> {
    const first = index;
    contents.prepare(walker);
    walker.enter(contents.source);
    while (
      settlement.count
        ? index - first < Chunk.WaitingRows && size() < Chunk.WaitingBytes
        : size() < Chunk.Bytes
    ) {
      walker.key = index;
      const answer = source.next(index > first);
      // Awaiting a synchronous source would cost more than writing its row.
      const next = answer instanceof Promise ? await answer : answer;
      if (next === LATE || isCancelled) break;
      if (next.done) return true;
      add(walker.run({ visit: (visitor) => contents.visitRow(visitor, next.value) }));
      index++;
    }
    return false;
  }

  function print(controller: Controller, rows: unknown[], first: number): void {
    let text = '';
    for (const row of rows) {
      text += isLines
        ? `${JSON.stringify(row)}\n`
        : (first ? ',' : '[') + JSON.stringify([row], null, indent).slice(1, -closer.length);
      if (++first === index || text.length >= Chunk.Bytes) {
        controller.enqueue(encode(html ? escapeHtml(text) : text));
        text = '';
      }
    }
  }

  return {
    async pull(controller) {
      if (++chunks % Chunk.PerTurn === 0) await nextTurn();
      const first = index;
      settlement = new Settlement();
      const batch =
        byteWriterFor(options)?.batch(settlement, isLines, first === 0) ??
        dataBatch(createBuilder(settlement));
      try {
        const hasEnded = !isCancelled && (await fill(batch));
        const rows = batch.finish();
        if (Array.isArray(rows)) {
          await settlement.fill(rows, first);
          print(controller, rows, first);
        } else if (rows.length) {
          controller.enqueue(rows);
        }
        if (!hasEnded) return;
        if (!isLines) controller.enqueue(encode(index ? closer : '[]'));
        controller.close();
      } catch (error) {
        // After a cancel nobody is listening.
        if (isCancelled) return;
        settlement.abort(batch.walker.fail(error));
        await source.close().catch(Boolean);
        throw settlement.failure;
      }
    },
    cancel() {
      isCancelled = true;
      // So that no more mappers, or their queries, start.
      settlement.abort(true);
      return source.close();
    },
  };
}
