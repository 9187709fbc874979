// Lifts a checked declaration into the model. It changes nothing.
import type { NodePath, types as T } from '@babel/core';
import { type Call, referenceCalledBy } from '../calls.js';
import { capturesOf, tiesOf } from '../captures.js';
import { assignedName } from '../names.js';
import {
  isConstant,
  isLambda,
  type Lambda,
  resolveConstant,
  resultsOf,
  stepsUpTo,
  unwrap,
} from '../syntax.js';
import type { Unit } from '../unit.js';
import { fieldsOf } from './fields.js';
import { fieldsAt, readOutcome } from './literal.js';
import type { Body, Declaration, Exit, Via } from './model.js';
import { fieldsThatMustRun } from './state/index.js';

export function readDto(call: Call, unit: Unit): Declaration {
  const [argument = call.path] = call.path.get('arguments');
  const resolved = resolveConstant(argument);
  const fields = resolved.isFunction() ? fieldsOf(resolved) : undefined;
  const general: Declaration = { call, argument, fields, vias: [], body: undefined };

  const fn = unwrap(argument);
  if (!isLambda(fn) || call.hasInner) return general;
  const { receiver, hiddenScope } = tiesOf(fn);
  // Code moved out of the function would lose a 'use strict' of its own.
  const hasDirective = fn.node.body.type === 'BlockStatement' && fn.node.body.directives.length > 0;
  if (hiddenScope || hasDirective) return general;

  const vias = readVias(fn, unit);
  // A compiled function has more parameters, which one that looks at its own call would see.
  if (fn.isFunctionExpression() && (receiver || callsItself(fn))) return { ...general, vias };
  return { ...general, vias, body: readBody(fn, !receiver, vias, unit) };
}

function callsItself(fn: NodePath<T.FunctionExpression>): boolean {
  return !!fn.node.id && !!fn.scope.getOwnBinding(fn.node.id.name)?.referenced;
}

/** The properties and variables between a declaration's function and a place in it, innermost first. */
function holdersOf(path: NodePath, fn: NodePath): NodePath[] {
  return stepsUpTo(fn, path).filter(
    (step) => (step.key === 'value' && step.parent.type === 'ObjectProperty') || step.key === 'init',
  );
}

function readMapper(argument: NodePath, fn: NodePath): Via['mapper'] | undefined {
  const mapper = unwrap(argument);
  if (isLambda(mapper)) {
    const captures = capturesOf(mapper, fn);
    return captures && { lambda: mapper.node, captures };
  }
  if (!mapper.isIdentifier()) return undefined;
  // `via` evaluates the value first and a call evaluates the callee first, which only a constant cannot tell.
  const binding = mapper.scope.getBinding(mapper.node.name);
  return !binding || isConstant(binding) ? mapper.node : undefined;
}

/** Any other call of `via` stays, and goes to the runtime's. */
function readVias(fn: NodePath<Lambda>, unit: Unit): Via[] {
  const vias: Via[] = [];
  fn.traverse({
    CallExpression: {
      exit(path) {
        const reference = referenceCalledBy(path, 'via', unit);
        if (!reference) return;
        const [value, argument] = path.get('arguments');
        const mapper = value?.isExpression() && argument && readMapper(argument, fn);
        if (!mapper) return;
        const names = holdersOf(path, fn).flatMap((holder) => assignedName(holder) ?? []);
        vias.push({ path, reference, mapper, label: names.reverse().join('_') || 'value' });
      },
    },
  });
  return vias;
}

function hasUsing({ node }: NodePath): boolean {
  const statements =
    node.type === 'BlockStatement' ? node.body : node.type === 'ForStatement' ? [node.init] : [];
  return statements.some(
    (statement) => statement?.type === 'VariableDeclaration' && statement.kind.includes('using'),
  );
}

function modeOf(
  expression: NodePath,
  fn: NodePath<Lambda>,
  blocksWithUsing: Map<NodePath, boolean>,
): Exit['mode'] {
  const around = stepsUpTo(fn, expression);
  if (around.some((step) => step.isTryStatement())) return 'plain';
  for (const step of around) if (!blocksWithUsing.has(step)) blocksWithUsing.set(step, hasUsing(step));
  const cleansUp = around.some((step) => step.isForOfStatement() || blocksWithUsing.get(step));
  return cleansUp || fn.node.async ? 'build' : 'write';
}

function readBody(fn: NodePath<Lambda>, isMovable: boolean, vias: Via[], unit: Unit): Body {
  const named = new Set(
    vias.flatMap(({ path, mapper }) => {
      const [holder] = holdersOf(path, fn);
      // A named mapper that is the whole field needs no function around it either.
      return holder && ('lambda' in mapper || unwrap(holder) === path) ? [holder.parent] : [];
    }),
  );
  const surroundings = { fn, isNamedByVia: (property: T.Node) => named.has(property) };
  const blocksWithUsing = new Map<NodePath, boolean>();
  const exits = resultsOf(fn).map((expression) => ({
    expression,
    outcome: readOutcome(expression, surroundings),
    mode: modeOf(expression, fn, blocksWithUsing),
  }));
  const properties = fieldsAt(exits).map(({ property }) => property);
  return { fn, isMovable, exits, mustRun: fieldsThatMustRun(fn, properties, unit) };
}
