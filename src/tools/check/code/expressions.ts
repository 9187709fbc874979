// The values that an expression may have.
import type TS from 'typescript';
import { siteAt } from '../values/analysis.js';
import { awaited, foreign } from '../values/foreign.js';
import type { Frame } from '../values/frame.js';
import { cast } from '../values/narrowing.js';
import { isSpelledOut, itemsOf, textOf } from '../values/objects.js';
import { keysOf, LISTED_KEY, PRIMITIVE, union, type Value } from '../values/things.js';
import { assign } from './assignments.js';
import { readThroughGetters } from './classes.js';
import { narrowed } from './conditions.js';
import { closureOf } from './functions.js';
import { invocation, knownFunctionAt } from './invocations.js';
import { arrayLiteral, objectLiteral } from './literals.js';
import { execute } from './statements.js';
import { lookUp } from './variables.js';

/** What a member's name, or the key of an access by `[key]`, may be. */
export function keyAt(node: TS.Node, frame: Frame): Value {
  const { ts } = frame.analysis.project;
  if (ts.isComputedPropertyName(node)) return evaluate(node.expression, frame);
  if (ts.isElementAccessExpression(node)) return evaluate(node.argumentExpression, frame);
  return ts.isMemberName(node) || ts.isLiteralExpression(node) ? [frame.analysis.text(node.text)] : [];
}

/** The same as text. `undefined` is any key. */
export const keysAt = (node: TS.Node, frame: Frame): (string | undefined)[] => keysOf(keyAt(node, frame));

/** `helpers.format`, where `helpers` is a module or a namespace. */
export function isModuleMember(node: TS.Node, frame: Frame): boolean {
  const { analysis } = frame;
  const { ts } = analysis.project;
  if (!ts.isPropertyAccessExpression(node)) return false;
  // The holder is asked about first: a name's symbol costs nothing, and a member's takes type checking.
  const holder = node.expression;
  if (!ts.isIdentifier(holder) && !isModuleMember(holder, frame)) return false;
  const { ValueModule, Variable, Function } = ts.SymbolFlags;
  const flagsOf = (name: TS.Node): number => analysis.symbolOf(name)?.flags ?? 0;
  return !!(flagsOf(holder) & ValueModule && flagsOf(node) & (ValueModule | Variable | Function));
}

export function selfOf(node: TS.Node, frame: Frame): Value {
  const { ts } = frame.analysis.project;
  const owner = ts.findAncestor(
    node,
    (outer) => ts.isClassLike(outer) || (ts.isFunctionLike(outer) && !ts.isArrowFunction(outer)),
  );
  // An arrow function in a field of a foreign instance is called as a method is.
  const isField = ({ parent }: TS.Node): boolean =>
    ts.isPropertyDeclaration(parent) && parent.parent === owner;
  const value = (frame.enclosing((code) => code === owner) ?? frame.enclosing(isField))?.self.read() ?? [];
  return value.length ? value : foreign(siteAt(frame, node));
}

function access(node: TS.AccessExpression, frame: Frame): Value {
  const { ts } = frame.analysis.project;
  const known = knownFunctionAt(node, frame);
  if (known) return [known];
  if (isModuleMember(node, frame)) return narrowed(lookUp(node, frame), node, frame);
  const holders = evaluate(node.expression, frame);
  const isNamed = ts.isPropertyAccessExpression(node);
  const keys = keyAt(isNamed ? node.name : node, frame);
  const at = { ...siteAt(frame, node), isLookUp: !keys.includes(LISTED_KEY) && !keys.some(isSpelledOut) };
  const value = union(...keysOf(keys).map((key) => readThroughGetters(holders, key, at)));
  return isNamed || ts.isStringLiteralLike(node.argumentExpression) ? narrowed(value, node, frame) : value;
}

function binary(node: TS.BinaryExpression, frame: Frame): Value {
  const { project } = frame.analysis;
  const { SyntaxKind } = project.ts;
  const { kind } = node.operatorToken;
  const left = kind === SyntaxKind.EqualsToken ? [] : evaluate(node.left, frame);
  const right = evaluate(node.right, frame);
  const resultOf = (): Value => {
    switch (kind) {
      // No object is falsy, so `&&` never gives its left side's.
      case SyntaxKind.AmpersandAmpersandToken:
      case SyntaxKind.AmpersandAmpersandEqualsToken:
      case SyntaxKind.EqualsToken:
      case SyntaxKind.CommaToken:
        return right;
      case SyntaxKind.BarBarToken:
      case SyntaxKind.BarBarEqualsToken:
      case SyntaxKind.QuestionQuestionToken:
      case SyntaxKind.QuestionQuestionEqualsToken:
        return union(left, right);
      case SyntaxKind.PlusToken:
      case SyntaxKind.PlusEqualsToken:
        return frame.analysis.typeOf(node).flags & project.ts.TypeFlags.NumberLike
          ? [PRIMITIVE]
          : textOf(union(left, right));
      default:
        return [PRIMITIVE];
    }
  };
  const result = resultOf();
  if (kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment)
    assign(node.left, result, frame);
  return result;
}

function unary(node: TS.PrefixUnaryExpression | TS.PostfixUnaryExpression, frame: Frame): Value {
  const { SyntaxKind } = frame.analysis.project.ts;
  const isStep = node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
  if (isStep) assign(node.operand, [PRIMITIVE], frame);
  else evaluate(node.operand, frame);
  return [PRIMITIVE];
}

/** As a key, as in row[`name_${locale}`], a template has the type of each text that it may be. */
function template(node: TS.TemplateExpression, frame: Frame): Value {
  const parts = node.templateSpans.map(({ expression }) => evaluate(expression, frame));
  const [, ...spelledOut] = textOf(union(...parts));
  const isKey = frame.analysis.project.ts.isElementAccessExpression(node.parent);
  return [...(isKey ? foreign(siteAt(frame, node)) : [PRIMITIVE]), ...spelledOut];
}

/** A generator is the list of what it yields. */
function yielded(node: TS.YieldExpression, frame: Frame): Value {
  const value = node.expression ? evaluate(node.expression, frame) : [];
  const items = node.asteriskToken ? itemsOf(value, { frame, node }) : value;
  if (frame.activation) frame.build(frame.activation.code, 'list').cell.add(items);
  return foreign(siteAt(frame, node));
}

export function evaluate(node: TS.Expression, frame: Frame): Value {
  const { analysis } = frame;
  const { ts } = analysis.project;
  analysis.spend(1);
  if (ts.isIdentifier(node)) {
    const known = knownFunctionAt(node, frame);
    return known ? [known] : narrowed(lookUp(node, frame), node, frame);
  }
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return access(node, frame);
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return [analysis.text(node.text)];
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(node, frame);
  if (ts.isArrayLiteralExpression(node)) return arrayLiteral(node, frame);
  if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node))
    return invocation(node, frame);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return [closureOf(node, frame)];
  if (ts.isBinaryExpression(node)) return binary(node, frame);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return unary(node, frame);
  if (ts.isTemplateExpression(node)) return template(node, frame);
  if (ts.isYieldExpression(node)) return yielded(node, frame);
  if (ts.isAwaitExpression(node)) return awaited(analysis, evaluate(node.expression, frame));
  if (ts.isAsExpression(node) || ts.isTypeAssertionExpression(node))
    return cast(evaluate(node.expression, frame), siteAt(frame, node));
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  )
    return evaluate(node.expression, frame);
  if (ts.isConditionalExpression(node)) {
    evaluate(node.condition, frame);
    return union(evaluate(node.whenTrue, frame), evaluate(node.whenFalse, frame));
  }
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword)
    return selfOf(node, frame);
  if (ts.isOmittedExpression(node)) return [];
  node.forEachChild((child) => execute(child, frame));
  return foreign(siteAt(frame, node));
}
