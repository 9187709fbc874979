// The public types. They must read the same on TypeScript 4.9, so no `const T` and no `NoInfer`.
// Helpers are unexported aliases, which a user's declaration file can spell out. It could not name an interface.
import type { Bytes } from '../core/encoding.js';
import type { OutputOptions, StreamOptions } from '../core/options.js';
import type { Reads } from '../core/protocol.js';

export type { Fields, Json } from './json-type.js';

export interface ResponseOptions extends StreamOptions, ResponseInit {}

/** Field names or dotted paths, as `'id,author.name'` or an array. */
type Fieldset = string | readonly string[] | null | undefined;

/** What is left of an output after `select`. */
type Sparse<Output> = unknown extends Output
  ? Output
  : Output extends readonly (infer Item)[]
    ? Sparse<Item>[]
    : Output extends object
      ? { [Key in keyof Output]?: Sparse<Output[Key]> }
      : Output;

/** Any part of a model, to any depth. */
type PartOf<Model> = unknown extends Model
  ? Model
  : Model extends Date | PromiseLike<unknown> | ((...parameters: never[]) => unknown)
    ? Model
    : Model extends readonly (infer Item)[]
      ? readonly PartOf<Item>[]
      : Model extends object
        ? { readonly [Key in keyof Model]?: PartOf<Model[Key]> }
        : Model;

/** Models on their way out one chunk at a time. It has no whole value, so no `toJSON` or `toString`. */
type StreamSerializer<Model, Output> = Pick<
  Serializer<unknown, Model>,
  'model' | 'toStream' | 'toResponse'
> & {
  /** Keeps only the named fields of each model. */
  select(fields: Fieldset): StreamSerializer<Model, Output>;
  /** Never set. It tells `@ApiDto` what is written, and `object` keeps it out of assignability. */
  readonly '~output'?: Output[] | object;
};

/** A wrapped model that writes `Output` as JSON. It is lazy: each output call runs the declaration anew. */
export interface Serializer<Output, Model = unknown> {
  /** What was wrapped. */
  readonly model: Model;
  /** A web stream of UTF-8 that writes rows only as it is read, and settles their promises. */
  toStream(options?: StreamOptions): ReadableStream<Bytes>;
  /** A web `Response` with the JSON content type. */
  toResponse(init?: ResponseOptions): Response;
  /** Plain JSON data: dates are already strings, and nested wrappers already data. */
  toJSON(): Output;
  /** JSON text. */
  toString(options?: OutputOptions): string;
  /** UTF-8 that the caller owns: a `Buffer` on Node. This is the fast way out. */
  toBytes(options?: OutputOptions): Bytes;
  /**
   * Keeps only the named fields, as `'id,author.name'`. It only narrows, so it can take a query string:
   * `undefined` keeps all, `[]` keeps none, and unknown names are ignored.
   */
  select(fields: Fieldset): Serializer<Sparse<Output>, Model>;
  /** A snapshot with every promise settled. All rows start before any is awaited, so loaders batch. */
  resolve(): Promise<Serializer<Output, Model>>;
}

/** Not a string, although a string is iterable. */
type List<Model> = Iterable<Model> & object;

type Wraps<Input, Context, Instance> = new (input: Input, context: Context) => Instance;

type OptionClass<Model, Output, Context> = Wraps<
  Model | null | undefined,
  Context,
  Serializer<Output | null, Model | null | undefined>
>;
type VecClass<Model, Output, Context> = Wraps<List<Model>, Context, Serializer<Output[], Iterable<Model>>>;
type Keyed<Model> = { readonly [key: string]: Model } | ReadonlyMap<string | number | bigint, Model>;
type Rows<Model> = List<Model> | AsyncIterable<Model>;
type Opener<Model> = () => Rows<Model> | PromiseLike<Rows<Model>>;

/** What `impl_dto` gives: a class that wraps one `Model` and writes it as `Output`. */
export interface DtoClass<Model, Output, Context = void> {
  /** Wraps one model. */
  new (model: Model, context: Context): Serializer<Output, Model>;
  /** Wraps a model that may be `null` or `undefined`, and writes its DTO or `null`. */
  readonly Option: OptionClass<Model, Output, Context>;
  /** Wraps any iterable of models, and writes an array. */
  readonly Vec: VecClass<Model, Output, Context>;
  /** Wraps an object or Map of models, and writes an object. */
  readonly Record: Wraps<Keyed<Model>, Context, Serializer<Record<string, Output>, Keyed<Model>>>;
  /**
   * Wraps an iterable or async iterable of models, for `toStream` and `toResponse`. A function that gives one
   * is called at the first read, so that a body which nobody reads holds no cursor.
   */
  readonly Stream: Wraps<Opener<Model>, Context, StreamSerializer<Opener<Model>, Output>> &
    Wraps<Rows<Model>, Context, StreamSerializer<Rows<Model>, Output>>;
  /** This class, under its ser_mapper name. */
  readonly Ref: DtoClass<Model, Output, Context>;
  /** `Option`, under a ser_mapper name. */
  readonly RefOption: OptionClass<Model, Output, Context>;
  /** `Option`, under a ser_mapper name. */
  readonly OptionRef: OptionClass<Model, Output, Context>;
  /** `Vec`, under a ser_mapper name. */
  readonly RefVec: VecClass<Model, Output, Context>;
  /** `Vec`, under a ser_mapper name. */
  readonly VecRef: VecClass<Model, Output, Context>;
  /** Whether the macro ran. The output is the same either way. */
  readonly compiled: boolean;
  /** The keys in output order, where the macro can see them all. */
  readonly fields: readonly string[] | undefined;
  /**
   * The paths of the model that the declaration can read, under a fieldset if one is given. A model cut down to
   * them gives the same output. It needs the build step.
   */
  reads(fields?: Fieldset): Reads;
  /**
   * Wraps a row that has only a part of the model, such as one in a test. It throws `MISSING_READ` if the row lacks a
   * path that `reads()` names.
   */
  from(row: PartOf<Model>, context: Context): Serializer<Output, Model>;
}

/**
 * The type that a client receives: a `Date` is a `string`, a promise is its value, and a field that may be
 * `undefined` is optional.
 *
 * @example
 * type UserDto = Dto<typeof UserResponse>;
 */
export type Dto<Class extends new (model: never, context: never) => { toJSON(): unknown }> =
  Class extends new (model: never, context: never) => { toJSON(): infer Output } ? Output : never;
