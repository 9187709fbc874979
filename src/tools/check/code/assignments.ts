// Puts values into a variable, a field or a pattern.
import type TS from 'typescript';
import { unwrap } from '../../typescript/syntax.js';
import { expose } from '../calls/unseen.js';
import { siteAt } from '../values/analysis.js';
import type { Frame } from '../values/frame.js';
import { collect, shapeOf, itemsOf, read, writeUnder } from '../values/objects.js';
import { type Site, union, type Value } from '../values/things.js';
import { evaluate, keyAt, keysAt } from './expressions.js';
import { cellsOf } from './variables.js';

/** One element of a pattern, whether that declares variables or assigns to them. */
interface Element {
  target: TS.Node;
  key?: TS.Node | undefined;
  fallback?: TS.Expression | undefined;
  isRest?: boolean;
}

function elementOf(ts: typeof TS, node: TS.Node): Element {
  if (ts.isBindingElement(node)) {
    const { name, propertyName, initializer, dotDotDotToken } = node;
    return { target: name, key: propertyName ?? name, fallback: initializer, isRest: !!dotDotDotToken };
  }
  if (ts.isSpreadAssignment(node) || ts.isSpreadElement(node))
    return { target: node.expression, isRest: true };
  if (ts.isShorthandPropertyAssignment(node))
    return { target: node.name, key: node.name, fallback: node.objectAssignmentInitializer };
  if (ts.isPropertyAssignment(node)) return { ...elementOf(ts, node.initializer), key: node.name };
  const hasDefault = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return hasDefault ? { target: node.left, fallback: node.right } : { target: node };
}

function destructure(
  nodes: readonly TS.Node[],
  frame: Frame,
  take: (element: Element, at: Site, index: number) => Value,
): void {
  const { ts } = frame.analysis.project;
  nodes.forEach((node, index) => {
    if (ts.isOmittedExpression(node)) return;
    const element = elementOf(ts, node);
    const { target, fallback } = element;
    const value = take(element, siteAt(frame, target), index);
    assign(target, fallback ? union(value, evaluate(fallback, frame)) : value, frame);
  });
}

function destructureObject(nodes: readonly TS.Node[], value: Value, frame: Frame): void {
  const taken: string[] = [];
  destructure(nodes, frame, ({ key, isRest }, at) => {
    if (isRest || !key) {
      const rest = frame.build(at.node, 'object');
      rest.cell.add(value, { allBut: taken });
      return [rest];
    }
    const keys = keysAt(key, frame);
    if (!frame.analysis.project.ts.isComputedPropertyName(key))
      taken.push(...keys.flatMap((name) => name ?? []));
    return union(...keys.map((name) => read(value, name, at)));
  });
}

function destructureList(nodes: readonly TS.Node[], value: Value, frame: Frame): void {
  const { analysis } = frame;
  destructure(nodes, frame, ({ isRest }, at, index) => {
    if (isRest) return [collect(at, 'list', itemsOf(value, { frame, node: at.node }))];
    return value.flatMap((thing) => {
      const isIndexed =
        thing.kind === 'foreign' ? thing.type?.getNumberIndexType() : shapeOf(analysis, thing) === 'list';
      return isIndexed ? read([thing], `${index}`, at) : itemsOf([thing], at);
    });
  });
}

function assignField(target: TS.AccessExpression, value: Value, frame: Frame): void {
  const { ts } = frame.analysis.project;
  const name = ts.isPropertyAccessExpression(target) ? target.name : target;
  const holders = evaluate(target.expression, frame);
  writeUnder(holders, keyAt(name, frame), value, { writer: target, isHidden: ts.isPrivateIdentifier(name) });
  if (holders.some(({ kind }) => kind === 'foreign')) expose(value, { frame, node: target });
}

export function assign(node: TS.Node, value: Value, frame: Frame): void {
  const { project } = frame.analysis;
  const { ts } = project;
  const target = ts.isExpression(node) ? unwrap(project, node) : node;
  if (ts.isIdentifier(target)) for (const cell of cellsOf(target, frame)) cell.add(value);
  else if (ts.isObjectBindingPattern(target)) destructureObject(target.elements, value, frame);
  else if (ts.isObjectLiteralExpression(target)) destructureObject(target.properties, value, frame);
  else if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target))
    destructureList(target.elements, value, frame);
  else if (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target))
    assignField(target, value, frame);
  else if (ts.isTypeAssertionExpression(target)) assign(target.expression, value, frame);
}
