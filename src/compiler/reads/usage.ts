// What the analysis finds: for each field, a tree of what it reads.
import type * as recorded from '../../runtime/core/uses.js';
import type { Operand, Variable } from './operands.js';

/** A field's path as `select` names it. */
export type Field = string;

export type ListUse = recorded.ListUse<Variable>;

/** A class or a function, which `reads()` will look up. */
export interface Receiver {
  /** As `['UserResponse', 'Vec']`. */
  names: string[];
  /** The keys that lead to the instance in the output, if the fieldset reaches it there. */
  position?: string[];
  /** The fields of it that are wanted, as the instance's own `select` gives them. */
  fieldset: string | undefined;
  context?: Operand;
  /** For a function, which argument the value is, and what is known of them all. */
  argument?: number;
  given?: Operand[];
  /** Whether the one name is that of a method of the value. */
  isMethod?: boolean;
}

/** A value is given to a receiver. */
export interface Nesting extends Receiver {
  /** The keys that lead to the value, if the receiver's model is an object that holds it. */
  under: string[];
  /** If the receiver is given a copy of the value, the keys that the copy does not take from it. */
  without: string[];
  /** Whether it is given the value's items. */
  isItem: boolean;
}

/** JSON has no bigint, and cannot tell `undefined` or `Infinity` from `null`. */
function textOf(data: unknown): string {
  return JSON.stringify(data, (_key, value) =>
    typeof value === 'object' ? value : `${typeof value} ${String(value)}`,
  );
}

/** What is needed of one value. If that is nothing, it need only be there. */
export class Usage {
  isWhole = false;
  /** Whether the value was taken for a list, and something read of an item. */
  hasItems = false;
  readonly properties = new Map<string, Usage>();
  private readonly nestingsByText = new Map<string, Nesting>();
  private readonly usesByText = new Map<string, ListUse>();

  get nestings(): Nesting[] {
    return [...this.nestingsByText.values()];
  }

  /** What is done with the value, if it is a list. */
  get uses(): ListUse[] {
    return [...this.usesByText.values()];
  }

  get isUsedFreely(): boolean {
    return this.isWhole || this.uses.some(([kind]) => kind === 'any');
  }

  get isEmpty(): boolean {
    return !this.isWhole && this.properties.size === 0 && this.nestingsByText.size === 0;
  }

  of(name: string): Usage {
    const usage = this.properties.get(name) ?? new Usage();
    this.properties.set(name, usage);
    return usage;
  }

  nest(nesting: Nesting): void {
    this.nestingsByText.set(textOf(nesting), nesting);
  }

  use(use: ListUse): void {
    this.usesByText.set(textOf(use), use);
  }
}
