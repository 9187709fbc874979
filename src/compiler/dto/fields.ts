// Works out `X.fields`.
import type { NodePath, types as T } from '@babel/core';
import { isUndefined, resultsOf, staticKey, valueOf } from '../syntax.js';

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
  const keys: string[] = [];
  for (const member of value.get('properties')) {
    const { node } = member;
    if (node.type === 'SpreadElement') {
      const spread = member.isSpreadElement() && merge(keyLists(member.get('argument')));
      if (!spread) return undefined;
      keys.push(...spread);
    } else {
      const key = staticKey(node.key, node.computed);
      if (key === undefined || key === 'toJSON' || key === '__proto__') return undefined;
      if (node.type === 'ObjectProperty' || node.kind === 'get') keys.push(key);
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
  let merged: string[] = [];
  for (const list of lists) {
    const positions = new Map(merged.map((key, index) => [key, index]));
    const next: string[] = [];
    let added: string[] = [];
    let taken = 0;
    for (const key of new Set(list)) {
      const position = positions.get(key);
      if (position === undefined) {
        added.push(key);
      } else if (position < taken) {
        return undefined;
      } else {
        next.push(...merged.slice(taken, position), ...added, key);
        added = [];
        taken = position + 1;
      }
    }
    merged = [...next, ...merged.slice(taken), ...added];
  }
  return merged;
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
