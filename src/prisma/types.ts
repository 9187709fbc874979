// Prisma's types, as its generated client carries them on each model.
import type { ColumnsIn, Flat, Many, One, Subject, View } from '../projection/types.js';

/** What Prisma knows of one model's rows. */
interface Payload {
  scalars: object;
  objects: object;
  composites: object;
}

/** A model of a client, plain or extended: `prisma.post`. */
export interface Delegate {
  [key: symbol]: { types: { payload: Payload; operations: object } };
}

type PayloadOf<Model extends Delegate> = Model[symbol]['types']['payload'];

type ListNames<Objects> = {
  [Name in keyof Objects]: Objects[Name] extends unknown[] ? Name : never;
}[keyof Objects];

type Counts<As extends View, Objects> = [ListNames<Objects>] extends [never]
  ? unknown
  : { _count: ColumnsIn<As, { [Name in ListNames<Objects>]: number }> };

type Linked<As extends View, Link> = Link extends (infer Item extends Payload)[]
  ? RowIn<As, Item>[]
  : Link extends Payload
    ? RowIn<As, Link>
    : Link;

type Links<As extends View, Objects> = { [Name in keyof Objects]: Linked<As, Objects[Name]> };

type RowIn<As extends View, Of extends Payload> = Flat<
  ColumnsIn<As, Of['scalars']> & Links<As, Of['objects'] & Of['composites']> & Counts<As, Of['objects']>
>;

/**
 * A model's columns with all its relations, recursively, and `_count`. Only what a DTO reads is fetched.
 *
 * @example
 * const PostResponse = impl_dto((post: Row<PrismaClient['post']>) => ({ by: post.author.name }));
 */
export type Row<Model extends Delegate> = RowIn<'row', PayloadOf<Model>>;

export type FittingRow<Model extends Delegate> = RowIn<'fitting', PayloadOf<Model>>;

/** An argument with no choice of columns in it, at any depth. */
type Unselected<Args> = Args extends object
  ? {
      [Key in keyof Args]: Key extends 'select' | 'omit'
        ? never
        : Key extends 'include'
          ? Included<Args[Key]>
          : Args[Key];
    }
  : Args;

type Included<Include> = Include extends object
  ? { [Name in keyof Include]: Name extends '_count' ? Include[Name] : Unselected<Include[Name]> }
  : Include;

type ArgsOf<Model extends Delegate, Name extends string> = Model[symbol]['types']['operations'] extends {
  [Key in Name]: { args: infer Args };
}
  ? Unselected<Args>
  : never;

type Methods<Model extends Delegate, Of extends Subject> = {
  findMany: Many<Of, ArgsOf<Model, 'findMany'>>;
  findFirst: One<Of, ArgsOf<Model, 'findFirst'>, null>;
  findUnique: One<Of, ArgsOf<Model, 'findUnique'>, null>;
  findFirstOrThrow: One<Of, ArgsOf<Model, 'findFirstOrThrow'>>;
  findUniqueOrThrow: One<Of, ArgsOf<Model, 'findUniqueOrThrow'>>;
  create: One<Of, ArgsOf<Model, 'create'>>;
  update: One<Of, ArgsOf<Model, 'update'>>;
  upsert: One<Of, ArgsOf<Model, 'upsert'>>;
  delete: One<Of, ArgsOf<Model, 'delete'>>;
};

export type Projection<Model extends Delegate, Output, Context> = Methods<
  Model,
  { row: Row<Model>; names: RowIn<'names', PayloadOf<Model>>; output: Output; context: Context }
>;
