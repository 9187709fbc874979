// Walks what an ORM gave, beside the plan that asked for it. Every query comes here several times, so there are
// loops in place of `flat` and `flatMap`, which V8 does not optimize.
import { type AnyObject, isObject } from '../../runtime/core/kinds.js';
import type { Plan } from './source.js';

export function childrenOf({ relations }: Plan): Plan[] {
  const children: Plan[] = [];
  for (const { plans } of relations.values()) children.push(...plans);
  return children;
}

export function plansIn(plan: Plan): Plan[] {
  const plans = [plan];
  for (const child of childrenOf(plan)) plans.push(...plansIn(child));
  return plans;
}

export function hasStandIns({ relations }: Plan): boolean {
  return [...relations.values()].some(({ standIn }) => standIn);
}

/** A set, since an ORM may give several parents the very same row. */
function rowsIn(found: unknown, rows = new Set<AnyObject>()): Set<AnyObject> {
  if (Array.isArray(found)) for (const item of found) rowsIn(item, rows);
  else if (isObject(found)) rows.add(found);
  return rows;
}

/** The rows of each plan that is wanted. `found` is a row, null, or a list of those or of lists of rows. */
export function rowsByPlan(
  plan: Plan,
  found: unknown,
  isWanted: (plan: Plan) => boolean,
): [Plan, AnyObject[]][] {
  const children = childrenOf(plan).filter((child) => plansIn(child).some(isWanted));
  if (children.length === 0 && !isWanted(plan)) return [];
  const rows = [...rowsIn(found)];
  const wanted: [Plan, AnyObject[]][] = isWanted(plan) ? [[plan, rows]] : [];
  for (const child of children) {
    const related = rows.map((row) => row[child.key]);
    wanted.push(...rowsByPlan(child, related, isWanted));
  }
  return wanted;
}

export function placeStandIns(plan: Plan, found: unknown): void {
  for (const [{ relations }, rows] of rowsByPlan(plan, found, hasStandIns)) {
    for (const [name, { standIn }] of relations) {
      if (standIn) for (const row of rows) row[name] = standIn(row);
    }
  }
}
