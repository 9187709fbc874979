// Finds the fields that are `list.map((item) => ({ ... }))`, whose items have a shape that is known.
import type { NodePath } from '@babel/core';
import { resultsOf, staticKey, unwrap, valueOf } from '../syntax.js';
import { inObjectOrder, isOpaque } from './fields.js';
import type { InlineList } from './model.js';

/** The keys of the items that a callback makes, if it makes them in one literal of plain properties. */
function itemKeys(callback: NodePath): string[] | undefined {
  const fn = unwrap(callback);
  if (!fn.isArrowFunctionExpression() || fn.node.async) return undefined;
  const [literal, ...others] = resultsOf(fn).map(valueOf);
  if (others.length > 0 || !literal?.isObjectExpression() || isOpaque(literal.node)) return undefined;
  const keys = literal.node.properties.map((member) =>
    member.type === 'ObjectProperty' ? staticKey(member.key, member.computed) : undefined,
  );
  return keys.length > 0 && keys.every((key) => key !== undefined) ? inObjectOrder(keys) : undefined;
}

/** The lists that an expression's value may be, with nothing between that could look at them. */
export function inlineListsIn(expression: NodePath): InlineList[] {
  const path = valueOf(expression);
  if (path.isConditionalExpression())
    return [path.get('consequent'), path.get('alternate')].flatMap(inlineListsIn);
  if (path.isLogicalExpression()) return [path.get('left'), path.get('right')].flatMap(inlineListsIn);
  if (!path.isCallExpression() && !path.isOptionalCallExpression()) return [];
  const [callee, callback] = [path.get('callee'), path.get('arguments')].flat();
  // In `a?.b.map(...)` the source cannot be taken out of its chain.
  if (!callee?.isMemberExpression() && !callee?.isOptionalMemberExpression({ optional: true })) return [];
  if (staticKey(callee.node.property, callee.node.computed) !== 'map' || !callback) return [];
  const [source] = [callee.get('object')].flat();
  const keys = itemKeys(callback);
  return keys && source && !source.isSuper() ? [{ source, keys }] : [];
}
