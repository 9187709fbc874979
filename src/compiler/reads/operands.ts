// The values that can be known before a query: literals, constants of the file and paths of the context.
// A `Value` says what an expression may be. An operand says what it is, so it is found from the syntax alone.
import type { NodePath, types as T } from '@babel/core';
import type * as recorded from '../../runtime/core/uses.js';
import { isPath, OPTIONAL, SPREAD } from '../../runtime/core/uses.js';
import { type Binding, hasOneValue, isUndefined, staticKey, unwrap } from '../syntax.js';
import { enumOf } from './enums.js';
import type { Subject } from './variables.js';

/** A variable of the file, which the expansion can name. */
export class Variable {
  constructor(readonly name: string) {}
}

export type Operand = recorded.Operand<Variable>;

export const NOT_KNOWN: Operand = [];

/** One call of a function, as far as its parameters go. */
export interface Scope {
  subject: Subject;
  fn: T.Node;
  outer: Scope | undefined;
  operandAt(index: number): Operand;
}

export function isKnown(operand: Operand): boolean {
  return !Array.isArray(operand) || operand.length > 0;
}

function isObjectLiteral(operand: Operand): operand is Record<string, Operand> {
  return typeof operand === 'object' && operand !== null && !Array.isArray(operand);
}

/** `cov_1a2b().s[0]++`, which coverage puts in front of statements and branches. */
export function isCounter(node: T.Node): boolean {
  if (node.type === 'ExpressionStatement') return isCounter(node.expression);
  if (node.type !== 'UpdateExpression') return false;
  let owner: T.Node = node.argument;
  while (owner.type === 'MemberExpression') owner = owner.object;
  return (
    owner.type === 'CallExpression' && owner.callee.type === 'Identifier' && /^cov_/.test(owner.callee.name)
  );
}

/** Looks through type assertions and counters, and through nothing else that may have an effect. */
export function bare(code: NodePath): NodePath {
  const path = unwrap(code);
  const [only, more] = path.isSequenceExpression()
    ? path.get('expressions').filter(({ node }) => !isCounter(node) && node.type !== 'NumericLiteral')
    : [];
  const isLast = path.isSequenceExpression() && only?.node === path.node.expressions.at(-1);
  return only && !more && isLast ? bare(only) : path;
}

export function operandOf(code: NodePath, scope: Scope, seen: Binding[] = []): Operand {
  const path = bare(code);
  const { node } = path;
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral' || node.type === 'BooleanLiteral') {
    return node.value;
  }
  if (node.type === 'BigIntLiteral') return BigInt(node.value);
  if (node.type === 'NullLiteral') return null;
  if (node.type === 'TemplateLiteral') return staticKey(node, true) ?? NOT_KNOWN;
  if (
    isUndefined(path) ||
    (path.isUnaryExpression({ operator: 'void' }) && path.get('argument').isLiteral({ value: 0 }))
  ) {
    return undefined;
  }
  if (path.isUnaryExpression({ operator: '-' })) {
    const size = operandOf(path.get('argument'), scope, seen);
    return typeof size === 'number' || typeof size === 'bigint' ? -size : NOT_KNOWN;
  }
  if (path.isIdentifier()) return variableOperand(path, scope, seen);
  if (path.isObjectExpression()) return objectOperand(path, scope, seen);
  if (!path.isMemberExpression() && !path.isOptionalMemberExpression()) return NOT_KNOWN;
  const [object = path] = [path.get('object')].flat();
  const key = staticKey(path.node.property, path.node.computed);
  const member = key === undefined ? undefined : enumOf(unwrap(object))?.get(key);
  if (member !== undefined) return member;
  const owner = operandOf(object, scope, seen);
  if (path.node.type === 'MemberExpression') return extend(owner, key);
  return extend(owner, key, !!path.node.optional, unwrap(object).isOptionalMemberExpression());
}

/** `owner.key`. In `a?.b.c` the chain goes on, and in `(a?.b).c` it does not. */
function extend(owner: Operand, key: string | undefined, isOptional = false, isChained = false): Operand {
  // Nothing watches for changes to a list's items.
  if (key === undefined || key === OPTIONAL || key === SPREAD || /^\d+$/.test(key)) return NOT_KNOWN;
  if (isObjectLiteral(owner)) return Object.hasOwn(owner, key) ? owner[key] : NOT_KNOWN;
  if (!isPath(owner)) return NOT_KNOWN;
  const keys = isOptional ? [OPTIONAL, key] : [key];
  return isChained || isOptional || !owner.includes(OPTIONAL) ? [...owner, ...keys] : [owner, ...keys];
}

function objectOperand(literal: NodePath<T.ObjectExpression>, scope: Scope, seen: Binding[]): Operand {
  const members: Record<string, Operand> = {};
  for (const member of literal.get('properties')) {
    const isFirstSpread = member.isSpreadElement() && member.key === 0;
    const key = member.isObjectProperty() ? staticKey(member.node.key, member.node.computed) : undefined;
    if (!isFirstSpread && (key === undefined || key === '__proto__' || key === SPREAD)) return NOT_KNOWN;
    const [value = member] = [member.get(isFirstSpread ? 'argument' : 'value')].flat();
    members[key ?? SPREAD] = unlessShared(operandOf(value, scope, seen));
  }
  return members;
}

/** An object that a variable or a property holds can be changed through it. */
export function unlessShared(operand: Operand): Operand {
  return isObjectLiteral(operand) ? NOT_KNOWN : operand;
}

/** What a pattern gives to a name in it, if it only takes properties. */
function destructured(pattern: T.Node, name: T.Node, whole: Operand): Operand {
  if (pattern === name) return unlessShared(whole);
  if (pattern.type !== 'ObjectPattern') return NOT_KNOWN;
  const found = pattern.properties.map((member) =>
    member.type === 'ObjectProperty'
      ? destructured(member.value, name, extend(whole, staticKey(member.key, member.computed)))
      : NOT_KNOWN,
  );
  return found.filter(isKnown).concat([NOT_KNOWN])[0];
}

function variableOperand(path: NodePath<T.Identifier>, scope: Scope, seen: Binding[]): Operand {
  const { name } = path.node;
  const binding = path.scope.getBinding(name);
  if (!binding || seen.includes(binding) || !hasOneValue(binding)) return NOT_KNOWN;
  const fn = binding.scope.getFunctionParent()?.block;
  let owner: Scope | undefined = scope;
  while (owner && owner.fn !== fn) owner = owner.outer;
  if (!owner && scope.subject.call.scope.getBinding(name) === binding) return [new Variable(name)];

  const declared = binding.path;
  if (binding.kind === 'param') {
    if (!owner || !('params' in owner.fn)) return NOT_KNOWN;
    const parameters: T.Node[] = owner.fn.params.filter(
      (one) => one.type !== 'Identifier' || one.name !== 'this',
    );
    const index = parameters.indexOf(declared.node);
    return index === -1 ? NOT_KNOWN : destructured(declared.node, binding.identifier, owner.operandAt(index));
  }
  // A `var` can be read before it has its value.
  const init = declared.isVariableDeclarator() && binding.kind !== 'var' ? declared.get('init') : undefined;
  if (!init?.hasNode() || !declared.isVariableDeclarator()) return NOT_KNOWN;
  return destructured(
    declared.node.id,
    binding.identifier,
    operandOf(init, owner ?? scope, [...seen, binding]),
  );
}
