// Drizzle's types, as a database carries them in 0.45 and in 1.0.
import type { ColumnsIn, Flat, Many, One, Subject, View } from '../projection/types.js';

/** A database or a transaction that was given its schema. */
export interface Database {
  _: object;
  query: object;
}

export type TableName<Db extends Database> = keyof Db['query'] & string;

/** Each table's columns and relations, in one form for both versions. */
type SchemaOf<Db extends Database> = Db['_'] extends { schema: infer Tables }
  ? NonNullable<Tables>
  : Db['_'] extends { relations: infer Tables }
    ? Tables
    : never;

type ValueOf<Column> = Column extends { _: { data: infer Data; notNull: infer IsRequired } }
  ? Data | (IsRequired extends true ? never : null)
  : never;

type ColumnsOf<Table> = Table extends { table: { $inferSelect: infer Columns } }
  ? Columns
  : Table extends { columns: infer Columns }
    ? { -readonly [Name in keyof Columns]: ValueOf<Columns[Name]> }
    : never;

type TargetOf<Schema, Relation> = Relation extends { targetTableName: infer Name extends keyof Schema }
  ? Name
  : Relation extends { referencedTableName: infer DbName }
    ? { [Name in keyof Schema]: Schema[Name] extends { dbName: DbName } ? Name : never }[keyof Schema]
    : never;

/** In 0.45, `isNullable` is true of a relation that is never null. */
type Held<Relation, Target> = Relation extends { isNullable: true } | { optional: false }
  ? Target
  : Relation extends { isNullable: boolean } | { optional: boolean }
    ? Target | null
    : Target[];

type Links<As extends View, Schema, Table> = Table extends { relations: infer Relations }
  ? [Relations] extends [never]
    ? unknown
    : {
        -readonly [Name in keyof Relations]: Held<
          Relations[Name],
          RowIn<As, Schema, TargetOf<Schema, Relations[Name]>>
        >;
      }
  : unknown;

type RowIn<As extends View, Schema, Name> = Name extends keyof Schema
  ? Flat<ColumnsIn<As, ColumnsOf<Schema[Name]>> & Links<As, Schema, Schema[Name]>>
  : never;

/**
 * A table's columns with all its relations, recursively. Only what a DTO reads is fetched.
 *
 * @example
 * const PostResponse = impl_dto((post: Row<typeof db, 'posts'>) => ({ by: post.author.name }));
 */
export type Row<Db extends Database, Name extends TableName<Db>> = RowIn<'row', SchemaOf<Db>, Name>;

export type FittingRow<Db extends Database, Name extends TableName<Db>> = RowIn<
  'fitting',
  SchemaOf<Db>,
  Name
>;

/** An argument with no choice of columns in it, at any depth. */
type Unselected<Args> = Args extends object
  ? {
      [Key in keyof Args]: Key extends 'columns'
        ? never
        : Key extends 'with'
          ? Included<Args[Key]>
          : Args[Key];
    }
  : Args;

type Included<With> = With extends object ? { [Name in keyof With]: Unselected<With[Name]> } : With;

type ArgsOf<Builder, Method extends string> = Builder extends {
  [Key in Method]: (args: infer Args) => unknown;
}
  ? Unselected<NonNullable<Args>>
  : never;

type Methods<Builder, Of extends Subject> = {
  findMany: Many<Of, ArgsOf<Builder, 'findMany'>>;
  findFirst: One<Of, ArgsOf<Builder, 'findFirst'>, null>;
};

export type Projection<Db extends Database, Name extends TableName<Db>, Output, Context> = Methods<
  Db['query'][Name],
  { row: Row<Db, Name>; names: RowIn<'names', SchemaOf<Db>, Name>; output: Output; context: Context }
>;
