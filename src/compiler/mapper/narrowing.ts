// Whether a type leaves fields out, and what can keep a mapper from doing the same.
import type { NodePath } from '@babel/core';
import { isSupplied } from './fields.js';
import type { Rules } from './rules.js';
import {
  type ClassInfo,
  isForbidden,
  type ObjectShape,
  type Problem,
  type Shape,
  unreadable,
} from './types/shape.js';
import { child } from './types/syntax.js';

/** Only an instance can have a private field, and a new one would lose what that holds. */
export function isKept(shape: Shape): boolean {
  return shape.kind === 'object' && !!shape.class?.hasPrivateState;
}

/** Whether the file shows something that a clone would bring along, and the type leaves out. */
export function narrows(marked: Shape, met = new Set<Shape>()): boolean {
  const shape = marked.origin ?? marked;
  if (met.has(shape) || isKept(shape)) return false;
  met.add(shape);
  const leavesOut = (part: Shape): boolean => isForbidden(part) || narrows(part, met);
  if (shape.kind === 'union') return shape.members.some((member) => narrows(member, met));
  if (shape.kind === 'collection' && shape.keys !== undefined) return true;
  if ('item' in shape) return leavesOut(shape.item());
  if (shape.kind !== 'unseen') return shape.kind === 'object';
  return (
    [...shape.fields.values()].some((field) => leavesOut(field.shape())) ||
    (!!shape.rest && leavesOut(shape.rest))
  );
}

/** Whether its author wrote out which fields it has, so that a clone in its place would betray them. */
export function mustNarrow(shape: Shape, met = new Set<Shape>()): boolean {
  if (met.has(shape) || shape.origin || isKept(shape)) return false;
  met.add(shape);
  if ('item' in shape) return mustNarrow(shape.item(), met);
  if (shape.kind === 'union') return shape.members.some((member) => mustNarrow(member, met));
  if (shape.kind === 'unseen') return !!shape.typeArguments?.some((argument) => mustNarrow(argument(), met));
  if (shape.kind !== 'object') return shape.kind === 'refused';
  const fields = [...shape.fields.values()];
  return fields.length === 0 || fields.some((field) => !field.isImplied || mustNarrow(field.shape(), met));
}

function whyNotConstructed({ path, name, parameters }: ClassInfo, call: NodePath): string | undefined {
  const unknown = parameters.find(({ isRequired, isField }) => isRequired && !isField);
  if (unknown) return `whose constructor needs ${unknown.name}, which is none of its public fields`;
  if (path.isClassDeclaration() && (path.node.abstract || path.node.declare))
    return 'which is abstract or only declared';
  const reached = call.scope.getBinding(name)?.path.node;
  const isReached = reached === (path.isClassDeclaration() ? path.node : path.parent);
  return isReached ? undefined : 'which that name does not reach from the mapper';
}

/** Why an object of this type cannot be made where `call` stands. */
export function obstaclesOf(shape: ObjectShape, call: NodePath, rules?: Rules): Problem[] {
  const problems: Problem[] = [];
  const reason = shape.class && whyNotConstructed(shape.class, call);
  if (shape.class && reason) {
    const { path, name } = shape.class;
    problems.push({
      code: 'DESTINATION_CLASS',
      path: child(path, 'id') ?? path,
      what: `the class ${name}, ${reason}`,
    });
  }
  for (const [key, field] of shape.fields) {
    const { path, role, presence } = field;
    if (isSupplied(shape, key, field) && !rules?.has(key)) continue;
    if (role === 'method' && !rules?.has(key)) {
      if (presence !== 'optional')
        problems.push({ code: 'DESTINATION_METHOD', path, what: `a type with the method ${key}` });
    } else if (
      key === '__proto__' &&
      rules?.get(key)?.rule?.kind !== 'unset' &&
      !isForbidden(field.shape())
    ) {
      problems.push(unreadable(path, 'a type with a field named __proto__'));
    }
  }
  return problems;
}
