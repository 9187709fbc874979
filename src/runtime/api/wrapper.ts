import type { Bytes } from '../core/encoding.js';
import { isObject } from '../core/kinds.js';
import type { OutputOptions, StreamOptions } from '../core/options.js';
import { parseSelection } from '../core/selection.js';
import { toStream } from '../output/stream.js';
import { toBytes, toData, toSnapshot, toText } from '../output/whole.js';
import { type Contents, isContents } from '../walk/contents.js';
import { Holder } from '../walk/holder.js';
import type { Json, ResponseOptions, Serializer } from './types.js';

/** The base of every generated class. `Serializer` in `types.ts` describes its methods. */
export class Wrapper extends Holder {
  get model(): unknown {
    return this.dtoContents.model;
  }

  /** Only `JSON.stringify` and its like pass a key. */
  toJSON(key?: unknown): unknown {
    return toData(this.dtoContents, typeof key === 'string');
  }

  override toString(options?: OutputOptions): string {
    return toText(this.dtoContents, options);
  }

  toBytes(options?: OutputOptions): Bytes {
    return toBytes(this.dtoContents, options);
  }

  toStream(options?: StreamOptions): ReadableStream<Bytes> {
    return toStream(this.dtoContents, options);
  }

  toResponse(init?: ResponseOptions): Response {
    const format = init?.format ?? 'json';
    // Made first, so that a bad status or header is refused before a source is opened.
    const head = new Response('', init);
    if (!new Headers(init?.headers).has('content-type')) {
      head.headers.set('content-type', format === 'json' ? 'application/json' : 'application/x-ndjson');
    }
    const isStreamed = format !== 'json' || this.dtoContents.kind === 'Stream';
    return new Response(isStreamed ? this.toStream(init) : this.toBytes(init), head);
  }

  select(fields: unknown): Wrapper {
    return this.with(this.dtoContents.narrow(parseSelection(fields)));
  }

  async resolve(): Promise<Wrapper> {
    return this.with(await toSnapshot(this.dtoContents));
  }

  private with(contents: Contents): Wrapper {
    const wrapper: Wrapper = Object.create(Object.getPrototypeOf(this));
    wrapper.dtoContents = contents;
    return wrapper;
  }

  /** `console.log` prints the DTO. It must not throw, nor read a stream. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    if (this.dtoContents.kind === 'Stream') return `[${this.constructor.name}]`;
    try {
      const data = this.toJSON();
      return typeof data === 'string' ? JSON.stringify(data) : data;
    } catch (error) {
      return `[${error}]`;
    }
  }
}

/**
 * Gives any value the methods of a serializer: an envelope around DTOs, for one.
 *
 * @example
 * json({ data: new UserResponse.Vec(rows), total }).toBytes();
 */
export function json<Value>(value: Value): Serializer<Json<Value>, Value>;
export function json(value: unknown): object {
  return new Wrapper(value);
}

/**
 * Whether a value is a wrapper of any kind, for an adapter that sends them. A Stream is one too, and its
 * methods that need the whole value fail with `STREAM_AS_VALUE`.
 */
export function isSerializer(value: unknown): value is Serializer<unknown> {
  // A spread copy has the contents, and none of the methods.
  return isObject(value) && typeof value.toBytes === 'function' && isContents(value.dtoContents);
}
