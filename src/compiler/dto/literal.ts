// Reads the object literals that a declaration returns.
import type { NodePath, types as T } from '@babel/core';
import { capturesOf, isSettledAt } from '../captures.js';
import { isUndefined, staticKey, unwrap, valueOf } from '../syntax.js';
import { inObjectOrder, isEmpty, isOpaque } from './fields.js';
import { inlineListsIn } from './inline-lists.js';
import type { Exit, Field, Literal, Member, Outcome, Spread, Value } from './model.js';
import { variablesBehind } from './orphans.js';

export interface Surroundings {
  fn: NodePath<T.Function>;
  /** Whether a hoisted lambda already has the name that this field's function would take. */
  isNamedByVia(property: T.Node): boolean;
}

export function readOutcome(expression: NodePath, surroundings: Surroundings): Outcome {
  const path = unwrap(expression);
  if (path.isConditionalExpression()) {
    const whenTrue = readOutcome(path.get('consequent'), surroundings);
    return { kind: 'branch', path, whenTrue, whenFalse: readOutcome(path.get('alternate'), surroundings) };
  }
  const last = path.isSequenceExpression() && path.get('expressions').at(-1);
  if (last && path.isSequenceExpression())
    return { kind: 'sequence', path, last: readOutcome(last, surroundings) };
  const literal = readLiteral(path, [], surroundings);
  return literal ? { kind: 'literal', path, literal } : { kind: 'other', path };
}

export function literalsOf(outcome: Outcome): Literal[] {
  if (outcome.kind === 'branch') return [outcome.whenTrue, outcome.whenFalse].flatMap(literalsOf);
  if (outcome.kind === 'sequence') return literalsOf(outcome.last);
  return outcome.kind === 'literal' ? [outcome.literal] : [];
}

function readLiteral(path: NodePath, at: string[], surroundings: Surroundings): Literal | undefined {
  if (!path.isObjectExpression() || isOpaque(path.node)) return undefined;
  const members = path.get('properties').flatMap((member): Member[] => {
    if (member.isSpreadElement()) return [readSpread(member.get('argument'), at, surroundings)];
    if (!member.isObjectProperty()) return [];
    const name = staticKey(member.node.key, member.node.computed);
    if (name === undefined) return [{ kind: 'computed key', key: member.get('key') }];
    const value = readValue(member, [...at, name], surroundings);
    return [
      {
        kind: 'field',
        name,
        at: [...at, name],
        property: member,
        value,
        lists: inlineListsIn(member.get('value')),
        variables: variablesBehind(member.get('value'), surroundings.fn),
      },
    ];
  });
  return { path, at, members, isClosed: isClosed(members) };
}

/** The fields of a closed literal's member: itself, or those that it spreads on a condition. */
export function fieldsIn(member: Member): Field[] {
  if (member.kind === 'spread') return member.literals.flatMap(({ members }) => members.flatMap(fieldsIn));
  return member.kind === 'field' ? [member] : [];
}

/** The fields of every literal that a function returns, and of the literals that are nested in those. */
export function fieldsAt(exits: Exit[]): Field[] {
  return exits.flatMap(({ outcome }) => literalsOf(outcome)).flatMap(fieldsUnder);
}

function fieldsUnder({ members }: Literal): Field[] {
  return members
    .flatMap(fieldsIn)
    .flatMap((field) =>
      field.value.kind === 'nested' ? [field, ...fieldsUnder(field.value.literal)] : [field],
    );
}

function isClosed(members: Member[]): boolean {
  const isCertain = (member: Member): boolean =>
    member.kind === 'spread'
      ? !!member.condition &&
        member.literals.every((literal) => literal.members.every(({ kind }) => kind === 'field'))
      : member.kind === 'field';
  const names = members.flatMap(fieldsIn).map(({ name }) => name);
  const ordered = inObjectOrder(names);
  return members.every(isCertain) && names.every((name, index) => name === ordered[index]);
}

function readSpread(argument: NodePath, at: string[], surroundings: Surroundings): Spread {
  const value = unwrap(argument);
  let condition: NodePath | undefined;
  let branches: NodePath[] = [value];
  if (value.isLogicalExpression() && value.node.operator === '&&') {
    condition = value.get('left');
    branches = [value.get('right')];
  } else if (value.isConditionalExpression()) {
    const hasOneSide = isEmpty(unwrap(value.get('alternate')));
    condition = hasOneSide ? value.get('test') : undefined;
    branches = hasOneSide ? [value.get('consequent')] : [value.get('consequent'), value.get('alternate')];
  }
  const literals = branches.flatMap((branch) => readLiteral(valueOf(branch), at, surroundings) ?? []);
  const isOneLiteral =
    literals.length === 1 && branches.every((branch) => unwrap(branch).isObjectExpression());
  return { kind: 'spread', argument, literals, condition: isOneLiteral ? condition : undefined };
}

function isPlainPath(path: NodePath): boolean {
  const value = unwrap(path);
  if (value.isIdentifier() || value.isThisExpression()) return true;
  if (!value.isMemberExpression() && !value.isOptionalMemberExpression()) return false;
  const [object, property] = [value.get('object'), value.get('property')].flat();
  return !!object && !!property && isPlainPath(object) && (property.isLiteral() || isPlainPath(property));
}

function isFixed(path: NodePath, fn: NodePath): boolean {
  if (path.isUnaryExpression({ operator: '-' })) return path.get('argument').isNumericLiteral();
  if (path.isTemplateLiteral()) return path.node.expressions.length === 0;
  if (path.isArrayExpression()) return path.node.elements.length === 0;
  if (isUndefined(path) || (path.isLiteral() && !path.isRegExpLiteral())) return true;
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined;
  return !!binding && binding.path.isDescendant(fn) && isSettledAt(binding, path);
}

function readValue(property: NodePath<T.ObjectProperty>, at: string[], surroundings: Surroundings): Value {
  const path = property.get('value');
  const value = unwrap(path);
  const literal = readLiteral(value, at, surroundings);
  if (literal) return { kind: 'nested', literal };
  if (isFixed(value, surroundings.fn)) return { kind: 'constant' };
  // A function is omitted from the output, so there is nothing to compute.
  if (isPlainPath(value) || value.isFunction() || surroundings.isNamedByVia(property.node))
    return { kind: 'in place' };
  const captures = capturesOf(path, surroundings.fn);
  return captures ? { kind: 'hoisted', captures } : { kind: 'in place' };
}
