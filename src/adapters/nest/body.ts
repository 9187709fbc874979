// A serializer as a StreamableFile, which is how Nest takes bytes on Express and on Fastify alike.
import { StreamableFile } from '@nestjs/common';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import type { Serializer } from '../../runtime/index.js';
import { describe } from './classes.js';

/** Express's response, or Fastify's reply. */
export type Reply = ServerResponse | { raw: ServerResponse; getHeader(name: string): unknown };

type Reader = ReadableStreamDefaultReader<Uint8Array>;

export const NDJSON = 'application/x-ndjson';
const type = 'application/json; charset=utf-8';

async function whole(reader: Reader): Promise<StreamableFile> {
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  return new StreamableFile(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks), { type });
}

async function streamed(reader: Reader, response: ServerResponse): Promise<StreamableFile> {
  // It rejects if the stream has failed, which a read has already reported.
  const cancel = (): Promise<unknown> => reader.cancel().catch(Boolean);
  response.once('close', cancel);
  if (response.req.method === 'HEAD') await cancel();
  // Until this is sent, a failure can still choose the status.
  const first = await reader.read();
  const body = new Readable({
    read: () =>
      void reader.read().then(
        ({ value }) => body.push(value ?? null),
        (error: Error) => body.destroy(error),
      ),
    destroy: (error, done) => void cancel().then(() => done(error)),
  });
  body.push(first.value ?? null);
  const file = new StreamableFile(body, { type });
  // The connection is cut, so that a part cannot be taken for the whole.
  return file.setErrorHandler((error) => {
    file.errorLogger(error);
    response.destroy();
  });
}

/** `toStream` is the one output method that both settles promises and writes straight from the rows. */
export async function bodyOf(serializer: Serializer<unknown>, reply: Reply): Promise<StreamableFile> {
  const isLines = `${reply.getHeader('content-type')}`.startsWith(NDJSON);
  const reader = serializer.toStream({ format: isLines ? 'ndjson' : 'json' }).getReader();
  const isStream = describe(serializer)?.kind === 'Stream';
  return isStream ? streamed(reader, 'raw' in reply ? reply.raw : reply) : whole(reader);
}
