// The types that the ORM adapters share. They name no type of an ORM, so that one file serves each version of it.
import type { Reads, Serializer } from '../../runtime/index.js';

export type Fieldset = Parameters<Serializer<unknown>['select']>[0];

/** A DTO that can be given a `Row`. `DtoClass` would ask for that very model, and not for one that it fits. */
export interface DtoOf<Row, Output, Context> {
  new (model: Row, context: Context): { toJSON(): Output };
  reads(fields?: Fieldset): Reads;
}

/**
 * A table has three types. `row` is what a query gives. `fitting` is what a DTO's own model must accept: the
 * database does not know what a JSON column holds, so the model's type for it is taken on trust. `names` has
 * `true` for each column, and is what `also` may name.
 */
export type View = 'row' | 'fitting' | 'names';

export type ColumnsIn<As extends View, Columns> = {
  [Name in keyof Columns]: { row: Columns[Name]; fitting: Trusted<Columns[Name]>; names: true }[As];
};

/** Stands where an ORM's argument lists columns, so that tsc's refusal says why. */
export type ChosenByDto = 'the DTO chooses the columns; for more, use also';

type Trusted<Value> = string | number | boolean extends Value
  ? never
  : (string | number | boolean)[] extends Value
    ? never[] | Extract<Value, null>
    : Value;

type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : NonNullable<Value>;

/** `Given` is what was written, so that a wrong name in it is refused. */
type Also<Names, Given> = {
  [Name in keyof Given]: Name extends keyof Names
    ? Names[Name] extends true
      ? true
      : object & Also<ItemOf<Names[Name]>, Given[Name]>
    : never;
};

/** What `also` leaves of a value. */
type Picked<Value, Given> = Given extends object
  ? Value extends readonly (infer Item)[]
    ? Picked<Item, Given>[]
    : Value extends object
      ? { -readonly [Name in keyof Given & keyof Value]: Picked<Value[Name], Given[Name]> }
      : Value
  : Value;

type Asked = { readonly [name: string]: true | Asked };

/** What the methods of one projection share. */
interface Subject {
  row: unknown;
  names: unknown;
  output: unknown;
  context: unknown;
}

type Options<Of extends Subject, Given, Fields> = {
  /** A sparse fieldset, as `select` takes. It narrows both the query and the response. */
  fields?: Fields;
  /** More columns for the caller, as `{ id: true }`. They are in `.model`, and not in the response. */
  also?: Given & Also<Of['names'], Given>;
} & (undefined extends Of['context'] ? { context?: Of['context'] } : { context: Of['context'] });

/** The ORM's argument and our options. Each may be left out if it, and what follows it, needs nothing. */
type Inputs<Of extends Subject, Args, Given, Fields> = undefined extends Of['context']
  ? Record<never, never> extends Args
    ? [args?: Args | undefined, options?: Options<Of, Given, Fields>]
    : [args: Args, options?: Options<Of, Given, Fields>]
  : [args: Record<never, never> extends Args ? Args | undefined : Args, options: Options<Of, Given, Fields>];

type Narrowed<Output, Model, Fields> = [Fields] extends [null | undefined]
  ? Serializer<Output, Model>
  : ReturnType<Serializer<Output, Model>['select']>;

/** A method that gives the serializer of one row, or `Missing`. */
export type One<Of extends Subject, Args, Missing = never> = <
  Given extends Asked = Record<never, never>,
  Fields extends Fieldset = undefined,
>(
  ...inputs: Inputs<Of, Args, Given, Fields>
) => Promise<Narrowed<Of['output'], Picked<Of['row'], Given>, Fields> | Missing>;

/** A method that gives the serializer of a list of rows. */
export type Many<Of extends Subject, Args> = <
  Given extends Asked = Record<never, never>,
  Fields extends Fieldset = undefined,
>(
  ...inputs: Inputs<Of, Args, Given, Fields>
) => Promise<Narrowed<Of['output'][], Picked<Of['row'], Given>[], Fields>>;
