// Drizzle's types, as a database carries them in 0.45 and in 1.0.
import type { ChosenByDto, ColumnsIn, Explain, Many, One, Stream, View } from '../projection/types.js';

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

type Linked<As extends View, Db extends Database, Name> =
  Name extends TableName<Db> ? (As extends 'row' ? Row<Db, Name> : RowIn<As, Db, Name>) : never;

type Links<As extends View, Db extends Database, Table> = Table extends { relations: infer Relations }
  ? [Relations] extends [never]
    ? unknown
    : {
        -readonly [Name in keyof Relations]: Held<
          Relations[Name],
          Linked<As, Db, TargetOf<SchemaOf<Db>, Relations[Name]>>
        >;
      }
  : unknown;

type RowIn<As extends View, Db extends Database, Name> = Name extends keyof SchemaOf<Db>
  ? ColumnsIn<As, ColumnsOf<SchemaOf<Db>[Name]>> & Links<As, Db, SchemaOf<Db>[Name]>
  : never;

/**
 * A table's columns with all its relations, recursively. Only what a DTO reads is fetched.
 *
 * @example
 * const PostResponse = impl_dto((post: Row<typeof db, 'posts'>) => ({ by: post.author.name }));
 */
export type Row<Db extends Database, Name extends TableName<Db>> = {
  // Mapped here, and not by a helper, so that a user's declaration file can call it by this name.
  [Key in keyof RowIn<'row', Db, Name>]: RowIn<'row', Db, Name>[Key];
};

export type FittingRow<Db extends Database, Name extends TableName<Db>> = RowIn<'fitting', Db, Name>;

/** An argument with no choice of columns in it, at any depth. */
type Unselected<Args> = Args extends object
  ? {
      [Key in keyof Args]: Key extends 'columns'
        ? ChosenByDto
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

type SubjectOf<Db extends Database, Name, Output, Context> = {
  row: RowIn<'row', Db, Name>;
  names: RowIn<'names', Db, Name>;
  output: Output;
  context: Context;
};

/** What `projection` gives. */
export interface Projection<Db extends Database, Name extends TableName<Db>, Output, Context = void> {
  findMany: Many<SubjectOf<Db, Name, Output, Context>, ArgsOf<Db['query'][Name], 'findMany'>>;
  findFirst: One<SubjectOf<Db, Name, Output, Context>, ArgsOf<Db['query'][Name], 'findFirst'>, null>;
  explain: Explain<SubjectOf<Db, Name, Output, Context>, ArgsOf<Db['query'][Name], 'findMany'>>;
  stream: Stream<
    SubjectOf<Db, Name, Output, Context>,
    ArgsOf<Db['query'][Name], 'findMany'>,
    'orderBy' | 'limit' | 'offset'
  >;
}
