// What a test such as `typeof` or `instanceof` tells of a value, and what a cast does not.
import type TS from 'typescript';
import type { Analysis } from './analysis.js';
import { foreign, retyped } from './foreign.js';
import { allowsPrimitive, alternativesOf, isLeaf, isOpaque, isPrimitive, passes } from './types.js';
import { type Foreign, type Place, union, type Value, type Values } from './value.js';

/** A test of a cast value, or of any one field, does not make it less of a leak. */
const isTestable = (value: Value): value is Foreign =>
  value.kind === 'foreign' && (value.origin === 'outside' || value.origin === 'call');

/** The values that are left where the checker has narrowed a type. */
export function narrow(analysis: Analysis, values: Values, declared: TS.Type, narrowed: TS.Type): Values {
  const { project } = analysis;
  // `never` is where a row of a kind that its type does not list ends up.
  const isUnlisted = narrowed.flags & project.ts.TypeFlags.Never;
  if (declared === narrowed || isUnlisted || passes(project, declared)) return values;
  const [before, after] = [alternativesOf(project, declared), alternativesOf(project, narrowed)];
  const isNowLeaf = after.every((type) => isLeaf(project, type));
  const left = (value: Value): Values => {
    if (value.kind === 'built') return isPrimitive(project, narrowed) && value.form !== 'text' ? [] : [value];
    if (!isTestable(value) || (value.type && after.includes(value.type))) return [value];
    if (!value.type || isOpaque(project, value.type)) return retyped(analysis, value, narrowed);
    if (before.includes(value.type))
      return after.flatMap((type) => (before.includes(type) ? [] : retyped(analysis, value, type)));
    // The variable is wider than the value, as in a generic function.
    return isNowLeaf ? retyped(analysis, value, narrowed) : [value];
  };
  return union(...values.map(left));
}

/** A cast changes no value. It can only raise doubt, as when an id is said to be the row that it refers to. */
export function cast(values: Values, at: Place): Values {
  const { analysis } = at.frame;
  const { project } = analysis;
  const target = at.expected?.();
  if (!target) return values;
  if (passes(project, target)) {
    return values.flatMap((value) =>
      isTestable(value) && !passes(project, value.type)
        ? retyped(analysis, value, value.type, 'cast')
        : value,
    );
  }
  const isObject = !isOpaque(project, target) && !allowsPrimitive(project, target);
  const wasPrimitive = values.length > 0 && values.every(({ kind }) => kind === 'primitive');
  return isObject && wasPrimitive ? foreign(at) : values;
}
