// Calls of code that cannot be followed: what they give, and what they may do to what they are given.
import type TS from 'typescript';
import { foreign } from '../values/foreign.js';
import { shapeOf, isSpelledOut } from '../values/objects.js';
import { isAbsent, isPrimitive, passes, recordTypesOf } from '../values/types.js';
import {
  argumentsFrom,
  type Built,
  type Call,
  callAt,
  type Site,
  union,
  type Thing,
  type Value,
} from '../values/things.js';

const LOGGING = /^(log|trace|debug|verbose|info|warn|error|fatal|dir|table|assert)$/;

const isObject = (thing: Thing): thing is Built => thing.kind === 'built' && thing.shape !== 'text';

/** The built objects among these values and inside them. */
function builtIn(value: Value): Built[] {
  const reached = new Set(value.filter(isObject));
  for (const { cell } of reached) for (const inner of cell.read().filter(isObject)) reached.add(inner);
  return [...reached];
}

/** Other code can now call these functions, and those inside these objects, with anything. */
export function expose(value: Value, at: Site): void {
  const callBlind = (thing: Thing, self: Value): void => {
    if (thing.kind === 'function' && thing.hasState) thing.call({ ...callAt(at), self, isBlind: true });
  };
  for (const thing of value) callBlind(thing, []);
  for (const holder of builtIn(value)) for (const thing of holder.cell.read()) callBlind(thing, [holder]);
}

function rowsGiven(call: Call): Value {
  const { project } = call.frame.analysis;
  return argumentsFrom(call, 0).filter((thing) => thing.kind === 'foreign' && !passes(project, thing.type));
}

/** A logger is taken to change nothing, and so is a call that makes a primitive of built values: a hash. */
function isReadOnly(call: Call): boolean {
  const { node, frame } = call;
  const { project } = frame.analysis;
  const { ts } = project;
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (callee && ts.isPropertyAccessExpression(callee) && LOGGING.test(callee.name.text)) return true;
  const type = call.expected?.();
  const user = ts.isAwaitExpression(node.parent) ? node.parent.parent : node.parent;
  const result = type && project.checker.getAwaitedType(type);
  if (!result || ts.isExpressionStatement(user) || rowsGiven(call).length) return false;
  return isPrimitive(project, result) && !isAbsent(project, result);
}

/** An object's type allows more keys. A list's keeps other items out, and `as const` forbids any change. */
function mayTakeRows({ shape, frame, node, cell }: Built): boolean {
  const { project } = frame.analysis;
  const { ts, checker } = project;
  const holder = ts.findAncestor(
    node,
    (outer) =>
      !ts.isObjectLiteralExpression(outer) &&
      !ts.isArrayLiteralExpression(outer) &&
      !ts.isPropertyAssignment(outer),
  );
  if (holder && ts.isAsExpression(holder) && ts.isConstTypeReference(holder.type)) return false;
  if (shape === 'object') return true;
  const declared = ts.isExpression(node) ? checker.getContextualType(node) : undefined;
  if (declared?.getNumberIndexType()) return !passes(project, declared);
  const items = cell.read();
  return !items.length || items.some(({ kind }) => kind !== 'primitive');
}

/** A generic function gives back what it is given, under types that may no longer show it. */
function passedOn(call: Call, given: Value, results: Value): Value {
  const { analysis } = call.frame;
  const { project } = analysis;
  const { ts, checker } = project;
  const type = call.expected?.();
  const { NumberLike, BooleanLike } = ts.TypeFlags;
  if (!type || !passes(project, type) || type.flags & (NumberLike | BooleanLike)) return [];
  const inside = union(given, ...builtIn(given).map(({ cell }) => cell.read()));
  const disguised = inside.filter(
    (thing) => isSpelledOut(thing) || (thing.kind === 'foreign' && thing.origin === 'cast'),
  );
  // As lodash's `omitBy` makes a record of a row.
  const isRecord = (thing: Thing): boolean =>
    thing.kind === 'foreign' && !!thing.type && !!recordTypesOf(project, thing.type);
  const isRepacked = [results.filter(isRecord), rowsGiven(call)].every((value) =>
    value.some((thing) => shapeOf(analysis, thing) === 'object'),
  );
  if (!disguised.length && !isRepacked) return [];
  const signature = ts.isCallExpression(call.node) ? checker.getResolvedSignature(call.node) : undefined;
  if (!signature?.declaration?.typeParameters) return [];
  return isRepacked ? foreign(callAt(call), 'call') : disguised;
}

export function callUnseen(call: Call, type: TS.Type | undefined): Value {
  const given = union(call.self, argumentsFrom(call, 0));
  expose(given, call);
  const changeable = builtIn(given).filter(mayTakeRows);
  if (changeable.length && !isReadOnly(call)) {
    for (const { shape, cell } of changeable)
      cell.add(foreign(callAt(call), 'change'), shape === 'object' ? { allBut: [] } : {});
  }
  const results = foreign({ ...call, expected: () => type }, 'call');
  return union(results, passedOn(call, given, results));
}
