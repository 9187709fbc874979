// Calls of code that cannot be followed. If such code is given a row, at any depth of any argument, then what it
// returns, passes to a callback or puts into an argument may be any part of that row, whatever the types say.
import type TS from 'typescript';
import { membersOf } from '../../typescript/types.js';
import { foreign } from '../values/foreign.js';
import { reachedFrom, rowsIn } from '../values/objects.js';
import { isDisguised } from '../values/rows.js';
import {
  argumentsFrom,
  type Built,
  type Call,
  callAt,
  type Foreign,
  isBuilt,
  isForeign,
  type Site,
  union,
  type Value,
} from '../values/things.js';
import { isAbsent, isLeaf, isOpaque, isPrimitive, passes } from '../values/types.js';
import { isWrittenForRows } from './signatures.js';

const LOGGING = /^(log|trace|debug|verbose|info|warn|error|fatal|dir|table|assert)$/;

/** The built objects among these values and inside them. */
export function builtIn(value: Value): Built[] {
  const isObject = (built: Built): boolean => built.shape !== 'text';
  return reachedFrom(value, (thing) => isBuilt(thing) && isObject(thing))
    .filter(isBuilt)
    .filter(isObject);
}

/** Other code can now call these functions, and those inside these objects, with anything. Gives what they return. */
export function expose(value: Value, at: Site, doubt?: Built): Value {
  const callBlind = (things: Value, self: Value): Value =>
    things.flatMap((thing) =>
      thing.kind === 'function' && thing.hasState
        ? thing.call({ ...callAt(at), self, isBlind: true, doubt })
        : [],
    );
  return union(
    callBlind(value, []),
    ...builtIn(value).map((holder) => callBlind(holder.cell.read(), [holder])),
  );
}

/** The rows that a call is given. What its receiver holds unseen, as a context or a client does, is none. */
function rowsGiven(call: Call, returned: Value): Foreign[] {
  const receivers = call.self.flatMap((self) =>
    isForeign(self) && !isDisguised(self) ? self.cell.read() : self,
  );
  return rowsIn(union(receivers, argumentsFrom(call, 0), returned), call);
}

/** Notes what a call's results are made of. What another such call made of rows stands for those rows. */
function doubtOf(call: Call, rows: Foreign[]): Built {
  const { project } = call.frame.analysis;
  const doubt = call.frame.build(call.node, 'list', 'doubt');
  const direct = union(call.self, ...call.args);
  for (const row of rows) {
    const isObject = !!row.type && !isOpaque(project, row.type) && !passes(project, row.type);
    const isRowsOnly = row.origin === 'change' || isObject || direct.includes(row);
    doubt.cell.add(row.doubt && isRowsOnly ? row.doubt.cell.read() : [row]);
  }
  return doubt;
}

/** A logger is taken to change nothing, and so is a call that makes a primitive of built values: a hash. */
function isReadOnly(call: Call, hasRows: boolean): boolean {
  const { node, frame } = call;
  const { project } = frame.analysis;
  const { ts } = project;
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (callee && ts.isPropertyAccessExpression(callee) && LOGGING.test(callee.name.text)) return true;
  const type = call.expected?.();
  const user = ts.isAwaitExpression(node.parent) ? node.parent.parent : node.parent;
  const result = type && project.checker.getAwaitedType(type);
  if (!result || ts.isExpressionStatement(user) || hasRows) return false;
  return isPrimitive(project, result) && !isAbsent(project, result);
}

/** `as const` forbids any change. */
export function canChange({ frame, node }: Built): boolean {
  const { ts } = frame.analysis.project;
  const holder = ts.findAncestor(
    node,
    (outer) =>
      !ts.isObjectLiteralExpression(outer) &&
      !ts.isArrayLiteralExpression(outer) &&
      !ts.isPropertyAssignment(outer),
  );
  return !(holder && ts.isAsExpression(holder) && ts.isConstTypeReference(holder.type));
}

/** An object's type allows more keys. A list's keeps rows out, though not their fields. */
function mayTakeRows({ shape, frame, node, cell }: Built): boolean {
  const { project } = frame.analysis;
  const { ts, checker } = project;
  if (shape === 'object') return true;
  const declared = ts.isExpression(node) ? checker.getContextualType(node) : undefined;
  if (declared?.getNumberIndexType()) return !passes(project, declared);
  const items = cell.read();
  return !items.length || items.some(({ kind }) => kind !== 'primitive');
}

export function addTo(holders: Built[], added: Value): void {
  for (const { shape, cell } of holders) cell.add(added, shape === 'object' ? { allBut: [] } : {});
}

/** Allows for what a call may put into its arguments. */
function change(call: Call, given: Value, hasRows: boolean): void {
  const changeable = builtIn(given).filter(canChange).filter(mayTakeRows);
  if (changeable.length && !isReadOnly(call, hasRows)) addTo(changeable, foreign(callAt(call), 'change'));
}

/** Allows for the fields that a call may put into its arguments, or keep in a receiver that the code has just made. */
function scatter(call: Call, given: Value, doubt: Built, isWritten: boolean): void {
  const { ts } = call.frame.analysis.project;
  if (isReadOnly(call, true)) return;
  const added = foreign(callAt(call), 'change', doubt);
  addTo(
    builtIn(given).filter((built) => canChange(built) && !(isWritten && mayTakeRows(built))),
    added,
  );
  for (const self of isWritten ? [] : call.self.filter(isForeign)) {
    if (self.origin === 'call' && ts.findAncestor(self.node, ts.isFunctionLike))
      self.cell.add(added, { key: '#kept', isHidden: true });
  }
}

/** Whether a function is declared to give a count or a verdict. A sum of unknown fields may be their text. */
function isMeasure(call: Call, declared: TS.Type | undefined, rows: Foreign[]): boolean {
  const { project } = call.frame.analysis;
  const { BooleanLike, NumberLike } = project.ts.TypeFlags;
  const allowed = rows.some(({ origin }) => origin === 'field') ? BooleanLike : BooleanLike | NumberLike;
  const result = declared && project.checker.getAwaitedType(declared);
  return !!result && membersOf(result).every((type) => type.flags & allowed || isAbsent(project, type));
}

/** A list or a record of primitives is what a function gives that goes through a row's keys. */
function mayListFields({ frame }: Call, type: TS.Type | undefined): boolean {
  const { project } = frame.analysis;
  const result = type && project.checker.getAwaitedType(type);
  return !result || membersOf(result).some((each) => passes(project, each) && !isLeaf(project, each));
}

/** `type` is that of the result, and `signature` is the function's own word. */
export function callUnseen(call: Call, type: TS.Type | undefined, signature?: TS.Signature): Value {
  const { project } = call.frame.analysis;
  const given = union(call.self, argumentsFrom(call, 0));
  const result = { ...call, expected: () => type };
  const stateless = given.flatMap((fn) =>
    fn.kind === 'function' && !fn.hasState && fn.node ? fn.call({ ...callAt(call), isBlind: true }) : [],
  );
  const returned = union(stateless, expose(given, call));
  const rows = rowsGiven(call, returned);
  // That another call may have added to an object is no reason to think that this one adds a row.
  const hasRows = rows.some(({ origin, doubt }) => origin !== 'change' || doubt);
  const isWritten =
    hasRows &&
    !rowsGiven({ ...call, args: [], rest: [] }, returned).length &&
    isWrittenForRows(call, signature);
  if (!hasRows || isWritten) change(call, given, hasRows);
  if (!rows.length) return foreign(result, 'call');

  const doubt = doubtOf(call, rows);
  doubtOf(call, rowsIn(expose(given, call, doubt), call));
  if (hasRows) scatter(call, given, doubt, isWritten);
  const isTrusted =
    isMeasure(call, signature?.getReturnType() ?? type, rows) || (isWritten && !mayListFields(call, type));
  if (isTrusted) return foreign(result, 'call');
  // A finding can then name the cast or the listing, which is where the fix belongs.
  const disguised = passes(project, type) ? rows.filter((row) => isDisguised(row) && !row.doubt) : [];
  return union(disguised, foreign(result, 'call', doubt));
}
