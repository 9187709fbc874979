// Turns a plan into Prisma's argument.
import { DtoError, type Reads } from '../../runtime/index.js';
import { isSwitchedOff } from '../projection/arguments.js';
import { byName } from '../projection/plan.js';
import { badArgument } from '../projection/refusals.js';
import type { Args, Declared, Plan, Vocabulary } from '../projection/source.js';
import { COST, entriesOf, lookUp } from '../projection/table.js';
import type { Client } from './client.js';
import { fetchedTally } from './counts.js';
import type { Schema } from './schema.js';
import { isOff, narrowed } from './where.js';

export const VOCABULARY: Vocabulary = {
  relations: 'include',
  columns: ['select', 'omit'],
  order: 'orderBy',
  limit: 'take',
  offset: 'skip',
  paging: ['cursor', 'distinct'],
  harmless: [],
  isOff,
  ascending: (column) => ({ [column]: 'asc' }),
};

/** `_count` is selected like a relation, and `include` may give each count a filter. */
export function checkCounts({ args, table, path, computed }: Plan, dto: Declared): void {
  const counts = lookUp(args, 'include', '_count');
  const steps = [...path, '_count'];
  // Whatever is not understood would lose its filter in silence.
  const stray = isOff(counts)
    ? undefined
    : entriesOf(counts).find(([key, value]) => key !== 'select' && !isOff(value));
  if (stray)
    throw badArgument(
      `_count takes select, as { select: { comments: { where } } }, and not ${stray[0]}`,
      dto.name,
      steps,
    );
  const filters = lookUp(counts, 'select');
  for (const [name] of entriesOf(filters)) {
    if (table.relations.get(name)?.isList) continue;
    throw badArgument(`include counts what is no to-many relation of ${table.name}`, dto.name, [
      ...steps,
      name,
    ]);
  }
  if (!isOff(filters) && computed.get('_count')?.includes(true)) {
    const reason =
      'all counts may be read, and include chooses some. Read each by its name, as _count.comments';
    throw new DtoError('UNKNOWN_READS', reason, { dto: dto.name, steps });
  }
}

/** It is `false` if each count that is read is switched off. */
function countsOf(needs: Reads[], args: Args): Args | boolean {
  const filters = lookUp(args, 'include', '_count', 'select');
  const names = [...byName(needs).keys()];
  if (needs.includes(true) || names.length === 0) return true;
  const wanted = names.filter((name) => !isSwitchedOff(filters, name, VOCABULARY));
  return (
    wanted.length > 0 && {
      select: Object.fromEntries(wanted.map((name) => [name, lookUp(filters, name) ?? true])),
    }
  );
}

/** Prisma refuses an empty `_count`, so the rows are given one afterwards. */
export function hasEmptyCounts({ computed, args }: Plan): boolean {
  const needs = computed.get('_count');
  return !!needs && !countsOf(needs, args);
}

export class ArgsBuilder {
  constructor(
    private readonly client: Client,
    private readonly schema: Schema,
    /** Whether an extension will see the argument. It was written for `include`, and gets that. */
    private readonly isIntercepted: boolean,
  ) {}

  build(plan: Plan): Args {
    const { args, filter, limit } = plan;
    // Prisma refuses `include` beside `select`, even as `undefined`.
    const rest = Object.entries(args).filter(([key]) => !['include', 'select', 'omit'].includes(key));
    const [columns, relations] = [this.columnsOf(plan), this.relationsOf(plan)];
    return {
      ...Object.fromEntries(rest),
      ...(filter && { where: narrowed(args.where, filter) }),
      ...(limit !== undefined && { take: limit }),
      ...(this.isIntercepted
        ? this.asInclude(plan, columns, relations)
        : { select: { ...Object.fromEntries([...columns].map((name) => [name, true])), ...relations } }),
    };
  }

  private columnsOf({ table, columns, spare, computed, relations }: Plan): Set<string> {
    const { needs, links } = this.schema.model(table.name);
    const read = [...columns, ...computed.keys(), ...(spare ? [spare] : [])].filter(
      (name) => name !== '_count',
    );
    const keys = [...relations].flatMap(
      ([name, { tallies }]) => (tallies.length > 0 && links.get(name)?.parentKey) || [],
    );
    // Prisma adds what a computed field needs, but not what that needs in turn.
    return new Set([...read, ...read.flatMap((name) => needs.get(name) ?? []), ...keys]);
  }

  private relationsOf({ table, args, computed, relations }: Plan): Args {
    const chosen: Args = {};
    for (const [name, related] of relations) {
      const link = this.schema.model(table.name).links.get(name);
      const [[plan], tally] = [related.plans, fetchedTally(related, link)];
      if (plan) chosen[name] = this.relationOf(plan, !!table.relations.get(name)?.isList);
      if (tally) {
        const key = related.table.uniqueKeys()[0] ?? [];
        const select = Object.fromEntries(key.map((column) => [column, true]));
        chosen[name] = { where: narrowed(related.args.where, tally.filter), select };
      }
    }
    const needs = computed.get('_count');
    const counts = needs && countsOf(needs, args);
    return counts ? { ...chosen, _count: counts } : chosen;
  }

  /** An extension that adds a filter to a list often looks for `true`, so that is kept where it can be. */
  private relationOf(plan: Plan, isList: boolean): Args | true {
    const built = this.build(plan);
    const isBare =
      Object.keys(built).every((key) => key === 'omit') &&
      !entriesOf(built.omit).some(([, isLeft]) => !isLeft);
    return (this.isIntercepted && isList && isBare) || built;
  }

  private asInclude({ table }: Plan, columns: Set<string>, include: Args): Args {
    const omit: Args = {};
    for (const [name, { cost }] of table.columns) {
      if (this.client.isOmitted(table.name, name)) {
        if (columns.has(name)) omit[name] = false;
      } else if (!columns.has(name) && cost !== COST.forbidden) omit[name] = true;
    }
    for (const name of this.schema.model(table.name).needs.keys()) if (!columns.has(name)) omit[name] = true;
    return { ...(Object.keys(include).length > 0 && { include }), ...(this.client.hasOmit && { omit }) };
  }
}
