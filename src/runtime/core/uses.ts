// How an expansion says what its code does with lists. Only a projection looks at it. Like the protocol, it may only grow.
// `Variable` stands for a variable of the file: the compiler holds its name, and an expansion a function that gives it.

type Literal = string | number | bigint | boolean | null | undefined;

/** A DTO's context, the item that a test is given, or a helper's argument by its index. */
export type Parameter = 'context' | 'item' | number;

/** In the place of a field, this stands for the code that runs under any fieldset. */
export const ALWAYS = '*';

/** Among the keys of a path, this ends it early at `null` or `undefined`. */
export const OPTIONAL = '?.';
/** Among the keys of an object, this holds what was spread in front of the others. */
export const SPREAD = '...';

/** A value that may be known before the query: a literal, a path, or an object literal. `[]` is any other. */
export type Operand<Variable = () => unknown> =
  Literal | [] | Path<Variable> | { [key: string]: Operand<Variable> };

export type Path<Variable = () => unknown> = [Parameter | Variable | Path<Variable>, ...string[]];

export function isPath<Variable>(operand: Operand<Variable>): operand is Path<Variable> {
  return Array.isArray(operand) && operand.length > 0;
}

/** Whether an operand is the context itself. */
export function isContext<Variable>(operand: Operand<Variable>): boolean {
  return isPath(operand) && operand.length === 1 && operand[0] === 'context';
}

export type Comparison = '===' | '==' | '<' | '<=' | '>' | '>=';

/** What a callback means, as a condition. */
export type Condition<Variable = () => unknown> =
  | ['unknown']
  | ['truthy', Operand<Variable>]
  /** True, unless the operand throws: it is an argument, and so is evaluated even if nothing uses it. */
  | ['evaluates', Operand<Variable>]
  | [Comparison, Operand<Variable>, Operand<Variable>]
  | ['!', Condition<Variable>]
  | ['&&' | '||', ...Condition<Variable>[]]
  /** The condition of the helper that the first operand is, with the others as its arguments. */
  | ['call', Operand<Variable>, ...Operand<Variable>[]];

export type ListUse<Variable = () => unknown> =
  | ['any']
  | ['length']
  | ['at', Operand<Variable>]
  | ['slice', Operand<Variable>, Operand<Variable>]
  | ['some' | 'every' | 'find' | 'filter' | 'count', Condition<Variable>];

export interface RecordedUses<Variable = () => unknown> {
  /**
   * By field, and then by dotted path, all that is done with the value if it is a list. A path that is left out is
   * used in any way if the field's reads name a property of it, and otherwise in none but by its nestings.
   */
  lists?: Record<string, Record<string, ListUse<Variable>[]>>;
  /** The paths whose values stand in for others, as in `editor ?? org`, and so may lack what is read of them. */
  mixed?: string[];
  /** The properties that the code sets or deletes in objects that it did not make. `true` if they may be any. */
  changes?: string[] | true;
  /** Whether the context goes to code that may change it unseen. */
  lendsContext?: true;
  /** What a helper means as a condition. */
  condition?: Condition<Variable>;
}
