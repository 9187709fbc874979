// TypeORM's types, as a repository carries them in 0.3 and in 1.x.
import type { ChosenByDto, Explain, Many, ManyAndTotal, One, Stream } from '../projection/types.js';

/** A repository, plain or extended. */
export interface Finder {
  find(options?: never): Promise<unknown[]>;
  findOne(options: never): Promise<unknown>;
}

export type EntityOf<Repository extends Finder> = Awaited<ReturnType<Repository['find']>>[number];

type Plain = string | number | bigint | boolean | Date | Uint8Array;

/** An entity's type does not say what is a column, so any other object is taken for a relation. */
type NamesIn<Value> = unknown extends Value
  ? true
  : [Value] extends [Plain | Plain[]]
    ? true
    : string extends keyof Value
      ? true
      : Value extends (infer Item)[]
        ? NamesIn<Item>[]
        : { [Name in keyof Value]-?: NamesIn<NonNullable<Awaited<Value[Name]>>> };

type Chosen = 'select' | 'relations' | 'join' | 'loadRelationIds';

type ArgsOf<Method> = Method extends (options: infer Args) => unknown
  ? Omit<NonNullable<Args>, Chosen> & { [Key in Chosen]?: ChosenByDto }
  : never;

type SubjectOf<Repository extends Finder, Output, Context> = {
  row: EntityOf<Repository>;
  names: NamesIn<EntityOf<Repository>>;
  output: Output;
  context: Context;
};

/** What `projection` gives. */
export interface Projection<Repository extends Finder, Output, Context = void> {
  find: Many<SubjectOf<Repository, Output, Context>, ArgsOf<Repository['find']>>;
  findAndCount: ManyAndTotal<SubjectOf<Repository, Output, Context>, ArgsOf<Repository['find']>>;
  findOne: One<SubjectOf<Repository, Output, Context>, ArgsOf<Repository['findOne']>, null>;
  findOneOrFail: One<SubjectOf<Repository, Output, Context>, ArgsOf<Repository['findOne']>>;
  explain: Explain<SubjectOf<Repository, Output, Context>, ArgsOf<Repository['find']>>;
  stream: Stream<
    SubjectOf<Repository, Output, Context>,
    ArgsOf<Repository['find']>,
    'order' | 'take' | 'skip'
  >;
}
