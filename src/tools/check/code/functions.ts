// The project's own functions, which a call goes into.
import type TS from 'typescript';
import { callUnseen, expose } from '../calls/unseen.js';
import { siteAt } from '../values/analysis.js';
import { foreign } from '../values/foreign.js';
import type { Frame } from '../values/frame.js';
import { collect } from '../values/objects.js';
import { argument, argumentsFrom, type Call, type Closure, union, type Value } from '../values/things.js';
import { assign } from './assignments.js';
import { evaluate } from './expressions.js';
import { execute } from './statements.js';

export function hasBody(ts: typeof TS, node: TS.Node): node is TS.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && 'body' in node && !!node.body;
}

function usesThis(ts: typeof TS, node: TS.Node): boolean {
  return node.kind === ts.SyntaxKind.ThisKeyword || !!node.forEachChild((child) => usesThis(ts, child));
}

/** Whether the code that takes a callback declares one of its parameters as a number, whatever the data is. */
function isIndex(fn: TS.FunctionLikeDeclaration, position: number, { analysis }: Frame): boolean {
  const { ts, checker } = analysis.project;
  const expected = ts.isExpression(fn) ? checker.getContextualType(fn)?.getNonNullableType() : undefined;
  const declared = expected?.getCallSignatures()[0]?.declaration?.parameters[position];
  return (
    position > 0 &&
    !!declared &&
    ts.isParameter(declared) &&
    declared.type?.kind === ts.SyntaxKind.NumberKeyword
  );
}

function bindParameters(fn: TS.FunctionLikeDeclaration, call: Call, frame: Frame): void {
  const { ts } = frame.analysis.project;
  const parameters = fn.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
  parameters.forEach((parameter, index) => {
    const { name, initializer, dotDotDotToken } = parameter;
    const at = { ...siteAt(frame, parameter), node: name };
    const given = (): Value => {
      if (call.isBlind) {
        const doubt = call.doubt && !isIndex(fn, index, frame) ? call.doubt : undefined;
        return union(foreign(at, 'outside', doubt), dotDotDotToken ? [] : argument(call, index));
      }
      return dotDotDotToken ? [collect(at, 'list', argumentsFrom(call, index))] : argument(call, index);
    };
    assign(name, initializer ? union(given(), evaluate(initializer, frame)) : given(), frame);
  });
}

function follow(fn: TS.FunctionLikeDeclaration, call: Call, frame: Frame): Value {
  const { analysis } = frame;
  const { ts } = analysis.project;
  const { body } = fn;
  analysis.noteCall(fn, frame);
  frame.self.add(call.self);
  bindParameters(fn, call, frame);
  if (body && analysis.isDue(frame)) {
    if (fn.asteriskToken) frame.result.add([frame.build(fn, 'list')]);
    if (ts.isBlock(body)) execute(body, frame);
    else frame.result.add(evaluate(body, frame), { writer: body });
    if (call.isBlind) expose(frame.result.read(), call);
  }
  return frame.result.read();
}

/** The function that this code makes in a frame. */
export function closureOf(fn: TS.FunctionLikeDeclaration, outer: Frame): Closure {
  const closure: Closure = outer.define(fn, () => ({
    node: fn,
    hasState: !!outer.activation || usesThis(outer.analysis.project.ts, fn),
    call(call) {
      // An inner function is always followed, since it can change the variables around it.
      const isFollowed = outer.activation || call.isBlind || call.frame.canAfford(closure, call.node);
      return isFollowed
        ? follow(fn, call, outer.enter(closure, fn, call))
        : callUnseen(call, call.expected?.(), outer.analysis.project.checker.getSignatureFromDeclaration(fn));
    },
  }));
  return closure;
}
