// What `impl_mapper` is when no build step has expanded it: its types, and an error.
import { DtoError } from '../index.js';

type Callable = (...args: never) => unknown;

/** A field that is never copied: a symbol's, or one that can have no value. */
type Skipped<Owner, Key extends keyof Owner> = Key extends symbol
  ? true
  : 0 extends 1 & Owner[Key]
    ? false
    : [Owner[Key]] extends [undefined]
      ? true
      : false;

/** A type with every field required, at every depth. */
type Complete<Value> = unknown extends Value
  ? Value
  : Value extends null | undefined
    ? never
    : Value extends string | number | boolean | bigint | symbol | Callable | Date
      ? Value
      : Value extends Iterable<infer Item>
        ? Complete<Item>[]
        : { [Key in keyof Value as Skipped<Value, Key> extends true ? never : Key]-?: Complete<Value[Key]> };

/** Assignable is not enough: an optional field that the source's type lacks would be copied unchecked. */
type Fits<From, To> = [From, Complete<From>] extends [To, Complete<To>] ? true : false;

/** The source's fields that can be copied into a `Value`. */
type Fitting<Source, Value> = {
  [Key in keyof Source]-?: Fits<Source[Key], Value> extends true ? Key : never;
}[keyof Source];

/**
 * `ifPresent` can leave a field absent, so it needs one that may be. The macro, and not this type, asks for
 * just one function: TypeScript 4.9 would lose a parameter's type if two members had the same `from`.
 */
type Converting<Source, Value> = {
  [Key in keyof Source]-?: [Extract<Source[Key], undefined>] extends [Value]
    ? {
        from: Key;
        with?: (value: Source[Key]) => Value;
        ifPresent?: (value: Exclude<Source[Key], undefined>) => Value;
        compute?: never;
      }
    : { from: Key; with: (value: Source[Key]) => Value; ifPresent?: never; compute?: never };
}[keyof Source];

type Rule<Source, Value> =
  | Fitting<Source, Value>
  | Converting<Source, Value>
  | { compute: (source: Source) => Value; from?: never; with?: never; ifPresent?: never }
  | null;

/** The fields that cannot be copied by name. A class brings its own methods. */
type Unmatched<Source, Destination> = {
  [Key in keyof Destination]-?: Skipped<Destination, Key> extends true
    ? never
    : Key extends keyof Source
      ? Fits<Source[Key], Destination[Key]> extends true
        ? never
        : Key
      : 0 extends 1 & Destination[Key]
        ? Key
        : Destination[Key] extends Callable
          ? never
          : Key;
}[keyof Destination];

/** No key is in both parts: TypeScript 4.9 would lose the type of a `with` parameter in their intersection. */
type Rules<Source, Destination, Needed extends keyof Destination = Unmatched<Source, Destination>> = {
  [Key in Needed]-?: Rule<Source, Destination[Key]>;
} & { [Key in keyof Destination as Exclude<Key, Needed>]?: Rule<Source, Destination[Key]> };

/**
 * Makes a function from one object to another. The macro reads the destination's fields from its type, and
 * clones each from the source's field of that name. A rule says otherwise: another field's name,
 * `{ from, with }`, `{ from, ifPresent }`, `{ compute }`, or `null` to leave the field unset. It needs the
 * build step.
 *
 * @example
 * const toPerson = impl_mapper<User, Person>({ _name: 'name', id: { from: 'id', with: (id) => String(id) } });
 */
export function impl_mapper<Source, Destination>(
  ...rules: [Unmatched<Source, Destination>] extends [never]
    ? [rules?: Rules<Source, Destination>]
    : [rules: Rules<Source, Destination>]
): (source: Source) => Destination;
export function impl_mapper(): never {
  throw new DtoError(
    'NOT_EXPANDED',
    'this file was not compiled by the macro, which must read the types; add babel-plugin-macros, ' +
      'or the plugin for Nest, Node or your bundler, as docs/setup.md shows',
    { dto: 'impl_mapper' },
  );
}
