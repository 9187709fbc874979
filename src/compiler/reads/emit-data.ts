// Emits what the analysis found as literals.
import type { types as T } from '@babel/core';
import { propertyKey } from '../names.js';
import type { Types } from '../unit.js';
import { Variable } from './operands.js';

export function emitData(data: unknown, t: Types): T.Expression {
  if (data instanceof Variable) return t.arrowFunctionExpression([], t.identifier(data.name));
  if (Array.isArray(data)) return t.arrayExpression(data.map((item) => emitData(item, t)));
  if (typeof data === 'bigint') {
    // Not a literal, which would raise the language version that the file needs.
    return t.callExpression(t.identifier('BigInt'), [t.stringLiteral(String(data))]);
  }
  if (typeof data !== 'object' || data === null) return t.valueToNode(data);
  return t.objectExpression(
    Object.entries(data).map(([key, value]) => t.objectProperty(propertyKey(key, t), emitData(value, t))),
  );
}

/** The names of the variables in data. */
export function variablesIn(data: unknown): string[] {
  if (data instanceof Variable) return [data.name];
  return typeof data === 'object' && data !== null ? Object.values(data).flatMap(variablesIn) : [];
}
