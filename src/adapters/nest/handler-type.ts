// Whether a handler returns the DTO that its route names. Assignability would not tell: a DTO with more fields, which
// is the one that leaks, is assignable to one with fewer.
import type { StreamableFile } from '@nestjs/common';
import type { Observable } from 'rxjs';

export type AnyDtoClass = new (model: never, context: never) => { toStream(): unknown };

type Sent<Result> = Result extends Observable<infer Value> ? Value : Result;

type OutputOf<Result> = Result extends { toStream(): unknown }
  ? Result extends { toJSON(): infer Output }
    ? Output
    : Result extends { readonly '~output'?: infer Output }
      ? Extract<Output, unknown[]>
      : never
  : Result;

/**
 * With no optional key, so that one which is on one side alone makes a difference, and with no tuple, as `select`
 * leaves none. A serializer inside stands for its output. It stops at a depth, since the type of any JSON has no end.
 */
type Filled<Data, Levels extends unknown[] = []> = Levels['length'] extends 8
  ? unknown
  : Data extends { toStream(): unknown }
    ? Filled<OutputOf<Data>, Levels>
    : Data extends readonly (infer Item)[]
      ? Filled<Item, [...Levels, 0]>[]
      : Data extends object
        ? { [Key in keyof Data]-?: Filled<Exclude<Data[Key], undefined>, [...Levels, 0]> }
        : Data;

type Alike<A, B> = [A, B] extends [B, A] ? true : false;

/** As `{ next: number }` is to `{ next: number | null }`. */
type IsNarrower<A, B> = [A, KeysOnlyIn<A, B>] extends [B, never] ? true : false;

/** What `select` leaves has the same keys, and `null` may be missing from what an Option allows. */
type Fits<Output, Declared> = true extends
  | Alike<Filled<Output>, Filled<Declared>>
  | Alike<Filled<Output>, Filled<NonNullable<Declared>>>
  | IsNarrower<Filled<Output>, Filled<Declared>>
  ? true
  : false;

/** Nothing can be said of a file, or of a handler that answers by itself. Nest sends `null` as an empty body. */
type EachFits<Result, Declared> = Result extends StreamableFile
  ? true
  : Result extends null
    ? false
    : Fits<OutputOf<Result>, Declared>;

type Returns<Result, Declared> = 0 extends 1 & Result
  ? true
  : [Result] extends [void]
    ? true
    : EachFits<Result, Declared>;

type OutputOfClass<Class> = Class extends new (model: never, context: never) => infer Instance
  ? OutputOf<Instance>
  : never;

/** The paths of the keys that `A` has and `B` lacks, both being `Filled`. */
type KeysOnlyIn<A, B> = A extends readonly (infer Item)[]
  ? B extends readonly (infer Other)[]
    ? KeysOnlyIn<Item, Other>
    : never
  : A extends object
    ? B extends readonly unknown[]
      ? never
      : B extends object
        ? {
            [Key in keyof A & string]: Key extends keyof B ? `${Key}.${KeysOnlyIn<A[Key], B[Key]>}` : Key;
          }[keyof A & string]
        : never
    : never;

/** The keys of a DTO, or of each one in a list, whose values differ. */
type KeysUnlike<A, B> = [A, B] extends [readonly (infer Item)[], readonly (infer Other)[]]
  ? KeysUnlike<Item, Other>
  : [Extract<A | B, unknown[] | string | number | boolean | null>] extends [never]
    ? { [Key in keyof A & keyof B & string]: Alike<A[Key], B[Key]> extends true ? never : Key }[keyof A &
        keyof B &
        string]
    : never;

type Or<First, Second> = [First] extends [never] ? Second : First;

type Hint<Output, Declared> = null extends Output
  ? ', and it may return null. Throw instead, or use an Option'
  : [Output, Extract<Declared, unknown[]>] extends [unknown[], never]
    ? ", and it returns a list. Name the DTO's Vec"
    : '';

type Complaint<Output, Declared> = Or<
  | `the handler returns '${KeysOnlyIn<Output, Declared>}', which the DTO in @ApiDto lacks`
  | `the handler does not return '${KeysOnlyIn<Declared, Output>}', which the DTO in @ApiDto has`,
  Or<
    `the handler returns another type for '${KeysUnlike<Output, Declared>}' than the DTO in @ApiDto`,
    `the handler must return the DTO that @ApiDto names${Hint<Output, Declared>}`
  >
>;

type KeyFor<Result, Declared> =
  false extends Returns<Result, Declared>
    ? Complaint<Filled<OutputOf<Result>>, Filled<Declared>>
    : string | symbol;

/**
 * A decorator for the methods that return `Class`'s DTO, in a promise or an observable or as it is. For any other, the
 * type of `key` is the complaint: tsc prints it beside the method's name, where the descriptor would fill a screen.
 */
export type HandlerDecorator<Class> = <Handler extends (...values: never[]) => unknown>(
  target: object,
  key: KeyFor<Sent<Awaited<ReturnType<Handler>>>, OutputOfClass<Class>>,
  descriptor: TypedPropertyDescriptor<Handler>,
) => void;
