// Notes what is done with a part that may be a list, so that a projection can fetch less than all its rows.
import type { NodePath } from '@babel/core';
import { isConstant, isTransparent, staticKey } from '../syntax.js';
import { ANY_CONDITION, type Condition } from './conditions.js';
import { isChangedAt } from './enums.js';
import { isKnown, unlessShared, Variable } from './operands.js';
import type { Site } from './site.js';
import { type Arguments, type Part, type Thing, usageOf, type Value } from './things.js';
import type { ListUse } from './usage.js';

const items = new WeakMap<Part, Part>();

/** The items of a part. They have its path, but what is done with them is not done with the list. */
export function itemOf(list: Part): Part {
  const item = list.isItem ? list : (items.get(list) ?? { ...list, isItem: true });
  items.set(list, item);
  return item;
}

export function use(part: Part, listUse: ListUse, site: Site): void {
  if (!part.isItem) usageOf(part, site).use(listUse);
}

/** For what only a real array with all its items can be trusted with. */
export function useFreely(value: Value, site: Site): void {
  for (const thing of value) if (thing.kind === 'part') use(thing, ['any'], site);
}

function conditionOf(callback: Thing): Condition {
  if (callback.kind === 'closure') return callback.condition([['item']]);
  if (callback.kind !== 'name' || callback.origin !== 'file') return ANY_CONDITION;
  const [first = '', ...keys] = callback.names;
  return ['call', [new Variable(first), ...keys], ['item']];
}

function isAskedItsLength(path: NodePath): boolean {
  const { key, parent, parentPath } = path;
  if (!parentPath) return false;
  if (isTransparent(parent)) return isAskedItsLength(parentPath);
  const isMember = parent.type === 'MemberExpression' || parent.type === 'OptionalMemberExpression';
  if (!isMember || key !== 'object' || staticKey(parent.property, parent.computed) !== 'length') return false;
  return !isChangedAt(path);
}

/** Whether a call's result is only asked for its `length`: at once, or by way of a constant. */
function isCounted(call: NodePath): boolean {
  const { parent } = call;
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'Identifier') return isAskedItsLength(call);
  const binding = call.scope.getBinding(parent.id.name);
  return !!binding && isConstant(binding) && binding.referencePaths.every(isAskedItsLength);
}

function usesOfCall(method: string, given: Arguments): ListUse[] {
  const { source } = given;
  if (!source || given.listed.length > (method === 'slice' ? 2 : 1)) return [['any']];
  if (method === 'some' || method === 'every' || method === 'find' || method === 'filter') {
    const kind = method === 'filter' && isCounted(source.call) ? 'count' : method;
    return given.at(0).map((callback) => [kind, conditionOf(callback)]);
  }
  const [first, second] = [0, 1].map((index) => unlessShared(given.operandAt(index)));
  if (method === 'at' && isKnown(first)) return [['at', first]];
  return method === 'slice' && isKnown(first) && isKnown(second) ? [['slice', first, second]] : [['any']];
}

export function useMethod(list: Part, method: string, given: Arguments, site: Site): void {
  if (list.isItem) return;
  for (const listUse of usesOfCall(method, given)) use(list, listUse, site);
}
