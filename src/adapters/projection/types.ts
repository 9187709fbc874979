// The types that the ORM adapters share. They name no type of an ORM, so that one file serves each version of it.
import type { DtoClass, Reads, Serializer } from '../../runtime/index.js';
import type { Explanation } from './explain.js';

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

/** `Given` is what was written, so that a wrong name in it is refused. tsc shows the `error`. */
type Also<Names, Given> = {
  [Name in keyof Given]: Name extends keyof Names
    ? Names[Name] extends true
      ? true
      : Given[Name] extends true
        ? { error: `${Name & string} is a relation: name its columns, as { id: true }` }
        : object & Also<ItemOf<Names[Name]>, Given[Name]>
    : { error: `${Name & string} is neither a column nor a relation` };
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

type Shared<Of extends Subject, Fields> = {
  /** A sparse fieldset, as `select` takes. It narrows both the query and the response. */
  fields?: Fields;
} & (undefined extends Of['context'] ? { context?: Of['context'] } : { context: Of['context'] });

type Options<Of extends Subject, Given, Fields> = Shared<Of, Fields> & {
  /** More columns for the caller, as `{ id: true }`. They are in `.model`, and not in the response. */
  also?: Given & Also<Of['names'], Given>;
};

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

/** The serializer of a list of rows. */
type Page<Whole> = Whole & {
  /** A serializer of some of the rows, counted as `Array.prototype.slice` counts them. */
  slice(start: number, end?: number): Whole;
};

/** A method that gives the serializer of a list of rows. */
export type Many<Of extends Subject, Args> = <
  Given extends Asked = Record<never, never>,
  Fields extends Fieldset = undefined,
>(
  ...inputs: Inputs<Of, Args, Given, Fields>
) => Promise<Page<Narrowed<Of['output'][], Picked<Of['row'], Given>[], Fields>>>;

/** The same, with the number of rows that match. */
export type ManyAndTotal<Of extends Subject, Args> = <
  Given extends Asked = Record<never, never>,
  Fields extends Fieldset = undefined,
>(
  ...inputs: Inputs<Of, Args, Given, Fields>
) => Promise<[Page<Narrowed<Of['output'][], Picked<Of['row'], Given>[], Fields>>, number]>;

/** Says what the method for a list would ask the database for, and runs no query. */
export type Explain<Of extends Subject, Args> = <Given extends Asked = Record<never, never>>(
  args?: Args | undefined,
  options?: Partial<Options<Of, Given, Fieldset>>,
) => Explanation;

type ColumnName<Names> = { [Name in keyof Names]: Names[Name] extends true ? Name : never }[keyof Names];

type Batches<Of extends Subject> = {
  /** A unique column that is never null. The rows come in its order. */
  by: ColumnName<Of['names']>;
  /** The number of rows that each query fetches. The default is 1,000. */
  size?: number;
};

/** A method that gives a Stream of every matching row. `Paging` are the keys of `Args` that it refuses. */
export type Stream<Of extends Subject, Args, Paging extends string> = (
  args: (Omit<Args, Paging> & { [Key in Paging]?: 'stream gives every row, in the order of by' }) | undefined,
  options: Batches<Of> & Shared<Of, Fieldset>,
) => InstanceType<DtoClass<unknown, Of['output']>['Stream']>;
