// The checker keeps `T` in the type of a `T | null` that has tested as absent, since T might be `null` too.
import type TS from 'typescript';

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

/** `value == null ? value : ...` and `if (!value) return value`, where nothing can come between test and use. */
export function isAbsentAt(ts: typeof TS, name: TS.Identifier): boolean {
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
