// Lays what a DTO reads over a table: a path stops at a column, and descends into a relation.
import { isObject } from '../../runtime/core/kinds.js';
import { registry } from '../../runtime/core/secrets.js';
import type { Reads } from '../../runtime/index.js';
import { badArgument, unknownName, wholeRow } from './refusals.js';
import {
  type Declared,
  type Args,
  COST,
  entriesOf,
  lookUp,
  type Plan,
  type Table,
  type Vocabulary,
} from './table.js';

/** All that several trees need of each property. */
export function byName(needs: Reads[]): Map<string, Reads[]> {
  const named = new Map<string, Reads[]>();
  for (const [name, inner] of needs.flatMap((reads) => Object.entries(reads))) {
    named.set(name, [...(named.get(name) ?? []), inner]);
  }
  return named;
}

export class Planner {
  constructor(
    private readonly dto: Declared,
    private readonly vocabulary: Vocabulary,
  ) {}

  plan(table: Table, needs: Reads[], args: Args, path: string[] = []): Plan {
    // To fetch every column would still miss a relation that the unseen code reads.
    if (needs.includes(true)) throw wholeRow(this.dto, table, path);
    this.check(table, args, path);
    const plan: Plan = { args, columns: [], computed: new Map(), relations: new Map(), path, table };
    for (const [name, inner] of byName(needs)) {
      const related = table.relations.get(name);
      if (related) {
        const own = lookUp(args, this.vocabulary.relations, name);
        plan.relations.set(name, this.plan(related(), inner, isObject(own) ? own : {}, [...path, name]));
      } else if (table.columns.has(name)) {
        plan.columns.push(name);
      } else if (name === 'length' && path.length > 0) {
        // The length of a list of related rows, which any column gives.
      } else if (table.computes(name, args)) {
        plan.computed.set(name, inner);
      } else {
        throw unknownName(this.dto, table, [...path, name]);
      }
    }
    if (plan.columns.length === 0 && plan.relations.size === 0)
      plan.columns.push(this.spareColumn(table, path));
    return plan;
  }

  private check(table: Table, args: Args, path: string[]): void {
    const { dto, vocabulary } = this;
    const listed = vocabulary.columns.find((key) => args[key] != null);
    if (listed)
      throw badArgument(`the DTO chooses the columns; for more, use also, not ${listed}`, dto.name, path);
    // A misspelt relation would lose its filter in silence.
    for (const [name] of entriesOf(args[vocabulary.relations])) {
      if (table.relations.has(name) || name === '_count') continue;
      throw badArgument(`${vocabulary.relations} names what is no relation of ${table.name}`, dto.name, [
        ...path,
        name,
      ]);
    }
  }

  /** An ORM refuses to select nothing, even where only the rows' number or presence is read. */
  private spareColumn({ name, columns }: Table, path: string[]): string {
    const [cheapest] = [...columns]
      .filter(([column, cost]) => cost !== COST.forbidden && !registry.secrets?.has(column))
      .sort(([, first], [, second]) => first - second);
    if (cheapest) return cheapest[0];
    const reason = `each column of ${name} is guarded or omitted, and one must be fetched; name it in also`;
    throw badArgument(reason, this.dto.name, path);
  }
}
