// The value rules of `values.ts` at the type level, in both directions.

declare const CONTRACT: unique symbol;

/** Carries the contract, so that a recursive DTO's type is named rather than inferred. */
interface Checked<Contract> {
  readonly [CONTRACT]?: Contract;
}

type Primitive = string | number | boolean | null;
type Omitted = undefined | void | symbol | ((...args: never) => unknown);

/** What a value is written as where it cannot be omitted: at the top, or in a list. */
export type Json<Value> = unknown extends Value ? Value : OrNull<Converted<Value>>;

type OrNull<Value> = Value extends undefined ? null : Value;

/** What a value is written as, or `undefined` if it is omitted. */
type Converted<Value> = unknown extends Value
  ? Value
  : Value extends Primitive
    ? Value
    : Value extends bigint | Uint8Array
      ? string
      : Value extends PromiseLike<infer Settled>
        ? Converted<Settled>
        : Value extends { toJSON(...args: never): infer Result }
          ? Value extends { toBytes: unknown; toResponse: unknown }
            ? Result
            : AfterToJSON<Result>
          : Structure<Value>;

type AfterToJSON<Value> = unknown extends Value
  ? Value
  : Value extends Primitive
    ? Value
    : Value extends bigint | Uint8Array
      ? string
      : Value extends { toBytes: unknown; toResponse: unknown; toJSON(): infer Output }
        ? Output
        : Structure<Value>;

type Structure<Value> = Value extends Omitted
  ? undefined
  : typeof CONTRACT extends keyof Value
    ? Exclude<Value[typeof CONTRACT & keyof Value], undefined>
    : Value extends ReadonlyMap<unknown, infer Item>
      ? { [key: string]: Exclude<Converted<Item>, undefined> }
      : Value extends readonly unknown[]
        ? Value[number][] extends Value
          ? Json<Value[number]>[]
          : Value extends readonly [] | readonly [unknown?, ...unknown[]]
            ? IsTuple<Value> extends true
              ? { -readonly [Index in keyof Value]: Json<Value[Index]> }
              : Json<Value[number]>[]
            : Json<Value[number]>[]
        : Value extends Iterable<infer Item>
          ? Json<Item>[]
          : Properties<Value>;

type IsTuple<List extends readonly unknown[]> = '0' extends keyof List
  ? true
  : number extends List['length']
    ? false
    : true;

/** Looks only as deep as it must to tell whether a field can be omitted, so that recursive types end. */
type Presence<Value> = unknown extends Value
  ? 0 extends 1 & Value
    ? 'always'
    : 'sometimes'
  : Value extends PromiseLike<infer Settled>
    ? Presence<Settled>
    : Value extends Omitted
      ? 'never'
      : 'always';

type Flatten<Value> = { [Key in keyof Value]: Value[Key] } & {};

type Properties<Value> = Flatten<
  {
    -readonly [
      Key in keyof Value as Key extends symbol ? never : Presence<Value[Key]> extends 'always' ? Key : never
    ]: Converted<Value[Key]>;
  } & {
    -readonly [
      Key in keyof Value as Key extends symbol
        ? never
        : Presence<Value[Key]> extends 'always'
          ? never
          : Presence<Value[Key]> extends 'never'
            ? never
            : Key
    ]?: Exclude<Converted<Value[Key]>, undefined>;
  }
>;

/** Whatever is written as `Output`. */
type Source<Output> = unknown extends Output ? unknown : Settled<Output> | PromiseLike<Settled<Output>>;

type Settled<Output> = { toJSON(): Output } | Direct<Output>;

type Direct<Output> = Output extends Primitive | undefined
  ? Output | (string extends Output ? bigint | Uint8Array : never)
  : Output extends readonly unknown[]
    ? IsTuple<Output> extends true
      ? { readonly [Index in keyof Output]: Source<Output[Index]> }
      : Iterable<Source<Output[number]>> & object
    : string extends keyof Output
      ? Members<Output> | ReadonlyMap<string | number | bigint, Source<Output[keyof Output]>>
      : Members<Output>;

type Members<Output> = { [Key in keyof Output]: Source<Output[Key]> };

/**
 * As a declaration's return type, checks it against a hand-written contract. A wrapper, a `Date` or a
 * promise is accepted where its JSON form fits. A recursive DTO needs it.
 *
 * @example
 * const Thread = impl_dto((post: Post): Fields<ThreadDto> => ({ replies: new Thread.Vec(post.replies) }));
 */
export type Fields<Contract> = Contract extends Primitive | readonly unknown[]
  ? Source<Contract>
  : Members<Contract> & Checked<Contract>;
