// What an object literal's keys are, and from that `X.fields`.
import type { NodePath, types as T } from '@babel/core';
import { isUndefined, resultsOf, staticKey, valueOf } from '../syntax.js';

/** Keys that can change what a whole object is written as. */
const SPECIAL_KEYS = new Set(['toJSON', 'then', '__proto__']);

/** A method or accessor can read the other fields, so such a literal is left exactly as it is. */
export function isOpaque({ properties }: T.ObjectExpression): boolean {
  return properties.some(
    (member) =>
      member.type === 'ObjectMethod' ||
      (member.type === 'ObjectProperty' && SPECIAL_KEYS.has(staticKey(member.key, member.computed) ?? '')),
  );
}

/** Whether an expression is a primitive that adds no key when it is spread, or an empty literal. */
export function isEmpty(path: NodePath): boolean {
  if (path.isObjectExpression()) return path.node.properties.length === 0;
  return path.isNullLiteral() || path.isBooleanLiteral() || isUndefined(path);
}

/** The keys of each literal that an expression may be. `undefined` if it may be some other object. */
function keyLists(path: NodePath): string[][] | undefined {
  const value = valueOf(path);
  if (value.isConditionalExpression())
    return keyListsOfAll([value.get('consequent'), value.get('alternate')]);
  if (value.isLogicalExpression() && value.node.operator === '&&') return keyLists(value.get('right'));
  if (!value.isObjectExpression()) return isEmpty(value) ? [] : undefined;
  // A key that may have been spread earlier is listed twice, as it may stand in either place.
  const keys: string[] = [];
  const placed = new Set<string>();
  for (const member of value.get('properties')) {
    const { node } = member;
    if (node.type === 'SpreadElement') {
      const spread = member.isSpreadElement() && merge(keyLists(member.get('argument')));
      if (!spread) return undefined;
      for (const key of spread) if (!placed.has(key)) keys.push(key);
    } else {
      const key = staticKey(node.key, node.computed);
      if (key === undefined || key === 'toJSON' || key === '__proto__') return undefined;
      if (!placed.has(key)) keys.push(key);
      placed.add(key);
    }
  }
  return [keys];
}

function keyListsOfAll(paths: NodePath[]): string[][] | undefined {
  const lists = paths.map(keyLists);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** One order that all the lists agree with, if there is one. */
function merge(lists: string[][] | undefined): string[] | undefined {
  if (!lists) return undefined;
  const earlier = new Map<string, string[]>();
  for (const list of lists) {
    list.forEach((key, index) => {
      const previous = list[index - 1];
      if (!earlier.has(key)) earlier.set(key, []);
      if (previous !== undefined && previous !== key) earlier.get(key)?.push(previous);
    });
  }
  // Each key is placed once those before it are. One that is met while it waits must come before itself.
  const merged = new Set<string>();
  const met = new Set<string>();
  const waiting = [...earlier.keys()].reverse();
  for (let key = waiting.pop(); key !== undefined; key = waiting.pop()) {
    const missing = earlier.get(key)?.filter((other) => !merged.has(other)) ?? [];
    if (missing.length === 0) merged.add(key);
    else if (met.has(key)) return undefined;
    else waiting.push(key, ...missing.reverse());
    met.add(key);
  }
  return [...merged];
}

/** The order in which an object lists these keys: integers first. */
export function inObjectOrder(keys: string[]): string[] {
  return Object.keys(Object.fromEntries(keys.map((key) => [key, true])));
}

export function fieldsOf(fn: NodePath<T.Function>): string[] | undefined {
  const lists = keyListsOfAll(resultsOf(fn));
  const keys = lists?.length ? merge(lists) : undefined;
  return keys && inObjectOrder(keys);
}
