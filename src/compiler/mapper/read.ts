// Lifts a call of impl_mapper into the model, and reports its mistakes. It changes nothing.
import type { NodePath } from '@babel/core';
import type { Call } from '../calls.js';
import type { Unit } from '../unit.js';
import type { Mapper } from './model.js';
import { Planner } from './planner.js';
import { readRules } from './rules.js';
import { type Problem, type Shape, unreadable } from './shape.js';
import { TypeReader } from './type-reader.js';
import { typeArgumentsOf } from './type-syntax.js';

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
  const planner = new Planner(call, diagnostics);
  const shape = new TypeReader().shapeOf(destination);
  if (shape.kind !== 'object') {
    planner.refuse(problemOf(shape, destination), []);
    return undefined;
  }
  return { call, source: source.node, destination: destination.node, root: planner.plan(shape, [], rules) };
}
