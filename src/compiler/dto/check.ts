// The misuses of impl_dto and via. Anything that passes here compiles.
import type { NodePath, types as T } from '@babel/core';
import { type Call, referenceCalledBy } from '../calls.js';
import { isNeverFunction, parametersOf, resolveConstant, resultsOf, staticKey, valueOf } from '../syntax.js';
import type { Unit } from '../unit.js';

/** Reports a declaration's mistakes. Returns whether it has the one argument that the other passes read. */
export function checkDto({ path }: Call, unit: Unit): boolean {
  const { diagnostics } = unit;
  const given = path.get('arguments');
  const [argument, extra] = given;
  if (!argument || extra || argument.isSpreadElement()) {
    const count = argument?.isSpreadElement() ? 'a spread' : String(given.length || 'none');
    diagnostics.report('ARGUMENT_COUNT', extra ?? argument ?? path, count);
    return false;
  }
  if (isNeverFunction(argument)) diagnostics.report('NOT_A_FUNCTION', argument);
  const fn = resolveConstant(argument);
  if (fn.isFunction()) checkFunction(fn, fn === valueOf(argument), unit);
  return true;
}

function checkFunction(fn: NodePath<T.Function>, isInline: boolean, unit: Unit): void {
  const { diagnostics } = unit;
  const [model, , third] = parametersOf(fn);
  if (fn.node.generator) diagnostics.report('GENERATOR', fn);
  // An existing function may have optional parameters for its other callers.
  if (third && isInline) diagnostics.report('TOO_MANY_PARAMETERS', third);

  const modelName = model?.isAssignmentPattern() ? model.node.left : model?.node;
  for (const spread of resultsOf(fn).flatMap(spreadsInOutput)) {
    const binding = spread.isIdentifier() ? spread.scope.getBinding(spread.node.name) : undefined;
    if (binding?.constant && binding.identifier === modelName) {
      diagnostics.report('MODEL_SPREAD', spread, binding.identifier.name);
    }
  }
  fn.traverse({
    SpreadElement(spread) {
      for (const value of alternatives(spread.get('argument'))) {
        const name = wrapperName(value, unit);
        if (name) diagnostics.report('WRAPPER_SPREAD', value, name);
      }
    },
    CallExpression(call) {
      if (referenceCalledBy(call, 'via', unit)) checkVia(call, unit);
    },
  });
}

function checkVia(call: NodePath<T.CallExpression>, { diagnostics }: Unit): void {
  const given = call.get('arguments');
  if (given.some((argument) => argument.isSpreadElement())) return;
  const [, mapper, extra] = given;
  if (!mapper || extra || isNeverFunction(mapper))
    diagnostics.report('VIA_ARGUMENTS', extra ?? mapper ?? call);
}

/** The expressions whose value, if it is an object, this one may have. */
function alternatives(path: NodePath): NodePath[] {
  const value = valueOf(path);
  if (value.isConditionalExpression())
    return [value.get('consequent'), value.get('alternate')].flatMap(alternatives);
  if (!value.isLogicalExpression()) return [value];
  const right = alternatives(value.get('right'));
  return value.node.operator === '&&' ? right : [...alternatives(value.get('left')), ...right];
}

/** What is spread into an object that reaches the output. A copy made for some other use leaks nothing. */
function spreadsInOutput(result: NodePath): NodePath[] {
  const spreads: NodePath[] = [];
  const literals = new Set<NodePath>();
  const follow = (path: NodePath): void => {
    for (const value of alternatives(path)) literals.add(resolveConstant(value));
  };
  follow(result);
  for (const literal of literals) {
    if (literal.isArrayExpression()) {
      for (const element of literal.get('elements')) if (element.hasNode()) follow(element);
    }
    for (const member of literal.isObjectExpression() ? literal.get('properties') : []) {
      if (member.isObjectProperty()) follow(member.get('value'));
      if (!member.isSpreadElement()) continue;
      spreads.push(...alternatives(member.get('argument')));
      follow(member.get('argument'));
    }
  }
  return spreads;
}

/** The DTO's name, if an expression is a wrapper made from a declaration of this file. */
function wrapperName(path: NodePath, unit: Unit): string | undefined {
  let value = resolveConstant(path);
  while (value.isCallExpression()) {
    const callee = value.get('callee');
    if (!callee.isMemberExpression() || staticKey(callee.node.property, callee.node.computed) !== 'select')
      break;
    value = valueOf(callee.get('object'));
  }
  if (!value.isNewExpression()) return undefined;
  const callee = valueOf(value.get('callee'));
  const main = callee.isMemberExpression() ? valueOf(callee.get('object')) : callee;
  return main.isIdentifier() && referenceCalledBy(resolveConstant(main), 'impl_dto', unit)
    ? main.node.name
    : undefined;
}
