// Runs a plan on a Prisma model.
import { isObject } from '../../runtime/core/kinds.js';
import { badArgument, unknownName } from '../projection/refusals.js';
import { plansIn, rowsByPlan } from '../projection/result.js';
import { type Declared, NO_ABILITIES, type Plan, type Source } from '../projection/source.js';
import { invoke, lookUp } from '../projection/table.js';
import { ArgsBuilder, checkCounts, hasEmptyCounts, VOCABULARY } from './args.js';
import { Client } from './client.js';
import { addCounts } from './counts.js';
import { Schema } from './schema.js';
import { isOff } from './where.js';

/** By a client's list of extensions, which it shares with its transactions and with no other client. */
const schemas = new WeakMap<object, Schema>();

function schemaOf(client: Client): Schema {
  const key = lookUp(client.raw, client.isKnown ? '_extensions' : '');
  if (!isObject(key)) return new Schema(client);
  const schema = schemas.get(key) ?? new Schema(client);
  schemas.set(key, schema);
  return schema;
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
  const name = lookUp(delegate, '$name');
  if (typeof name !== 'string') throw badArgument('expected a model of a Prisma client, such as prisma.post');
  const client = new Client(delegate);
  const schema = schemaOf(client);
  return {
    table: schema.model(name),
    vocabulary: VOCABULARY,
    listMethod: 'findMany',
    abilities(method, parent, relation, args) {
      // An extension may filter a relation, or look at its rows, where a count would not.
      if (!client.isKnown || client.isIntercepted(name, method) || client.provider === 'mongodb')
        return NO_ABILITIES;
      const { links, needs } = schema.model(parent.name);
      if ([...needs.values()].some((names) => names.includes(relation))) return NO_ABILITIES;
      return {
        filter: true,
        // After a delete, its related rows may be gone too.
        count: links.has(relation) && method !== 'delete',
        // With no order of the caller's, `take` sorts by the key, and so changes which rows are first.
        limit:
          !isOff(args.orderBy) &&
          [args.orderBy].flat().some((order) => Object.values(Object(order)).some((way) => !isOff(way))),
        secondFetch: false,
      };
    },
    check(method, plan, dto) {
      if (typeof lookUp(delegate, method) !== 'function')
        throw badArgument(`${name} has no ${method}`, dto.name);
      for (const inner of plansIn(plan)) checkCounts(inner, dto);
    },
    async fetch(method, plan, dto) {
      try {
        const args = new ArgsBuilder(client, schema, client.isIntercepted(name, method)).build(plan);
        const found = await invoke(delegate, method, args);
        await addCounts(client, schema, plan, found);
        for (const [, rows] of rowsByPlan(plan, found, hasEmptyCounts))
          for (const row of rows) row._count = {};
        return found;
      } catch (error) {
        throw restated(error, plan, dto);
      }
    },
  };
}
