// Lays what a DTO reads over a table: a path stops at a column, and descends into a relation.
import { isObject } from '../../runtime/core/kinds.js';
import { registry } from '../../runtime/core/secrets.js';
import type { Reads } from '../../runtime/index.js';
import { abilitiesLeftBy, isSwitchedOff, limitOf } from './arguments.js';
import type { Demand } from './demand.js';
import { badArgument, hidden, unknownName, wholeRow } from './refusals.js';
import { choose } from './rows/choice.js';
import { StandIn } from './rows/stand-in.js';
import type { Uses } from './rows/uses.js';
import type { Args, Declared, Plan, Related, Source } from './source.js';
import { COST, entriesOf, lookUp, type Relation, type Table } from './table.js';

/** What one call wants of one path of the model. */
interface Wanted {
  reads: Reads | undefined;
  uses: Uses | undefined;
  /** What the caller wants for itself. */
  also: Reads | undefined;
  args: Args;
  /** Whether code of a row above may read all of it. */
  isWhole?: boolean;
}

/** One call of one method. */
export interface Call {
  dto: Declared;
  source: Source;
  method: string;
  demand: Demand;
  isCurrent(): boolean;
}

/** All that several trees need of each property. */
export function byName(needs: Reads[]): Map<string, Reads[]> {
  const named = new Map<string, Reads[]>();
  for (const reads of needs) {
    for (const [name, inner] of Object.entries(reads)) named.set(name, [...(named.get(name) ?? []), inner]);
  }
  return named;
}

function childOf(reads: Reads | undefined, name: string): Reads | undefined {
  return isObject(reads) && Object.hasOwn(reads, name) ? reads[name] : undefined;
}

export class Planner {
  private keyCount = 0;

  constructor(private readonly call: Call) {}

  plan(table: Table, wanted: Wanted, path: string[] = []): Plan {
    const { dto, source } = this.call;
    const { args } = wanted;
    const needs = [wanted.reads ?? {}, wanted.also ?? {}];
    // To fetch every column would still miss a relation that the unseen code reads.
    if (needs.includes(true)) throw wholeRow(dto, table, path, this.call.demand.givenTo(path));
    this.check(table, args, path);
    const named = byName(needs);
    const isWhole = !!(wanted.isWhole || table.needsAll?.([...named.keys()]));
    if (isWhole) for (const [name, { isHidden }] of table.columns) if (!isHidden) named.set(name, [true]);
    const plan: Plan = {
      key: path.at(-1) ?? '',
      filter: undefined,
      limit: undefined,
      table,
      path,
      args,
      columns: [],
      isWhole,
      spare: undefined,
      computed: new Map(),
      relations: new Map(),
    };
    for (const [name, inner] of named) {
      const relation = table.relations.get(name);
      if (isSwitchedOff(args[source.vocabulary.relations], name, source.vocabulary)) {
        // As the ORM does, it is left out of the row.
      } else if (relation) {
        plan.relations.set(name, this.related(plan, name, relation, wanted));
      } else if (table.columns.has(name)) {
        if (table.columns.get(name)?.isHidden && !childOf(wanted.also, name))
          throw hidden(dto, [...path, name]);
        plan.columns.push(name);
      } else if (name === 'length' && path.length > 0) {
        // The length of a list of related rows, which any column gives.
      } else if (table.computes(name, args)) {
        plan.computed.set(name, inner);
      } else if (!this.call.demand.mayLack([...path, name])) {
        throw unknownName(dto, table, [...path, name]);
      }
    }
    return plan;
  }

  /** For a plan that will be run. An ORM refuses to select nothing, even where only a row's presence is read. */
  completed(plan: Plan): Plan {
    const { table, columns, relations, path } = plan;
    const isFetched = ({ plans, tallies }: Related): boolean => plans.length + tallies.length > 0;
    if (columns.length > 0 || [...relations.values()].some(isFetched)) return plan;
    const [cheapest] = [...table.columns]
      .filter(([name, { cost }]) => cost !== COST.forbidden && !registry.secrets?.has(name))
      .sort(([, first], [, second]) => first.cost - second.cost);
    if (cheapest) return { ...plan, spare: cheapest[0] };
    const reason = `each column of ${table.name} is guarded or omitted, and one must be fetched; name it in also`;
    throw badArgument(reason, this.call.dto.name, path);
  }

  private related(parent: Plan, name: string, relation: Relation, outer: Wanted): Related {
    const { dto, source, method, isCurrent } = this.call;
    const { vocabulary } = source;
    const own = vocabulary.argsOf?.(outer.args, name) ?? lookUp(outer.args, vocabulary.relations, name);
    const args = isObject(own) ? own : {};
    const [table, path] = [relation.table(), [...parent.path, name]];
    const [also, uses] = [childOf(outer.also, name), outer.uses?.properties.get(name)];
    const wanted = { reads: childOf(outer.reads, name), uses, also, args, isWhole: parent.isWhole };
    const key = relation.key ?? name;
    const whole = this.plan(table, wanted, path);
    whole.key = key;

    const choice =
      relation.isList && !also && !parent.isWhole && uses?.asList
        ? choose(uses.asList, {
            name: key,
            table,
            abilities: abilitiesLeftBy(args, source.abilities(method, parent.table, name, args), vocabulary),
            freshKey: () => `_dto${this.keyCount++}`,
          })
        : undefined;
    if (!choice) return { table, args, plans: [this.completed(whole)], tallies: [], standIn: undefined };

    const { head, matches, tallies } = choice;
    if (head?.limit) head.limit = Math.min(head.limit, limitOf(args, vocabulary) ?? Infinity);
    const chosen = { dto: dto.name, path, isCurrent, ...choice };
    const plans = [matches, head]
      .filter((fetch) => fetch !== undefined)
      .map((fetch) => this.completed({ ...whole, ...fetch }));
    return { table, args, plans, tallies, standIn: (row) => new StandIn(chosen, row) };
  }

  private check(table: Table, args: Args, path: string[]): void {
    const { dto, source } = this.call;
    const { columns, relations, isOff } = source.vocabulary;
    const listed = columns.find((key) => !isOff(args[key]));
    if (listed)
      throw badArgument(`the DTO chooses the columns; for more, use also, not ${listed}`, dto.name, path);
    // A misspelt relation would lose its filter in silence.
    for (const [name] of entriesOf(args[relations])) {
      if (table.relations.has(name) || name === '_count') continue;
      throw badArgument(`${relations} names what is no relation of ${table.name}`, dto.name, [...path, name]);
    }
  }
}
