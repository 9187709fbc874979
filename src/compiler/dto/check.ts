// The misuses of impl_dto and via. Anything that passes here compiles.
import type { NodePath, types as T } from '@babel/core';
import { type Call, referenceCalledBy } from '../calls.js';
import { isNeverFunction, parametersOf, resolveConstant, valueOf } from '../syntax.js';
import type { Unit } from '../unit.js';
import { modelSpreads, wrappersIn } from './spreads.js';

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
  const neverSet = parametersOf(fn)
    .slice(2)
    .find(({ node }) => node.type !== 'AssignmentPattern' && !('optional' in node && node.optional));
  if (fn.node.generator) diagnostics.report('GENERATOR', fn);
  // An existing function may have more parameters for its other callers.
  if (neverSet && isInline) diagnostics.report('TOO_MANY_PARAMETERS', neverSet);
  const body = fn.get('body');
  const [only, more] = body.isBlockStatement() ? body.get('body') : [];
  // `=> { id: user.id }` is a block with a label, and would give null for every model.
  if (only?.isLabeledStatement() && !more && only.get('body').isExpressionStatement()) {
    diagnostics.report('NO_RETURN', body);
  }

  for (const spread of modelSpreads(fn, unit)) diagnostics.report('MODEL_SPREAD', spread, spread.node.name);
  fn.traverse({
    SpreadElement(spread) {
      for (const [value, name] of wrappersIn(spread.get('argument'), unit)) {
        diagnostics.report('WRAPPER_SPREAD', value, name);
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
