// Calls, `new` and tagged templates: works out what is called, and with what.
import type TS from 'typescript';
import { unwrap } from '../../typescript/syntax.js';
import type { Method } from '../calls/collections.js';
import { GLOBALS } from '../calls/globals.js';
import { invoke } from '../calls/invoke.js';
import { methodOf, PROMISE_METHODS } from '../calls/methods.js';
import { OUR_FUNCTIONS, wrap } from '../calls/ours.js';
import { signatureFor } from '../calls/signatures.js';
import { callUnseen } from '../calls/unseen.js';
import { ourFunctionAt } from '../package.js';
import { type Analysis, siteAt } from '../values/analysis.js';
import { foreign } from '../values/foreign.js';
import type { Frame } from '../values/frame.js';
import { remember } from '../../memo.js';
import { collect, itemsOf, read } from '../values/objects.js';
import { alternativesOf, isSerializer } from '../values/types.js';
import { type Call, PRIMITIVE, union, type Thing, type Value } from '../values/things.js';
import { callSuper, construct, methodsOf } from './classes.js';
import { evaluate, isModuleMember, keysAt, selfOf } from './expressions.js';
import { isAmbient } from './variables.js';

type Invocation = TS.CallExpression | TS.NewExpression | TS.TaggedTemplateExpression;

function globalNameOf(analysis: Analysis, node: TS.Node): string | undefined {
  const { ts } = analysis.project;
  const root = ts.isPropertyAccessExpression(node) ? node.expression : node;
  if (!ts.isIdentifier(root)) return undefined;
  const name = ts.isPropertyAccessExpression(node) ? `${root.text}.${node.name.text}` : root.text;
  if (!GLOBALS.has(name)) return undefined;
  // The name as it is declared here, so that an import named `Map` is not taken for the global.
  const declaration = analysis.project.checker.getSymbolAtLocation(root)?.declarations?.[0];
  return !declaration || isAmbient(analysis, declaration) ? name : undefined;
}

/** One of the language's functions or of ours, if that is what an expression names. */
export function knownFunctionAt(node: TS.Node, { analysis }: Frame): Thing | undefined {
  const find = (): Method | null => {
    const ours = ourFunctionAt(analysis.project, node);
    return ours ? OUR_FUNCTIONS[ours] : (GLOBALS.get(globalNameOf(analysis, node) ?? '') ?? null);
  };
  const call = remember(analysis.knownFunctions, node, find);
  return call ? analysis.top.define(node, () => ({ hasState: false, call })) : undefined;
}

function callOf(node: Invocation, frame: Frame): Call {
  const { ts } = frame.analysis.project;
  const at = siteAt(frame, node);
  if (ts.isTaggedTemplateExpression(node)) {
    const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
    const strings = [collect(at, 'list', [PRIMITIVE], 'strings')];
    return {
      ...at,
      self: [],
      args: [strings, ...spans.map((span) => evaluate(span.expression, frame))],
      rest: [],
    };
  }
  const given = node.arguments ?? [];
  const all = given.map((each) =>
    ts.isSpreadElement(each)
      ? itemsOf(evaluate(each.expression, frame), { frame, node: each })
      : evaluate(each, frame),
  );
  const spread = given.findIndex(ts.isSpreadElement);
  const known = spread < 0 ? all.length : spread;
  return { ...at, self: [], args: all.slice(0, known), rest: union(...all.slice(known)) };
}

function callMethodOn(receiver: Thing, name: string | undefined, callee: TS.Node, call: Call): Value {
  const { analysis } = call.frame;
  const code = receiver.kind === 'foreign' && name ? methodsOf(analysis, receiver.type, name) : undefined;
  if (code) return invoke(code, call);
  const method = name === undefined ? undefined : methodOf(analysis, receiver, name);
  if (method) return method(call);
  const callees = read([receiver], name, siteAt(call.frame, callee));
  const isKnown = callees.some(({ kind }) => kind === 'function' || kind === 'foreign');
  return isKnown ? invoke(callees, call) : callUnseen(call, call.expected?.());
}

function callMethod(callee: TS.AccessExpression, call: Call): Value {
  const { frame } = call;
  const { analysis } = frame;
  const { ts } = analysis.project;
  const receivers = evaluate(callee.expression, frame);
  const names = keysAt(ts.isPropertyAccessExpression(callee) ? callee.name : callee, frame);
  const results = names.map((name) => {
    if (callee.expression.kind === ts.SyntaxKind.SuperKeyword) {
      const inherited = methodsOf(analysis, analysis.typeOf(callee.expression), name ?? '')?.slice(0, 1);
      return invoke(inherited ?? foreign(siteAt(frame, callee)), { ...call, self: receivers });
    }
    const ofPromise = PROMISE_METHODS.get(name ?? '');
    if (ofPromise) return ofPromise({ ...call, self: receivers });
    // Among objects, a primitive that lacks the method is a case that the code has ruled out.
    const hasObjects = receivers.some(({ kind }) => kind !== 'primitive');
    const groups = new Map<Method | Thing, Thing[]>();
    for (const each of receivers) {
      const method = methodOf(analysis, each, name ?? '');
      if (each.kind === 'primitive' && hasObjects && !method) continue;
      // One call serves all the lists that the code built, where a call for each would multiply the work.
      const isShared = method && each.kind === 'built';
      remember(groups, isShared ? method : each, () => []).push(each);
    }
    return [...groups.values()].flatMap((self) =>
      self.slice(0, 1).flatMap((each) => callMethodOn(each, name, callee, { ...call, self })),
    );
  });
  return union(...results);
}

function instantiate(callee: Thing, call: Call): Value {
  if (callee.kind !== 'foreign')
    return callee.kind === 'function' && !callee.node
      ? callee.call(call)
      : callUnseen(call, call.expected?.());
  const type = call.expected?.();
  if (type && alternativesOf(call.frame.analysis.project, type).every(isSerializer)) return wrap(call, type);
  const signature = (): TS.Signature | undefined =>
    signatureFor(call, callee.type?.getConstructSignatures() ?? []);
  return construct(callee, call) ?? callUnseen(call, type, signature());
}

export function invocation(node: Invocation, frame: Frame): Value {
  const { project } = frame.analysis;
  const { ts } = project;
  const written = ts.isTaggedTemplateExpression(node) ? node.tag : node.expression;
  const callee = unwrap(project, written);
  const call = callOf(node, frame);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) {
    const own = { ...call, self: selfOf(callee, frame) };
    return callSuper(callee, own) ?? callUnseen(own, undefined);
  }
  const known = knownFunctionAt(callee, frame);
  if (known) return invoke([known], call);
  if (ts.isNewExpression(node))
    return union(...evaluate(written, frame).map((each) => instantiate(each, call)));
  const isMember = ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee);
  return isMember && !isModuleMember(callee, frame)
    ? callMethod(callee, call)
    : invoke(evaluate(written, frame), call);
}
