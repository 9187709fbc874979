// Prisma's types, as its generated client carries them on each model.
import type { ChosenByDto, ColumnsIn, Explain, Many, One, Stream, View } from '../projection/types.js';

/** What Prisma knows of one model's rows. */
interface Payload {
  scalars: object;
  objects: object;
  composites: object;
}

/** A model of a client, plain or extended: `prisma.post`. */
export interface Delegate {
  findMany: unknown;
  [key: symbol]: { types: { payload: Payload; operations: object } };
}

type PayloadOf<Model> = Model extends Payload ? Model : Extract<Model, Delegate>[symbol]['types']['payload'];

type ListNames<Objects> = {
  [Name in keyof Objects]: Objects[Name] extends unknown[] ? Name : never;
}[keyof Objects];

type Counts<As extends View, Objects> = [ListNames<Objects>] extends [never]
  ? unknown
  : { _count: ColumnsIn<As, { [Name in ListNames<Objects>]: number }> };

type Linked<As extends View, Link> = Link extends (infer Item)[]
  ? Linked<As, Item>[]
  : Link extends Payload
    ? As extends 'row'
      ? Row<Link>
      : RowIn<As, Link>
    : Link;

type Links<As extends View, Objects> = { [Name in keyof Objects]: Linked<As, Objects[Name]> };

type RowIn<As extends View, Of extends Payload> = ColumnsIn<As, Of['scalars']> &
  Links<As, Of['objects'] & Of['composites']> &
  Counts<As, Of['objects']>;

/**
 * A model's columns with all its relations, recursively, and `_count`. Only what a DTO reads is fetched.
 *
 * @example
 * const PostResponse = impl_dto((post: Row<PrismaClient['post']>) => ({ by: post.author.name }));
 */
export type Row<Model extends Delegate | Payload> = {
  // Mapped here, and not by a helper, so that a user's declaration file can call it by this name.
  [Name in keyof RowIn<'row', PayloadOf<Model>>]: RowIn<'row', PayloadOf<Model>>[Name];
};

export type FittingRow<Model extends Delegate> = RowIn<'fitting', PayloadOf<Model>>;

/** An argument with no choice of columns in it, at any depth. */
type Unselected<Args> = Args extends object
  ? {
      [Key in keyof Args]: Key extends 'select' | 'omit'
        ? ChosenByDto
        : Key extends 'include'
          ? Included<Args[Key]>
          : Args[Key];
    }
  : Args;

type Included<Include> = Include extends object
  ? { [Name in keyof Include]: Name extends '_count' ? Include[Name] : Unselected<Include[Name]> }
  : Include;

/** The keys that an extension adds to a method's argument, as Accelerate adds `cacheStrategy`. */
type Added<Model, Name extends string, Args> = Model extends { [Key in Name]: (args: infer Own) => unknown }
  ? Partial<Omit<NonNullable<Own>, keyof Args>>
  : unknown;

type ArgsOf<Model extends Delegate, Name extends string> = Model[symbol]['types']['operations'] extends {
  [Key in Name]: { args: infer Args };
}
  ? Unselected<Args> & Added<Model, Name, Args>
  : never;

type SubjectOf<Model, Output, Context> = {
  row: RowIn<'row', PayloadOf<Model>>;
  names: RowIn<'names', PayloadOf<Model>>;
  output: Output;
  context: Context;
};

type OneOf<Model extends Delegate, Output, Context, Name extends string, Missing = never> = One<
  SubjectOf<Model, Output, Context>,
  ArgsOf<Model, Name>,
  Missing
>;

/** What `projection` gives. */
export interface Projection<Model extends Delegate, Output, Context = void> {
  findMany: Many<SubjectOf<Model, Output, Context>, ArgsOf<Model, 'findMany'>>;
  findFirst: OneOf<Model, Output, Context, 'findFirst', null>;
  findUnique: OneOf<Model, Output, Context, 'findUnique', null>;
  findFirstOrThrow: OneOf<Model, Output, Context, 'findFirstOrThrow'>;
  findUniqueOrThrow: OneOf<Model, Output, Context, 'findUniqueOrThrow'>;
  create: OneOf<Model, Output, Context, 'create'>;
  update: OneOf<Model, Output, Context, 'update'>;
  upsert: OneOf<Model, Output, Context, 'upsert'>;
  delete: OneOf<Model, Output, Context, 'delete'>;
  explain: Explain<SubjectOf<Model, Output, Context>, ArgsOf<Model, 'findMany'>>;
  stream: Stream<
    SubjectOf<Model, Output, Context>,
    ArgsOf<Model, 'findMany'>,
    'orderBy' | 'take' | 'skip' | 'cursor' | 'distinct'
  >;
}
