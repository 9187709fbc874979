/* eslint-disable @typescript-eslint/no-explicit-any */
// What `Dto<>` makes of each kind of value.
import { expectTypeOf } from 'expect-type';
import { impl_dto, json, type Dto } from 'impl_dto.macro';
import type { JsonObject, JsonValue, Post } from './models';

export const dtoOf = <Value>() => impl_dto((value: Value) => value);
const written = <Value>() => expectTypeOf<Dto<ReturnType<typeof dtoOf<Value>>>>();

declare class Decimal {
  private digits: number[];
  plus(other: Decimal): Decimal;
  toJSON(): string;
}
declare class Money {
  cents: bigint;
  format(): string;
}
declare class Collection<Item> {
  loaded: boolean;
  [Symbol.iterator](): Iterator<Item>;
}
declare const HIDDEN: unique symbol;
enum Role {
  Admin = 'admin',
  Guest = 'guest',
}
type UserId = string & { brand: 'user' };

// Primitives
written<{ a: string; b: 1 | 2; c: boolean; d: null }>().toEqualTypeOf<{
  a: string;
  b: 1 | 2;
  c: boolean;
  d: null;
}>();
written<{ role: Role; id: UserId }>().toEqualTypeOf<{ role: Role; id: UserId }>();
written<bigint>().toEqualTypeOf<string>();
written<Uint8Array>().toEqualTypeOf<string>();
written<ArrayBuffer>().toEqualTypeOf<string>();
written<DataView>().toEqualTypeOf<string>();
written<Uint8Array & { toJSON(): { type: 'Buffer' } }>().toEqualTypeOf<string>();

// toJSON
written<{ at: Date | null; url: URL; sum: Decimal }>().toEqualTypeOf<{
  at: string | null;
  url: string;
  sum: string;
}>();
written<{ toJSON(key: string): { cents: bigint; at: Date } }>().toEqualTypeOf<{
  cents: string;
  at: string;
}>();
written<{ a: { toJSON(): number | undefined } }>().toEqualTypeOf<{ a?: number }>();
written<{ toJSON(): any }>().toBeAny();
interface Itself {
  id: number;
  toJSON(): Itself;
}
written<Itself>().toEqualTypeOf<{ id: number }>();

// Collections
written<Map<number, Date | undefined>>().toEqualTypeOf<{ [key: string]: string }>();
written<ReadonlyMap<string, Set<bigint>>>().toEqualTypeOf<{ [key: string]: string[] }>();
written<Record<string, Date | undefined>>().toEqualTypeOf<{ [key: string]: string }>();
written<Record<'a' | 'b', Date>>().toEqualTypeOf<{ a: string; b: string }>();
written<Collection<{ at: Date }>>().toEqualTypeOf<{ at: string }[]>();
written<Generator<Date>>().toEqualTypeOf<string[]>();
written<Float64Array>().toEqualTypeOf<number[]>();
written<readonly (Date | undefined)[]>().toEqualTypeOf<(string | null)[]>();
written<readonly [Date, number, undefined]>().toEqualTypeOf<[string, number, null]>();
written<[Date, ...bigint[]]>().toEqualTypeOf<[string, ...string[]]>();
written<[...Date[], number]>().toEqualTypeOf<[...string[], number]>();
written<readonly []>().toEqualTypeOf<[]>();
written<AsyncIterable<number>>().toBeNever();

// What is omitted
written<{ a?: Date; b: number | undefined; readonly c: 1 }>().toEqualTypeOf<{
  a?: string;
  b?: number;
  c: 1;
}>();
written<{ a: 1; b: undefined; c: symbol; d(): void; e: typeof Money; [HIDDEN]: 1 }>().toEqualTypeOf<{
  a: 1;
}>();
written<Money>().toEqualTypeOf<{ cents: string }>();
written<undefined>().toEqualTypeOf<null>();
written<number | void>().toEqualTypeOf<number | null>();

// any and unknown
written<any>().toBeAny();
written<unknown>().toBeUnknown();
written<{ a: any; b: unknown; c: unknown[] }>().toEqualTypeOf<{ a: any; b?: unknown; c: unknown[] }>();
written<Record<string, unknown>>().toEqualTypeOf<{ [key: string]: unknown }>();

// Unions
written<{ kind: 'a'; at: Date } | { kind: 'b' } | null>().toEqualTypeOf<
  { kind: 'a'; at: string } | { kind: 'b' } | null
>();

// Promises
written<{ a: Promise<Date>; b: PromiseLike<1 | undefined> }>().toEqualTypeOf<{ a: string; b?: 1 }>();
written<Promise<Promise<bigint>[]>>().toEqualTypeOf<string[]>();
export const Later = impl_dto(async (post: Post) => ({ size: BigInt(await post.title.length) }));
expectTypeOf<Dto<typeof Later>>().toEqualTypeOf<{ size: string }>();

// Recursive types
type Inline = string | number | boolean | null | Inline[] | { [key: string]: Inline };
type Formula = number | [string, Formula, Formula];
type Dates = Date | Dates[];
type Texts = string | Texts[];
written<{ a: JsonValue; b: Inline; c?: JsonValue }>().toEqualTypeOf<{
  a: JsonValue;
  b: Inline;
  c?: JsonValue;
}>();
written<JsonObject>().toExtend<Record<string, JsonValue>>();
written<JsonValue | Date>().toExtend<JsonValue>();
written<Formula>().toExtend<Formula>();
written<Dates>().toExtend<Texts>();
interface Category {
  at: Date;
  parent?: Category;
  children: Category[];
}
declare const category: Category;
expectTypeOf(json(category).toJSON().parent?.children[0]?.at).toEqualTypeOf<string | undefined>();
