// What the conditions on the way to a name have ruled out.
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import type { Frame } from '../values/frame.js';
import { narrow } from '../values/narrowing.js';
import { isOpaque } from '../values/types.js';
import type { Value } from '../values/things.js';
import { isConstant } from './variables.js';

/** Whether a test comes out one way only if a variable holds no object. */
function showsAbsence(ts: typeof TS, test: TS.Expression, outcome: boolean, name: string): boolean {
  const { SyntaxKind: Kind } = ts;
  if (ts.isIdentifier(test)) return !outcome && test.text === name;
  if (ts.isParenthesizedExpression(test)) return showsAbsence(ts, test.expression, outcome, name);
  if (ts.isPrefixUnaryExpression(test))
    return test.operator === Kind.ExclamationToken && showsAbsence(ts, test.operand, !outcome, name);
  if (!ts.isBinaryExpression(test)) return false;
  const { left, operatorToken, right } = test;
  if (operatorToken.kind === (outcome ? Kind.BarBarToken : Kind.AmpersandAmpersandToken))
    return [left, right].every((side) => showsAbsence(ts, side, outcome, name));
  const comparisons = outcome ? ['==', '==='] : ['!=', '!=='];
  return (
    comparisons.includes(operatorToken.getText()) &&
    left.getText() === name &&
    /^(null|undefined)$/.test(right.getText())
  );
}

/**
 * `value == null ? value : ...` and `if (!value) return value`, where nothing can come between test and use.
 * The checker keeps the `T` of a `T | null` there, since T might be `null` too.
 */
function isAbsentAt(ts: typeof TS, name: TS.Identifier): boolean {
  const { parent } = name;
  if (ts.isConditionalExpression(parent))
    return (
      name !== parent.condition && showsAbsence(ts, parent.condition, name === parent.whenTrue, name.text)
    );
  if (!ts.isReturnStatement(parent)) return false;
  const branch = ts.isBlock(parent.parent) && parent.parent.statements.length === 1 ? parent.parent : parent;
  const choice = branch.parent;
  return (
    ts.isIfStatement(choice) &&
    showsAbsence(ts, choice.expression, branch === choice.thenStatement, name.text)
  );
}

/** After `let value;` the checker goes by what each assignment claims, and not by a test. */
function isUntypedLet(project: Project, { valueDeclaration: declaration }: TS.Symbol): boolean {
  if (!declaration || !project.ts.isVariableDeclaration(declaration)) return false;
  return !declaration.type && !isConstant(project, declaration);
}

/** Whether a field is read off the one known object that there is. Asking the checker would only cost time. */
function isSettled(project: Project, [only, other]: Value, node: TS.Node): boolean {
  const isVague = only?.kind === 'foreign' && (!only.type || isOpaque(project, only.type));
  return !other && !isVague && project.ts.isPropertyAccessExpression(node.parent);
}

/** The values of a variable or a field that are possible where it is used. */
export function narrowed(value: Value, node: TS.Node, { analysis }: Frame): Value {
  const { project } = analysis;
  const { ts, checker } = project;
  if (!value.some((thing) => 'cell' in thing) || isSettled(project, value, node)) return value;
  if (ts.isIdentifier(node) && isAbsentAt(ts, node)) return [];
  const symbol = analysis.symbolOf(node);
  if (!symbol) return value;
  const declared = checker.getTypeOfSymbol(symbol);
  const mayNarrow = declared.isUnion() || (isOpaque(project, declared) && !isUntypedLet(project, symbol));
  return mayNarrow ? narrow(analysis, value, declared, analysis.typeOf(node)) : value;
}
