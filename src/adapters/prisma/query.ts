// Turns a plan into Prisma's argument, and runs it.
import type { Source } from '../projection/method.js';
import { byName } from '../projection/plan.js';
import { badArgument, unknownName } from '../projection/refusals.js';
import { type Declared, type Args, lookUp, type Plan } from '../projection/table.js';
import { isObject } from '../../runtime/core/kinds.js';
import { DtoError, type Reads } from '../../runtime/index.js';
import { tableOf } from './schema.js';

/** `_count` is selected like a relation, and `include` may give each count a filter. */
function countsOf(needs: Reads[], { args, path }: Plan, dto: Declared): unknown {
  const filters = lookUp(args, 'include', '_count', 'select');
  if (filters && needs.includes(true)) {
    const reason =
      'all counts may be read, and include chooses some. Read each by its name, as _count.comments';
    throw new DtoError('UNKNOWN_READS', reason, { dto: dto.name, steps: [...path, '_count'] });
  }
  const names = [...byName(needs).keys()];
  if (needs.includes(true) || names.length === 0) return true;
  return { select: Object.fromEntries(names.map((name) => [name, lookUp(filters, name) || true])) };
}

function argsOf(plan: Plan, dto: Declared): Args {
  const select: Args = {};
  for (const name of plan.columns) select[name] = true;
  for (const [name, needs] of plan.computed)
    select[name] = name === '_count' ? countsOf(needs, plan, dto) : true;
  for (const [name, related] of plan.relations) select[name] = argsOf(related, dto);
  // Prisma refuses these keys beside `select`, even as `undefined`.
  const rest = Object.entries(plan.args).filter(([key]) => key !== 'include' && key !== 'omit');
  return { ...Object.fromEntries(rest), select };
}

function plansIn(plan: Plan): Plan[] {
  return [plan, ...[...plan.relations.values()].flatMap(plansIn)];
}

/** Prisma's refusal of a name that was taken for a computed field, as ours. */
function restated(error: unknown, plan: Plan, dto: Declared): unknown {
  if (!isObject(error) || error.name !== 'PrismaClientValidationError') return error;
  for (const { computed, path, table } of plansIn(plan)) {
    for (const name of computed.keys()) {
      const refusal = `Unknown field \`${name}\` for select statement on model \`${table.name}\``;
      if (String(error.message).includes(refusal))
        return unknownName(dto, table, [...path, name], { cause: error });
    }
  }
  return error;
}

export function sourceOf(delegate: unknown): Source {
  return {
    table: tableOf(delegate),
    vocabulary: { relations: 'include', columns: ['select', 'omit'] },
    async fetch(name, plan, dto) {
      const method = lookUp(delegate, name);
      if (typeof method !== 'function') throw badArgument(`${plan.table.name} has no ${name}`, dto.name);
      try {
        return await method.call(delegate, argsOf(plan, dto));
      } catch (error) {
        throw restated(error, plan, dto);
      }
    },
  };
}
