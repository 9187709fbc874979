// Finds the spreads that are mistakes: of the whole model, and of a wrapper. Where it cannot be sure, it finds none.
import type { NodePath, types as T } from '@babel/core';
import { referenceCalledBy } from '../calls.js';
import { isConstant, parametersOf, resolveConstant, resultsOf, valueOf } from '../syntax.js';
import type { Unit } from '../unit.js';
import { invocationAt } from './invocation.js';

/** Methods whose list holds what their function returns. */
const MAPS = new Set(['map', 'flatMap']);
/** Methods whose list holds the items of the list that they are called on. */
const KEEPS_ITEMS = new Set([
  'filter',
  'slice',
  'concat',
  'flat',
  'sort',
  'toSorted',
  'reverse',
  'toReversed',
]);
/** Methods of a wrapper that give another. */
const KEEPS_WRAPPER = new Set(['select', 'resolve']);

/** The branches of an expression: those whose value, if it is an object, this one may have. */
function branchesOf(path: NodePath): NodePath[] {
  const value = valueOf(path);
  if (value.isAwaitExpression()) return branchesOf(value.get('argument'));
  if (value.isConditionalExpression())
    return [value.get('consequent'), value.get('alternate')].flatMap(branchesOf);
  if (!value.isLogicalExpression()) return [value];
  const right = branchesOf(value.get('right'));
  return value.node.operator === '&&' ? right : [...branchesOf(value.get('left')), ...right];
}

/** The same through constants, to any depth. Leaves out what is in `seen`, and adds to it. */
function originsOf(path: NodePath, seen = new Set<NodePath>()): NodePath[] {
  return branchesOf(path).flatMap((branch) => {
    if (seen.has(branch)) return [];
    seen.add(branch);
    const origin = resolveConstant(branch);
    return origin === branch ? [origin] : originsOf(origin, seen);
  });
}

/** The names of the model that are spread into an object in the output. A copy for another use leaks nothing. */
export function modelSpreads(declaration: NodePath<T.Function>, unit: Unit): NodePath<T.Identifier>[] {
  /** The parameters that are given the model. */
  const models = new Set<T.Node>();
  const spreads: NodePath[] = [];
  const output: NodePath[] = [];
  const seen = new Set<NodePath>();
  const entered = new Set<NodePath>();

  const isModel = (path: NodePath): boolean =>
    originsOf(path).some((origin) => {
      const binding = origin.isIdentifier() && origin.scope.getBinding(origin.node.name);
      return !!binding && isConstant(binding) && models.has(binding.identifier);
    });

  function follow(path: NodePath): void {
    for (const origin of originsOf(path, seen)) output.push(origin);
  }

  /** Follows what a function returns, if it is one of this file. */
  function enter(callee: NodePath | undefined, areModels: boolean[] = []): void {
    const fn = callee && resolveConstant(callee);
    if (!fn?.isFunction()) return;
    parametersOf(fn).forEach(({ node }, index) => {
      if (areModels[index]) models.add(node.type === 'AssignmentPattern' ? node.left : node);
    });
    if (!entered.has(fn)) resultsOf(fn).forEach(follow);
    entered.add(fn);
  }

  function followCall(call: NodePath): void {
    const { receiver, method = '', given = [] } = invocationAt(call) ?? {};
    if (MAPS.has(method)) return enter(given[0]);
    if (receiver && KEEPS_ITEMS.has(method)) return follow(receiver);
    if (!call.isCallExpression()) return;
    if (referenceCalledBy(call, 'via', unit)) return enter(given[1], given.slice(0, 1).map(isModel));
    if (call.get('callee').matchesPattern('Array.from')) return enter(given[1]);
    if (call.get('callee').matchesPattern('Promise.all')) return given.forEach(follow);
    // After a spread, the arguments no longer line up with the parameters.
    const isAligned = !given.some((argument) => argument.isSpreadElement());
    enter(call.get('callee'), isAligned ? given.map(isModel) : []);
  }

  enter(declaration, [true]);
  for (const value of output) {
    followCall(value);
    for (const element of value.isArrayExpression() ? value.get('elements') : []) {
      if (element.hasNode()) follow(element.isSpreadElement() ? element.get('argument') : element);
    }
    for (const member of value.isObjectExpression() ? value.get('properties') : []) {
      if (member.isObjectProperty()) follow(member.get('value'));
      if (!member.isSpreadElement()) continue;
      spreads.push(...branchesOf(member.get('argument')));
      follow(member.get('argument'));
    }
  }
  return spreads.filter(
    (spread): spread is NodePath<T.Identifier> => spread.isIdentifier() && isModel(spread),
  );
}

/** The name of the DTO, if an expression may be a wrapper made from a declaration of this file. */
function wrapperName(path: NodePath, unit: Unit, seen = new Set<NodePath>()): string | undefined {
  const names = originsOf(path, seen).map((origin) => {
    const call = invocationAt(origin);
    if (call?.receiver && KEEPS_WRAPPER.has(call.method)) return wrapperName(call.receiver, unit, seen);
    if (!origin.isNewExpression()) return undefined;
    const callee = valueOf(origin.get('callee'));
    const member = resolveConstant(callee);
    const main = member.isMemberExpression() ? valueOf(member.get('object')) : callee;
    const isOurs = main.isIdentifier() && referenceCalledBy(resolveConstant(main), 'impl_dto', unit);
    return isOurs ? main.node.name : undefined;
  });
  return names.find((name) => name !== undefined);
}

/** The branches of a spread's argument that are wrappers, each with the name of its DTO. */
export function wrappersIn(argument: NodePath, unit: Unit): [NodePath, string][] {
  return branchesOf(argument).flatMap((branch): [NodePath, string][] => {
    const name = wrapperName(branch, unit);
    return name ? [[branch, name]] : [];
  });
}
