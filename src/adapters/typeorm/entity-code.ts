// An entity's getters, methods and listeners are code that the macro cannot see.
import { DtoError } from '../../runtime/index.js';
import { rowsByPlan } from '../projection/result.js';
import type { Declared, Plan } from '../projection/source.js';
import { dataSourceOf, type Manager } from './orm.js';
import { entityOf } from './schema.js';

function trapFor(name: string, steps: string[], dto: Declared): PropertyDescriptor & ThisType<object> {
  return {
    configurable: true,
    enumerable: false,
    get() {
      const also = steps.reduceRight((inner, step) => `{ ${step}: ${inner} }`, '{}');
      const reason = `a getter, a method or a listener of the entity reads this relation, which is not loaded. Name it in also, as ${also}`;
      throw new DtoError('UNKNOWN_READS', reason, { dto: dto.name, steps });
    },
    set(value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  };
}

/** Such code would take a relation that is not loaded for an empty one. A lazy one loads itself. */
export function trapUnloaded(root: Plan, found: unknown, dto: Declared): void {
  for (const [plan, rows] of rowsByPlan(root, found, ({ isWhole }) => isWhole)) {
    for (const [name, { key }] of plan.table.relations) {
      if (key || plan.relations.has(name)) continue;
      const trap = trapFor(name, [...plan.path, name], dto);
      for (const row of rows) Object.defineProperty(row, name, trap);
    }
  }
}

/** As TypeORM does after a query, the inner rows first, but once the traps are set. */
export async function callListeners(manager: Manager, root: Plan, found: unknown): Promise<void> {
  const isHeard = (plan: Plan): boolean => entityOf(plan).hasListeners && !entityOf(plan).embedded;
  const heard = rowsByPlan(root, found, isHeard).reverse();
  if (heard.length === 0) return;
  const runner = manager.queryRunner ?? dataSourceOf(manager).createQueryRunner();
  try {
    for (const [plan, rows] of heard) {
      // Told of the relations, TypeORM would read each one to look for more rows.
      const alone = Object.create(entityOf(plan).metadata, { relations: { value: [] } });
      await runner.broadcaster.broadcast('Load', alone, rows);
    }
  } finally {
    if (runner !== manager.queryRunner) await runner.release();
  }
}
