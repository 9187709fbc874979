// What a function means as the test of a list's item. A condition with no unknown part is all that the function does.
import type { NodePath, types as T } from '@babel/core';
import type * as recorded from '../../runtime/core/uses.js';
import { parametersOf, staticKey } from '../syntax.js';
import { functionOf } from './functions.js';
import {
  bare,
  isCounter,
  isKnown,
  type Operand,
  operandOf,
  type Scope,
  unlessShared,
  type Variable,
} from './operands.js';

export type Condition = recorded.Condition<Variable>;

export const ANY_CONDITION: Condition = ['unknown'];

const COMPARISONS = new Map<string, recorded.Comparison>([
  ...(['===', '==', '<', '<=', '>', '>='] as const).map((operator) => [operator, operator] as const),
  ['!==', '==='],
  ['!=', '=='],
]);

/** The one expression that a function evaluates. */
function resultOf(fn: NodePath<T.Function>): NodePath | undefined {
  const body = fn.get('body');
  if (fn.node.async || fn.node.generator) return undefined;
  if (!body.isBlockStatement()) return body;
  const [only, more] = body.get('body').filter(({ node }) => !isCounter(node));
  const result = only?.isReturnStatement() && !more ? only.get('argument') : undefined;
  return result?.hasNode() ? result : undefined;
}

/** The names that a parameter declares, if taking it apart can run no code. */
function namesIn(parameter: NodePath): NodePath[] | undefined {
  if (parameter.isIdentifier()) return [];
  if (!parameter.isObjectPattern()) return undefined;
  const names = parameter.get('properties').flatMap((member) => {
    const isPlain =
      member.isObjectProperty() && staticKey(member.node.key, member.node.computed) !== undefined;
    return isPlain && member.get('value').isIdentifier() ? [member.get('value')] : [];
  });
  return names.length > 0 && names.length === parameter.node.properties.length ? names : undefined;
}

/** `condition`, once these operands have been evaluated. */
function after(operands: Operand[], condition: Condition): Condition {
  const checks = operands.flatMap((operand): Condition[] => {
    if (!isKnown(operand)) return [ANY_CONDITION];
    const isSafe =
      !Array.isArray(operand) || operand.length === 1 || (operand[0] === 'item' && operand.length === 2);
    return isSafe ? [] : [['evaluates', operand]];
  });
  return checks.length === 0 || condition[0] === 'unknown' ? condition : ['&&', ...checks, condition];
}

/** A function with more parameters than `given` may look at an item's index or its list, and is unknown. */
export function conditionOfCall(
  fn: NodePath<T.Function>,
  given: Operand[],
  { subject, outer }: Pick<Scope, 'subject' | 'outer'>,
): Condition {
  const result = resultOf(fn);
  const names = parametersOf(fn).map(namesIn);
  if (!result || names.length > given.length || names.includes(undefined)) return ANY_CONDITION;
  subject.site.analysis.step(0);
  const scope: Scope = { subject, outer, fn: fn.node, operandAt: (index) => given[index] };
  const taken = names.flatMap((inner = []) => inner).map((name) => operandOf(name, scope));
  return after(taken, conditionOf(result, scope));
}

function conditionOf(code: NodePath, scope: Scope): Condition {
  const path = bare(code);
  if (path.isUnaryExpression({ operator: '!' })) return ['!', conditionOf(path.get('argument'), scope)];
  if (path.isLogicalExpression() && path.node.operator !== '??') {
    const { operator } = path.node;
    const sides = [conditionOf(path.get('left'), scope), conditionOf(path.get('right'), scope)];
    return [operator, ...sides.flatMap((side) => partsOf(side, operator))];
  }
  if (path.isBinaryExpression()) {
    const operator = COMPARISONS.get(path.node.operator);
    const left = unlessShared(operandOf(path.get('left'), scope));
    const right = unlessShared(operandOf(path.get('right'), scope));
    if (!operator || !isKnown(left) || !isKnown(right)) return ANY_CONDITION;
    return operator === path.node.operator ? [operator, left, right] : ['!', [operator, left, right]];
  }
  if (path.isCallExpression()) return conditionOfCallee(path, scope);
  const operand = unlessShared(operandOf(path, scope));
  return isKnown(operand) ? ['truthy', operand] : ANY_CONDITION;
}

function partsOf(condition: Condition, operator: '&&' | '||'): Condition[] {
  if (condition[0] !== '&&' && condition[0] !== '||') return [condition];
  const [own, ...parts] = condition;
  return own === operator ? parts : [condition];
}

function isInside(scope: Scope | undefined, fn: T.Node): boolean {
  return !!scope && (scope.fn === fn || isInside(scope.outer, fn));
}

function conditionOfCallee(call: NodePath<T.CallExpression>, scope: Scope): Condition {
  const callee = bare(call.get('callee'));
  const paths = call.get('arguments');
  const [first, second] = paths;
  if (paths.some((path) => path.isSpreadElement())) return ANY_CONDITION;
  if (callee.isIdentifier({ name: 'Boolean' }) && !callee.scope.getBinding('Boolean') && first && !second) {
    return conditionOf(first, scope);
  }
  const given = paths.map((path) => unlessShared(operandOf(path, scope)));
  const fn = callee.isIdentifier() ? functionOf(callee, scope.subject.unit) : undefined;
  if (fn) {
    if (isInside(scope, fn.node)) return ANY_CONDITION;
    return after(given, conditionOfCall(fn, given, { subject: scope.subject, outer: scope }));
  }
  const helper = operandOf(callee, scope);
  const isOfFile = Array.isArray(helper) && typeof helper[0] === 'object' && !Array.isArray(helper[0]);
  return isOfFile ? after(given, ['call', helper, ...given]) : ANY_CONDITION;
}
