// The value rules of `walk/values.ts` at the type level, in both directions. Only the two entry points are
// exported: a user's declaration file spells the others out, and could not import them.

declare const CONTRACT: unique symbol;

/**
 * Carries the contract, so that a recursive DTO's type is named rather than inferred. It is a method of a
 * class because a spread leaves those behind, and an object with more fields is no longer the contract.
 */
declare class Checked<Contract> {
  [CONTRACT]?(): Contract;
}

type Primitive = string | number | boolean | null;
type Omitted =
  undefined | void | symbol | ((...args: never) => unknown) | (abstract new (...args: never) => unknown);
type AnyJson<Absent = never> = Primitive | AnyJson<Absent>[] | { [key: string]: AnyJson<Absent> | Absent };
/** Asked after iterables, since to an older TypeScript every typed array is an ArrayBuffer. */
type Binary = ArrayBufferLike | DataView;
type Nested = Primitive | Nested[];
type HasToJSON<Result> = { toJSON(...args: never): Result };
type Wrapped<Output> = { toJSON(): Output; toBytes: unknown; toResponse: unknown };

/**
 * What a value is written as. `Absent` stands for one that is omitted: `null` at the top or in a list.
 * The type of a JSON column stays as it is, and so keeps its name in an editor.
 */
export type Json<Value, Absent = null> = unknown extends Value
  ? Value
  : [AnyJson, Value] extends [Value, AnyJson<undefined> | undefined]
    ? undefined extends Value
      ? Exclude<Value, undefined> | Absent
      : Value
    : Member<Value, Absent>;

/** `toJSON` is not called again on what it gave, which also ends this type. */
type Member<Value, Absent, IsFromToJSON = false> = Value extends Primitive
  ? Value
  : Value extends bigint | Uint8Array
    ? string
    : typeof CONTRACT extends keyof Value
      ? Value extends Checked<infer Contract>
        ? Contract
        : unknown
      : Value extends Wrapped<infer Output>
        ? Output
        : Value extends PromiseLike<infer Settled>
          ? Json<Settled, Absent>
          : [Value, IsFromToJSON] extends [HasToJSON<infer Result>, false]
            ? unknown extends Result
              ? Result
              : Member<Result, Absent, true>
            : Structure<Value, Absent>;

type Structure<Value, Absent> = Value extends Omitted
  ? Absent
  : Value extends ReadonlyMap<unknown, infer Item>
    ? { [key: string]: Json<Item, never> }
    : Value extends Iterable<infer Item>
      ? IsTuple<Value> extends true
        ? Tuple<Value>
        : Json<Item>[]
      : Value extends Binary
        ? string
        : Value extends AsyncIterable<unknown> | { toStream: unknown; toResponse: unknown }
          ? never
          : Properties<Value>;

type IsTuple<List> = List extends readonly unknown[]
  ? List extends readonly [] | readonly [...unknown[], unknown]
    ? true
    : '0' extends keyof List
      ? true
      : false
  : false;

/** A tuple is mapped eagerly, so a recursive one ends only if it needs no change. */
type Tuple<Value> = Value extends Nested[] ? Value : { -readonly [Index in keyof Value]: Json<Value[Index]> };

/** Looks only as deep as it must to tell whether a field can be omitted, so that recursive types end. */
type Presence<Value> = unknown extends Value
  ? 0 extends 1 & Value
    ? 'written'
    : 'written' | 'omitted'
  : Value extends Wrapped<unknown>
    ? 'written'
    : Value extends PromiseLike<infer Settled>
      ? Presence<Settled>
      : Value extends HasToJSON<infer Result>
        ? 'written' | (0 extends 1 & Result ? never : undefined extends Result ? 'omitted' : never)
        : Value extends Omitted
          ? 'omitted'
          : 'written';

/** The keys that are written, each optional if it may be omitted. The first part also sets their order. */
type Outline<Value> = {
  -readonly [Key in keyof Value as 'written' extends Presence<Value[Key]> ? Exclude<Key, symbol> : never]?: 0;
} & {
  -readonly [Key in keyof Value as 'omitted' extends Presence<Value[Key]> ? never : Exclude<Key, symbol>]: 0;
};

/** The `& {}` makes an editor show the fields rather than this name. */
type Properties<Value, Keys = Outline<Value>> = {
  [Key in keyof Keys]: Json<Value[Key & keyof Value], never>;
} & {};

/** Whatever is written as `Output`. */
type Source<Output> = unknown extends Output ? unknown : Settled<Output> | PromiseLike<Settled<Output>>;

type NotIterable<Value> = Value & { [Symbol.iterator]?: never };

type Settled<Output> = HasToJSON<Output> | Direct<Output>;

/** No value is written as a Date or a bigint, so a contract that promises one cannot be met. */
type Direct<Output> = Output extends Primitive | undefined
  ? Output | (string extends Output ? bigint | Uint8Array | NotIterable<Binary> : never)
  : Output extends bigint | HasToJSON<unknown>
    ? never
    : Output extends readonly (infer Item)[]
      ? IsTuple<Output> extends true
        ? Readonly<Members<Output>>
        : readonly Source<Item>[] | (Iterable<Source<Item>> & object)
      : string extends keyof Output
        ? Members<Output> | ReadonlyMap<string | number | bigint, Source<Output[keyof Output]>>
        : Members<Output>;

/** An optional field takes `undefined` even under `exactOptionalPropertyTypes`, since that omits it. */
type Members<Output> = {
  [Key in keyof Output]: Source<Output[Key]> | (undefined extends Output[Key] ? undefined : never);
};

/**
 * As a declaration's return type, checks it against a hand-written contract. A wrapper, a `Date` or a
 * promise is accepted where its JSON form fits. A recursive DTO needs it.
 *
 * @example
 * const Thread = impl_dto((post: Post): Fields<ThreadDto> => ({ replies: new Thread.Vec(post.replies) }));
 */
export type Fields<Contract> = Contract extends Primitive | undefined
  ? Settled<Contract>
  : | (Direct<Contract> & Checked<Contract>)
    | (Contract extends readonly unknown[] ? Wrapped<Contract> : never);
