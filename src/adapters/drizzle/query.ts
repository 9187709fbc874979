// Turns a plan into the argument of Drizzle's relational queries, and runs it.
import type { Source } from '../projection/method.js';
import { badArgument } from '../projection/refusals.js';
import { type Args, lookUp, type Plan } from '../projection/table.js';
import { tableOf } from './schema.js';

function argsOf({ args, columns, relations }: Plan): Args {
  return {
    ...args,
    columns: Object.fromEntries(columns.map((name) => [name, true])),
    with: Object.fromEntries([...relations].map(([name, related]) => [name, argsOf(related)])),
  };
}

export function sourceOf(db: unknown, table: string): Source {
  return {
    table: tableOf(db, table),
    vocabulary: { relations: 'with', columns: ['columns'] },
    fetch(name, plan, dto) {
      const builder = lookUp(db, 'query', table);
      const method = lookUp(builder, name);
      if (typeof method !== 'function') throw badArgument(`db.query.${table} has no ${name}`, dto.name);
      // Started at once: an `await` would start it after a synchronous driver's transaction has ended.
      return method.call(builder, argsOf(plan)).execute();
    },
  };
}
