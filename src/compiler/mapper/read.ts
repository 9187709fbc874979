// Lifts a call of impl_mapper into the model, and reports its mistakes. It changes nothing.
import type { NodePath } from '@babel/core';
import type { Call } from '../calls.js';
import type { Unit } from '../unit.js';
import { Checker } from './check.js';
import type { Mapper } from './model.js';
import { Planner } from './planner.js';
import { markRecursion } from './recursion.js';
import { readRules } from './rules.js';
import { readType } from './types/reader.js';
import { type Problem, type Shape, unreadable } from './types/shape.js';
import { typeArgumentsOf } from './types/syntax.js';

function problemOf(shape: Shape, destination: NodePath): Problem {
  if ('problem' in shape) return shape.problem;
  if (shape.kind === 'union') return { code: 'DESTINATION_UNION', path: destination, what: 'a union' };
  return unreadable(destination, 'item' in shape ? 'a list or a dictionary' : 'not an object');
}

export function readMapper(call: Call, { diagnostics }: Unit): Mapper | undefined {
  const rules = readRules(call.path, diagnostics);
  const [source, destination, extra] = typeArgumentsOf(call.path);
  if (!source?.isTSType() || !destination?.isTSType() || extra) {
    diagnostics.report('TYPE_ARGUMENTS', extra ?? call.reference.path);
    return undefined;
  }
  const checker = new Checker(call.path, diagnostics);
  const marked = readType(destination);
  const shape = marked.origin ?? marked;
  if (shape.kind !== 'object') {
    checker.refuse(problemOf(shape, destination), []);
    return undefined;
  }
  checker.rules(shape, rules);
  checker.object(shape, [], rules);
  const root = new Planner(call).plan(shape, [], rules);
  markRecursion(root);
  return { call, source: source.node, destination: destination.node, root };
}
