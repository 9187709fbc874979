// Works out the values of an enum's members.
import type { NodePath } from '@babel/core';
import { staticKey, unwrap } from '../../syntax.js';
import { literal } from './literals.js';
import { type Field, inferred, PRIMITIVE, type Shape } from './shape.js';
import { child, children, flag } from './syntax.js';

/** `undefined` for a member that is computed when the program runs. */
type Value = string | number | undefined;

const OPERATORS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '|': (left, right) => left | right,
  '&': (left, right) => left & right,
  '<<': (left, right) => left << right,
};

function evaluate(initializer: NodePath, earlier: Map<string, Value>, enumName: string): Value {
  const path = unwrap(initializer);
  if (path.isIdentifier() && earlier.has(path.node.name)) return earlier.get(path.node.name);
  if (path.isMemberExpression() && path.get('object').isIdentifier({ name: enumName }))
    return earlier.get(staticKey(path.node.property, path.node.computed) ?? '');
  if (path.isBinaryExpression()) {
    const [left, right] = [path.get('left'), path.get('right')].map((side) =>
      evaluate(side, earlier, enumName),
    );
    const { operator } = path.node;
    if (typeof left === 'number' && typeof right === 'number') return OPERATORS[operator]?.(left, right);
    return operator === '+' && left !== undefined && right !== undefined ? `${left}${right}` : undefined;
  }
  const value: unknown = path.evaluate().value;
  return typeof value === 'string' || typeof value === 'number' ? value : undefined;
}

function valuesOfEnum(declarations: NodePath[]): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const declaration of declarations) {
    // An enum that is only declared does not count its members.
    let next: Value = flag(declaration, 'declare') && !flag(declaration, 'const') ? undefined : 0;
    for (const member of children(child(declaration, 'body') ?? declaration, 'members')) {
      if (!member.isTSEnumMember()) continue;
      const initializer = child(member, 'initializer');
      const value: Value = initializer
        ? evaluate(initializer, values, String(child(declaration, 'id')))
        : next;
      values.set(staticKey(member.node.id, false) ?? '', value);
      next = typeof value === 'number' ? value + 1 : undefined;
    }
  }
  return values;
}

function shapeOf(values: Value[]): Shape {
  return values.every((value) => value !== undefined) ? inferred(literal(...values)) : PRIMITIVE;
}

/** The type `Enum`, or with a name, `Enum.Member`. An enum may be declared in parts. */
export function enumType(declarations: NodePath[], member?: string): Shape {
  const values = valuesOfEnum(declarations);
  return shapeOf(member === undefined ? [...values.values()] : [values.get(member)]);
}

/** `typeof Enum` */
export function enumObject(declarations: NodePath[], path: NodePath): Shape {
  const values = valuesOfEnum(declarations);
  const widened = shapeOf([...values.values()]);
  const fields = new Map<string, Field>();
  for (const [name, value] of values) {
    const shape = value === undefined ? PRIMITIVE : { ...literal(value), widened };
    fields.set(name, { presence: 'unknown', role: 'data', shape: () => shape, path });
  }
  return { kind: 'object', fields };
}
