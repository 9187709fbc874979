// What a test such as `typeof` or `instanceof` tells of a value, and what a cast does not.
import type TS from 'typescript';
import type { Analysis } from './analysis.js';
import { foreign, retyped } from './foreign.js';
import { isRow } from './rows.js';
import { allowsPrimitive, alternativesOf, isLeaf, isOpaque, isPrimitive, passes } from './types.js';
import { type Foreign, type Site, union, type Thing, type Value } from './things.js';

/** A test of a cast value, or of any one field, does not make it less of a leak. */
const isTestable = (thing: Thing): thing is Foreign =>
  thing.kind === 'foreign' && ['model', 'outside', 'call'].includes(thing.origin);

/** The values that are left where the checker has narrowed a type. */
export function narrow(analysis: Analysis, value: Value, declared: TS.Type, narrowed: TS.Type): Value {
  const { project } = analysis;
  // `never` is where a row of a kind that its type does not list ends up.
  const isUnlisted = narrowed.flags & project.ts.TypeFlags.Never;
  if (declared === narrowed || isUnlisted || passes(project, declared, false)) return value;
  const [before, after] = [alternativesOf(project, declared), alternativesOf(project, narrowed)];
  const isNowLeaf = after.every((type) => isLeaf(project, type));
  const left = (thing: Thing): Value => {
    if (thing.kind === 'built')
      return isPrimitive(project, narrowed) && thing.shape !== 'text' ? [] : [thing];
    if (!isTestable(thing) || (thing.type && after.includes(thing.type))) return [thing];
    if (!thing.type || isOpaque(project, thing.type)) return retyped(analysis, thing, narrowed);
    if (before.includes(thing.type))
      return after.flatMap((type) => (before.includes(type) ? [] : retyped(analysis, thing, type)));
    // The variable is wider than the value, as in a generic function.
    return isNowLeaf ? retyped(analysis, thing, narrowed) : [thing];
  };
  return union(...value.map(left));
}

/** A cast changes no value. It can only raise doubt, as when an id is said to be the row that it refers to. */
export function cast(value: Value, at: Site): Value {
  const { analysis } = at.frame;
  const { project } = analysis;
  const target = at.expected?.();
  if (!target) return value;
  if (passes(project, target)) {
    return value.flatMap((thing) =>
      isTestable(thing) && isRow(analysis, thing) ? retyped(analysis, thing, thing.type, 'cast') : thing,
    );
  }
  const isObject = !isOpaque(project, target) && !allowsPrimitive(project, target);
  const wasPrimitive = value.length > 0 && value.every(({ kind }) => kind === 'primitive');
  return isObject && wasPrimitive ? foreign(at) : value;
}
