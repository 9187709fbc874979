// Calls of code that cannot be followed: what they give, and what they may do to what they are given.
import type TS from 'typescript';
import { foreign } from '../values/foreign.js';
import { formOf, isSpelledOut } from '../values/objects.js';
import { isAbsent, isPrimitive, passes, recordTypesOf } from '../values/types.js';
import {
  argumentsFrom,
  type Built,
  type Call,
  callAt,
  type Place,
  union,
  type Value,
  type Values,
} from '../values/value.js';

const LOGGING = /^(log|trace|debug|verbose|info|warn|error|fatal|dir|table|assert)$/;

const isObject = (value: Value): value is Built => value.kind === 'built' && value.form !== 'text';

/** The built objects among these values and inside them. */
function builtIn(values: Values): Built[] {
  const reached = new Set(values.filter(isObject));
  for (const { store } of reached) for (const inner of store.values().filter(isObject)) reached.add(inner);
  return [...reached];
}

/** Other code can now call these functions, and those inside these objects, with anything. */
export function expose(values: Values, at: Place): void {
  const callBlind = (value: Value, self: Values): void => {
    if (value.kind === 'function' && value.hasState) value.call({ ...callAt(at), self, isBlind: true });
  };
  for (const value of values) callBlind(value, []);
  for (const holder of builtIn(values)) for (const value of holder.store.values()) callBlind(value, [holder]);
}

function rowsGiven(call: Call): Values {
  const { project } = call.frame.analysis;
  return argumentsFrom(call, 0).filter((value) => value.kind === 'foreign' && !passes(project, value.type));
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
function mayTakeRows({ form, frame, node, store }: Built): boolean {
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
  if (form === 'object') return true;
  const declared = ts.isExpression(node) ? checker.getContextualType(node) : undefined;
  if (declared?.getNumberIndexType()) return !passes(project, declared);
  const items = store.values();
  return !items.length || items.some(({ kind }) => kind !== 'primitive');
}

/** A generic function gives back what it is given, under types that may no longer show it. */
function passedOn(call: Call, given: Values, results: Values): Values {
  const { analysis } = call.frame;
  const { project } = analysis;
  const { ts, checker } = project;
  const type = call.expected?.();
  const { NumberLike, BooleanLike } = ts.TypeFlags;
  if (!type || !passes(project, type) || type.flags & (NumberLike | BooleanLike)) return [];
  const inside = union(given, ...builtIn(given).map(({ store }) => store.values()));
  const disguised = inside.filter(
    (value) => isSpelledOut(value) || (value.kind === 'foreign' && value.origin === 'cast'),
  );
  // As lodash's `omitBy` makes a record of a row.
  const isRecord = (value: Value): boolean =>
    value.kind === 'foreign' && !!value.type && !!recordTypesOf(project, value.type);
  const isRepacked = [results.filter(isRecord), rowsGiven(call)].every((values) =>
    values.some((value) => formOf(analysis, value) === 'object'),
  );
  if (!disguised.length && !isRepacked) return [];
  const signature = ts.isCallExpression(call.node) ? checker.getResolvedSignature(call.node) : undefined;
  if (!signature?.declaration?.typeParameters) return [];
  return isRepacked ? foreign(callAt(call), 'call') : disguised;
}

export function callUnseen(call: Call, type: TS.Type | undefined): Values {
  const given = union(call.self, argumentsFrom(call, 0));
  expose(given, call);
  const changeable = builtIn(given).filter(mayTakeRows);
  if (changeable.length && !isReadOnly(call)) {
    for (const { form, store } of changeable)
      store.add(foreign(callAt(call), 'change'), form === 'object' ? { allBut: [] } : {});
  }
  const results = foreign({ ...call, expected: () => type }, 'call');
  return union(results, passedOn(call, given, results));
}
