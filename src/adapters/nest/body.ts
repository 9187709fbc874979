// A serializer as a StreamableFile, which is how Nest takes bytes on Express and on Fastify alike.
import { Logger, StreamableFile } from '@nestjs/common';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { DtoError, isSerializer, type Serializer } from '../../runtime/index.js';
import { describe } from './classes.js';

/** Express's response, or Fastify's reply. */
export type Reply = ServerResponse | { raw: ServerResponse; getHeader(name: string): unknown };

type Reader = ReadableStreamDefaultReader<Uint8Array>;

export const NDJSON = 'application/x-ndjson';
const type = 'application/json; charset=utf-8';

/** An interceptor further from the handler gets this as its result, and may take it for data. */
export class Body extends StreamableFile {
  /** Absent for a Stream. */
  readonly #bytes: Uint8Array | undefined;

  constructor(content: Uint8Array | Readable) {
    // @ts-expect-error Nest declares an overload for each of the two, and none for either.
    super(content, { type });
    this.#bytes = content instanceof Readable ? undefined : content;
    // Whatever copies the properties reads this one, and so fails before it can send the insides of a file.
    Object.defineProperty(this, 'copied', { enumerable: true, get: refuseCopy });
  }

  get isStream(): boolean {
    return !this.#bytes;
  }

  text(): string {
    if (this.#bytes) return new TextDecoder().decode(this.#bytes);
    throw new DtoError(
      'STREAM_AS_VALUE',
      'an interceptor put a Stream inside another value, such as { data }, but a Stream must be the whole response. Do not use that interceptor on this route',
    );
  }

  /** Lets an envelope hold it. Where it stands alone, with no key, it is only being logged. */
  toJSON(key?: string): unknown {
    return this.isStream && key === '' ? '[Stream]' : JSON.parse(this.text());
  }
}

function refuseCopy(): never {
  throw new DtoError(
    'COPIED_WRAPPER',
    'an interceptor copied the response, as { ...data } does, after DtoInterceptor had turned it into bytes. Register that interceptor after DtoInterceptor, so that it gets the result first',
  );
}

export function isStream(result: unknown): boolean {
  return result instanceof Body
    ? result.isStream
    : isSerializer(result) && describe(result)?.kind === 'Stream';
}

export function wantsLines(reply: Reply): boolean {
  return `${reply.getHeader('content-type')}`.startsWith(NDJSON);
}

async function whole(reader: Reader): Promise<Body> {
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  return new Body(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks));
}

async function streamed(reader: Reader, response: ServerResponse): Promise<Body> {
  // It rejects if the stream has failed, which a read has already reported.
  const cancel = (): Promise<unknown> => reader.cancel().catch(Boolean);
  response.once('close', cancel);
  if (response.req.method === 'HEAD' || response.destroyed) await cancel();
  // Until this is sent, a failure can still choose the status.
  const first = await reader.read();
  // Not left to Nest, which logs it in some versions and on some platforms, and may end the response as if it were whole.
  function cut(error: Error): void {
    new Logger('DtoInterceptor').error(error.message, inspect(error));
    response.destroy();
  }
  const rows = new Readable({
    read: () => void reader.read().then(({ value }) => rows.push(value ?? null), cut),
    destroy: (error, done) => void cancel().then(() => done(error)),
  });
  rows.push(first.value ?? null);
  return new Body(rows);
}

/** `toStream` is the one output method that both settles promises and writes straight from the rows. */
export async function bodyOf(serializer: Serializer<unknown>, reply: Reply): Promise<Body> {
  const reader = serializer.toStream({ format: wantsLines(reply) ? 'ndjson' : 'json' }).getReader();
  return isStream(serializer) ? streamed(reader, 'raw' in reply ? reply.raw : reply) : whole(reader);
}
