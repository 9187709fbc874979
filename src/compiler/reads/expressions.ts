// What each kind of expression may give, and what it reads on the way.
import type { NodePath, types as T } from '@babel/core';
import { staticKey, unwrap } from '../syntax.js';
import { awaited, itemsOf, noteChange, propertyOf, setProperty, spreadInto } from './access.js';
import { call, callMethod, construct } from './calls.js';
import { escape, opaque } from './escape.js';
import { localFunction } from './functions.js';
import { arithmetic } from './known-functions.js';
import { useFreely } from './lists.js';
import { mix } from './mixing.js';
import { type Operand, operandOf } from './operands.js';
import { assign } from './patterns.js';
import { Arguments, builtAt, keyAt, nameAt, NOTHING, tupleAt, union, UNKNOWN, type Value } from './things.js';
import { type Frame, readReceiver, readVariable, surrender } from './variables.js';

const EQUALITY = new Set(['===', '!==', '==', '!=']);
const ARITHMETIC = new Set(['+', '-', '*', '/', '%', '>>', '>>>', '|', '&']);
/** Operators that ask only whether a value is there, or of what kind it is. */
const TESTS = new Set(['!', 'typeof']);

type Code = NodePath<T.Node | null | undefined>;

/** A path with no node, such as the missing `init` of `let name;`, gives `undefined`. */
export function evaluate(code: Code, frame: Frame): Value {
  if (!code.hasNode()) return NOTHING;
  const path = unwrap(code);
  const site = frame.site.at(path.node);
  const valuesOf = (paths: Code[]): Value[] => paths.map((inner) => evaluate(inner, frame));

  const reference = frame.subject.unit.references.get(path.node);
  if (reference) return [nameAt(site, 'package', [reference.name])];
  if (path.isIdentifier()) return readVariable(path, frame);
  const key = staticKey(path.node, true);
  if (key !== undefined) return [keyAt(site, key)];
  const member = memberOf(path, frame);
  if (member) return propertyOf(member.owner, member.keys, site);

  if (path.isThisExpression()) return readReceiver(frame);
  if (path.isNullLiteral()) return NOTHING;
  if (path.isFunction()) return localFunction(path, frame);
  if (path.isObjectExpression()) return evaluateObject(path, frame);
  if (path.isArrayExpression()) return evaluateArray(path, frame);
  if (path.isCallExpression() || path.isOptionalCallExpression()) return evaluateCall(path, frame);
  if (path.isBinaryExpression()) return evaluateBinary(path, frame);
  if (path.isAssignmentExpression()) return evaluateAssignment(path, frame);
  if (path.isAwaitExpression()) return awaited(evaluate(path.get('argument'), frame), site);
  if (path.isYieldExpression()) return opaque(evaluate(path.get('argument'), frame), site);
  if (path.isTemplateLiteral()) return opaque(union(valuesOf(path.get('expressions'))), site);
  if (path.isSequenceExpression()) return valuesOf(path.get('expressions')).at(-1) ?? NOTHING;
  if (path.isConditionalExpression()) {
    evaluate(path.get('test'), frame);
    return union(valuesOf([path.get('consequent'), path.get('alternate')]));
  }
  if (path.isLogicalExpression()) {
    return logical(path.node.operator, evaluate(path.get('left'), frame), evaluate(path.get('right'), frame));
  }
  if (path.isNewExpression()) {
    return construct(
      evaluate(path.get('callee'), frame),
      argumentsOf(path.get('arguments'), frame, path),
      site,
    );
  }
  if (path.isTaggedTemplateExpression()) {
    const given = new Arguments([UNKNOWN, ...valuesOf(path.get('quasi').get('expressions'))]);
    return callOf(path.get('tag'), () => given, path, frame);
  }
  if (path.isUnaryExpression()) return evaluateUnary(path, frame);
  if (path.isUpdateExpression()) {
    const result = arithmetic(evaluate(path.get('argument'), frame), site);
    assign(path.get('argument'), result, frame);
    return result;
  }
  return surrender(path, frame);
}

/** What may name a property. */
export function keysOf(key: NodePath, isComputed: boolean, frame: Frame): Value {
  const name = staticKey(key.node, isComputed);
  if (name !== undefined) return [keyAt(frame.site.at(key.node), name)];
  const keys = isComputed ? evaluate(key, frame) : [];
  // Even the `undefined` from an empty list names a property.
  return keys.length > 0 ? keys : UNKNOWN;
}

/** Evaluates both sides of `owner.key`, `owner?.key` or `owner[key]`, if that is what a path is. */
export function memberOf(path: NodePath, frame: Frame): { owner: Value; keys: Value } | undefined {
  if (!path.isMemberExpression() && !path.isOptionalMemberExpression()) return undefined;
  const [object, property] = [path.get('object'), path.get('property')].flat();
  if (!object || !property) return undefined;
  return { owner: evaluate(object, frame), keys: keysOf(property, path.node.computed, frame) };
}

/** `&&` gives its left side only if that is falsy, and so no object. */
function logical(operator: string, left: Value, right: Value): Value {
  return union([operator.startsWith('&&') ? NOTHING : left, right]);
}

function evaluateUnary(path: NodePath<T.UnaryExpression>, frame: Frame): Value {
  const { operator } = path.node;
  const deleted = operator === 'delete' && memberOf(unwrap(path.get('argument')), frame);
  if (deleted) {
    noteChange(deleted.owner, deleted.keys, frame.site);
    propertyOf(deleted.owner, deleted.keys, frame.site.at(path.node));
    return UNKNOWN;
  }
  const value = evaluate(path.get('argument'), frame);
  if (operator === 'void') return NOTHING;
  return TESTS.has(operator) ? UNKNOWN : arithmetic(value, frame.site);
}

function evaluateBinary(path: NodePath<T.BinaryExpression>, frame: Frame): Value {
  const { operator } = path.node;
  const site = frame.site.at(path.node);
  const left = evaluate(path.get('left'), frame);
  const right = evaluate(path.get('right'), frame);
  if (ARITHMETIC.has(operator)) return arithmetic([...left, ...right], site);
  if (operator === 'in') {
    useFreely(right, site);
    propertyOf(right, left, site);
    return UNKNOWN;
  }
  const isNothing = (value: Value): boolean => value.every(({ kind }) => kind === 'nothing');
  const isTest = EQUALITY.has(operator) && (isNothing(left) || isNothing(right));
  return isTest ? UNKNOWN : opaque([...left, ...right], site);
}

function evaluateAssignment(path: NodePath<T.AssignmentExpression>, frame: Frame): Value {
  const operator = path.node.operator.slice(0, -1);
  const target = path.get('left');
  const before = operator ? evaluate(target, frame) : [];
  const right = evaluate(path.get('right'), frame);
  const isLogical = ['&&', '||', '??'].includes(operator);
  const stored = !operator || isLogical ? right : arithmetic([...before, ...right], frame.site);
  assign(target, stored, frame);
  return isLogical ? logical(operator, before, right) : stored;
}

function argumentsOf(paths: Code[], frame: Frame, call?: NodePath): Arguments {
  const values = paths.map((path) =>
    path.isSpreadElement()
      ? itemsOf(evaluate(path.get('argument'), frame), frame.site.at(path.node))
      : evaluate(path, frame),
  );
  const firstSpread = paths.findIndex((path) => path.isSpreadElement());
  const operandAt = (index: number): Operand => {
    const path = paths[index];
    return path?.hasNode() ? operandOf(path, frame) : undefined;
  };
  if (firstSpread === -1) return new Arguments(values, NOTHING, call && { call, operandAt });
  return new Arguments(values.slice(0, firstSpread), union([...values.slice(firstSpread), NOTHING]));
}

function evaluateArray(path: NodePath<T.ArrayExpression>, frame: Frame): Value {
  const elements = argumentsOf(path.get('elements'), frame);
  const list = tupleAt(frame.site.at(path.node), elements.listed);
  list.put(undefined, elements.from(elements.listed.length));
  return [list];
}

function evaluateCall(path: NodePath<T.CallExpression | T.OptionalCallExpression>, frame: Frame): Value {
  return callOf(path.get('callee'), () => argumentsOf(path.get('arguments'), frame, path), path, frame);
}

/** The arguments are evaluated after the callee, so that reads are listed in the order of the source. */
function callOf(callee: NodePath, given: () => Arguments, { node }: NodePath, frame: Frame): Value {
  const site = frame.site.at(node);
  const path = unwrap(callee);
  const member = !frame.subject.unit.references.has(path.node) && memberOf(path, frame);
  return member
    ? callMethod(member.owner, member.keys, given(), site)
    : call(evaluate(path, frame), given(), site);
}

function evaluateObject(path: NodePath<T.ObjectExpression>, frame: Frame): Value {
  const object = builtAt(frame.site.at(path.node), 'object');
  const members = path.get('properties');
  members.forEach((member, index) => {
    const site = frame.site.at(member.node, frame.skippable?.get(member.node));
    if (member.isSpreadElement()) {
      const replaced = path.node.properties
        .slice(index + 1)
        .flatMap((later) =>
          later.type === 'SpreadElement' ? [] : (staticKey(later.key, later.computed) ?? []),
        );
      const source = evaluate(member.get('argument'), frame);
      const hasRival = members.some((other, at) => at < index || (at > index && other.isSpreadElement()));
      if (hasRival) mix(source, site);
      spreadInto(object, source, replaced, site);
    } else if (member.isObjectProperty()) {
      const keys = keysOf(member.get('key'), member.node.computed, frame);
      setProperty([object], keys, evaluate(member.get('value'), { ...frame, site }), object.site);
    } else if (member.isObjectMethod()) {
      const keys = keysOf(member.get('key'), member.node.computed, frame);
      setProperty([object], keys, localFunction(member, frame), site);
      // A getter or setter runs at a plain access, with the object as its `this`.
      if (member.node.kind !== 'method') escape([object], site);
    }
  });
  return [object];
}
