import { type Bytes, encode } from './bytes/encoding.js';
import type { Contents } from './contents.js';
import { Holder } from './holder.js';
import { stringify, toData, toSettledData } from './output.js';
import { toBytes, toText } from './route.js';
import { parseSelection } from './selection.js';
import { toStream } from './stream.js';
import type { Json, OutputOptions, ResponseOptions, Serializer, StreamOptions } from './types.js';

/** The base of every generated class. `Serializer` in `types.ts` describes its methods. */
export class Wrapper extends Holder {
  get model(): unknown {
    return this.call_toJSON_first.model;
  }

  /** Only `JSON.stringify` and its like pass a key. */
  toJSON(key?: unknown): unknown {
    return toData(this.call_toJSON_first, typeof key === 'string');
  }

  override toString(options?: OutputOptions): string {
    return (options?.indent || options?.html ? stringify : toText)(this.call_toJSON_first, options);
  }

  toBytes(options?: OutputOptions): Bytes {
    return options?.indent || options?.html
      ? encode(this.toString(options))
      : toBytes(this.call_toJSON_first);
  }

  toStream(options?: StreamOptions): ReadableStream<Bytes> {
    return toStream(this.call_toJSON_first, options);
  }

  toResponse(init?: ResponseOptions): Response {
    const format = init?.format ?? 'json';
    // Made first, so that a bad status or header is refused before a source is opened.
    const head = new Response('', init);
    if (!new Headers(init?.headers).has('content-type')) {
      head.headers.set('content-type', format === 'json' ? 'application/json' : 'application/x-ndjson');
    }
    const isStreamed = format !== 'json' || this.call_toJSON_first.kind === 'Stream';
    return new Response(isStreamed ? this.toStream(init) : this.toBytes(init), head);
  }

  select(fields: unknown): Wrapper {
    return this.with(this.call_toJSON_first.narrow(parseSelection(fields)));
  }

  async resolve(): Promise<Wrapper> {
    const contents = this.call_toJSON_first;
    return this.with(contents.snapshot(await toSettledData(contents)));
  }

  private with(contents: Contents): Wrapper {
    const wrapper: Wrapper = Object.create(Object.getPrototypeOf(this));
    wrapper.call_toJSON_first = contents;
    return wrapper;
  }

  /** `console.log` prints the DTO. It must not throw, nor read a stream. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    if (this.call_toJSON_first.kind === 'Stream') return `[${this.constructor.name}]`;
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
