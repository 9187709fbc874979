// What a name stands for. The code behind a variable of another scope is gone through when it is first needed.
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { rootOf } from '../../typescript/syntax.js';
import { expose } from '../calls/unseen.js';
import { callersOf } from '../callers.js';
import { ourFunctionAt } from '../package.js';
import { changesOf } from '../uses.js';
import { type Analysis, siteAt } from '../values/analysis.js';
import { foreign } from '../values/foreign.js';
import type { Frame } from '../values/frame.js';
import type { Cell } from '../values/cell.js';
import { type Call, callAt, union, type Value } from '../values/things.js';
import { closureOf, hasBody } from './functions.js';
import { execute } from './statements.js';

export function functionAround({ project }: Analysis, node: TS.Node): TS.FunctionLikeDeclaration | undefined {
  return project.ts.findAncestor(node.parent, (outer) => hasBody(project.ts, outer));
}

/** Goes through the code that a node stands in. */
function reach(analysis: Analysis, node: TS.Node): void {
  const { ts } = analysis.project;
  const fn = functionAround(analysis, node);
  const statement = ts.findAncestor(node, ({ parent }) => parent && ts.isSourceFile(parent));
  if (fn) framesOf(analysis, fn);
  else if (statement && analysis.isDue(statement)) execute(statement, analysis.top);
}

/** The frames of the calls that have been followed. Not that of a blind call, which an earlier pass may have made. */
function followedCallsOf(analysis: Analysis, fn: TS.Node): Frame[] {
  return analysis
    .framesOf(fn)
    .filter(({ activation }) => activation?.callNode !== fn || activation.outer !== analysis.top);
}

/** The frames of all the project's calls of a function, if each can be followed. */
function framesOfCallers(analysis: Analysis, fn: TS.FunctionLikeDeclaration): Frame[] {
  const calls = callersOf(analysis.project, fn);
  if (analysis.isDue(calls)) for (const call of calls) reach(analysis, call);
  const frames = followedCallsOf(analysis, fn);
  const followed = new Set(frames.map(({ activation }) => activation?.callNode));
  return calls.length && calls.every((call) => followed.has(call)) ? frames : [];
}

/** A callback runs as the code around it has it run. Any other function may be called with anything. */
function framesOf(analysis: Analysis, fn: TS.FunctionLikeDeclaration): Frame[] {
  const { top, project, settings } = analysis;
  const taker = project.ts.isCallExpression(fn.parent)
    ? ourFunctionAt(project, fn.parent.expression)
    : 'none';
  // To go through a call of `impl_dto` would teach nothing, and have the checker work out the DTO's whole type.
  const isCallback = taker !== 'none' && taker !== 'impl_dto' && taker !== 'impl_helper';
  if (isCallback) reach(analysis, fn.parent);
  const frames = isCallback
    ? followedCallsOf(analysis, fn)
    : settings.followsCallers
      ? framesOfCallers(analysis, fn)
      : [];
  if (frames.length) return frames;
  const closure = closureOf(fn, top);
  const call: Call = { ...callAt({ frame: top, node: fn }), isBlind: true };
  closure.call(call);
  return [top.enter(closure, fn, call)];
}

/** The frames that hold what is declared at a node, as seen from one frame. */
function holdersOf(declaration: TS.Node, frame: Frame): Frame[] {
  const { analysis } = frame;
  const owner = functionAround(analysis, declaration);
  const holder = owner ? frame.enclosing((code) => code === owner) : analysis.top;
  return holder ? [holder] : owner ? framesOf(analysis, owner) : [];
}

export function cellsOf(name: TS.Node, frame: Frame): Cell[] {
  const declaration = frame.analysis.symbolOf(name)?.valueDeclaration;
  return declaration ? holdersOf(declaration, frame).map((holder) => holder.variable(declaration)) : [];
}

export function isAmbient({ project }: Analysis, declaration: TS.Node): boolean {
  const { ts } = project;
  const isDeclared = (node: TS.Node): boolean =>
    ts.isSourceFile(node)
      ? node.isDeclarationFile
      : ts.canHaveModifiers(node) &&
        !!ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  return !!ts.findAncestor(declaration, isDeclared);
}

export function isConstant({ ts }: Project, declaration: TS.Declaration): boolean {
  return ts.isExportAssignment(declaration) || !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
}

/** A module's variable lives on between calls, so it also holds what any other code puts there. */
function prepare(symbol: TS.Symbol, declaration: TS.Declaration, analysis: Analysis): void {
  const { top, project } = analysis;
  if (!analysis.isDue(symbol)) return;
  reach(analysis, declaration);
  const cell = top.variable(declaration);

  if (isConstant(project, declaration) && !cell.read().some(({ kind }) => kind === 'built')) return;
  for (const change of changesOf(project, symbol)) reach(analysis, change);
  expose(cell.read(), { frame: top, node: declaration });
}

/** The value of a variable or a function, by its name or as a module's member. */
export function lookUp(name: TS.Node, frame: Frame): Value {
  const { analysis } = frame;
  const { project } = analysis;
  const { ts } = project;
  const symbol = analysis.symbolOf(name);
  const declaration = symbol?.valueDeclaration;
  const fn = symbol?.declarations?.find((each) => hasBody(ts, each));
  if (fn) return holdersOf(fn, frame).map((holder) => closureOf(fn, holder));
  const root = declaration && rootOf(project, declaration);
  const isVariable =
    root && [ts.isVariableDeclaration, ts.isParameter, ts.isExportAssignment].some((is) => is(root));
  if (!symbol || !declaration || !isVariable) return foreign(siteAt(frame, name));
  if (!functionAround(analysis, declaration)) {
    if (isAmbient(analysis, declaration)) return foreign(siteAt(frame, name));
    prepare(symbol, declaration, analysis);
  }
  const values = cellsOf(name, frame).map((cell) => cell.read());
  return values[0] && !values[1] ? values[0] : union(...values);
}
