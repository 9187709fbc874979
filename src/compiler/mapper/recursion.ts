// Finds the plans that contain themselves, and so must remember what they have copied.
import { type Choice, outcomesOf, type Plan, routinesOf } from './model.js';

type Routine = Plan | Choice;

function calledBy(routine: Routine): Routine[] {
  if ('decision' in routine) return outcomesOf(routine.decision).flatMap(routinesOf);
  return [routine.base, ...routine.entries.map(({ step }) => step)].flatMap(routinesOf);
}

/** All that a routine calls, however indirectly. */
function reachedFrom(routine: Routine): Set<Routine> {
  const reached = new Set(calledBy(routine));
  for (const next of reached) for (const called of calledBy(next)) reached.add(called);
  return reached;
}

export function markRecursion(root: Plan): void {
  const reach = new Map([root, ...reachedFrom(root)].map((routine) => [routine, reachedFrom(routine)]));
  for (const [routine, reached] of reach) {
    if ('entries' in routine) routine.isRecursive = reached.has(routine);
  }
  for (const [routine, reached] of reach) {
    routine.needsSeen = [...reached].some((other) => 'entries' in other && other.isRecursive);
  }
}
