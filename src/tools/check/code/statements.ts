// Goes through statements. Each is taken to run, in any order and any number of times.
import type TS from 'typescript';
import { siteAt } from '../values/analysis.js';
import { awaited, foreign } from '../values/foreign.js';
import type { Frame } from '../values/frame.js';
import { itemsOf, ownKeysOf } from '../values/objects.js';
import type { Value } from '../values/things.js';
import { assign } from './assignments.js';
import { evaluate } from './expressions.js';

function loop(node: TS.ForInOrOfStatement, frame: Frame): void {
  const { analysis } = frame;
  const { ts } = analysis.project;
  const source = evaluate(node.expression, frame);
  const { initializer } = node;
  const [target = initializer] = ts.isVariableDeclarationList(initializer)
    ? initializer.declarations.map(({ name }) => name)
    : [];
  const items = (): Value => itemsOf(source, { frame, node: node.expression });
  if (ts.isForInStatement(node)) assign(target, ownKeysOf(analysis, source), frame);
  else assign(target, node.awaitModifier ? awaited(analysis, items()) : items(), frame);
  execute(node.statement, frame);
}

export function execute(node: TS.Node, frame: Frame): void {
  const { ts } = frame.analysis.project;
  if (ts.isExpression(node)) {
    evaluate(node, frame);
  } else if (ts.isVariableDeclaration(node)) {
    if (node.initializer) assign(node.name, evaluate(node.initializer, frame), frame);
    else if (ts.isCatchClause(node.parent)) assign(node.name, foreign(siteAt(frame, node.name)), frame);
  } else if (ts.isExportAssignment(node)) {
    frame.variable(node).add(evaluate(node.expression, frame));
  } else if (ts.isReturnStatement(node)) {
    if (node.expression) frame.result.add(evaluate(node.expression, frame), { writer: node.expression });
  } else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    loop(node, frame);
  } else if (!isInert(ts, node)) {
    node.forEachChild((child) => execute(child, frame));
  }
}

/** What only declares. A function or a class is looked at when its name is used. */
function isInert(ts: typeof TS, node: TS.Node): boolean {
  return [
    ts.isFunctionLike,
    ts.isClassLike,
    ts.isTypeNode,
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
    ts.isEnumDeclaration,
  ].some((test) => test(node));
}
