// Walks what an ORM gave, beside the plan that asked for it.
import { type AnyObject, isObject } from '../../runtime/core/kinds.js';
import type { Plan } from './source.js';

export function plansIn(plan: Plan): Plan[] {
  return [plan, ...[...plan.relations.values()].flatMap(({ plans }) => plans.flatMap(plansIn))];
}

export function hasStandIns({ relations }: Plan): boolean {
  return [...relations.values()].some(({ standIn }) => standIn);
}

/** The rows of each plan that is wanted. `found` is a row, null, or a list of those or of lists of rows. */
export function rowsByPlan(
  plan: Plan,
  found: unknown,
  isWanted: (plan: Plan) => boolean,
): [Plan, AnyObject[]][] {
  if (!plansIn(plan).some(isWanted)) return [];
  // An ORM may give several parents the very same row.
  const rows = [...new Set([found].flat(2).filter(isObject))];
  const inner = [...plan.relations.values()]
    .flatMap(({ plans }) => plans)
    .flatMap((child) =>
      rowsByPlan(
        child,
        rows.map((row) => row[child.key]),
        isWanted,
      ),
    );
  return isWanted(plan) ? [[plan, rows], ...inner] : inner;
}

export function placeStandIns(plan: Plan, found: unknown): void {
  for (const [{ relations }, rows] of rowsByPlan(plan, found, hasStandIns)) {
    for (const [name, { standIn }] of relations) {
      if (standIn) for (const row of rows) row[name] = standIn(row);
    }
  }
}
