// Questions about the user's source text.
import type TS from 'typescript';
import type { Project } from './project.js';

/** The expression inside what changes neither its value nor where it came from. */
export function unwrap({ ts }: Project, node: TS.Expression): TS.Expression {
  let inner = node;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isNonNullExpression(inner) ||
    ts.isAsExpression(inner) ||
    ts.isSatisfiesExpression(inner) ||
    ts.isAwaitExpression(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** The expression that gives a declaration its value. */
export function valueOf(project: Project, declaration: TS.Node): TS.Expression | undefined {
  const { ts } = project;
  let value: TS.Expression | undefined;
  if (ts.isExportAssignment(declaration)) value = declaration.expression;
  else if (ts.isShorthandPropertyAssignment(declaration)) value = declaration.name;
  else if (ts.isClassDeclaration(declaration)) value = declaration.heritageClauses?.[0]?.types[0]?.expression;
  else if (
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration) ||
    ts.isPropertyDeclaration(declaration)
  ) {
    value = declaration.initializer;
  }
  return value && unwrap(project, value);
}

export function resolveAlias({ ts, checker }: Project, symbol: TS.Symbol): TS.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What a name or a path refers to, through imports. */
export function referentOf(project: Project, node: TS.Node): TS.Symbol | undefined {
  const { ts, checker } = project;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
  return symbol && resolveAlias(project, symbol);
}

/** The sides of `a ? b : c`, `a ?? b` and `a || b`, one of which is the value. */
export function branchesOf({ ts }: Project, node: TS.Node): TS.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return [];
  const { kind } = node.operatorToken;
  const isChoice = kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken;
  return isChoice ? [node.left, node.right] : [];
}

/** The nodes of one kind in a file, outermost first. A declaration file has no code, so it has none. */
export function nodesIn<Kind extends TS.Node>(
  file: TS.SourceFile,
  is: (node: TS.Node) => node is Kind,
): Kind[] {
  const found: Kind[] = [];
  const visit = (node: TS.Node): void => {
    if (is(node)) found.push(node);
    node.forEachChild(visit);
  };
  if (!file.isDeclarationFile) visit(file);
  return found;
}

export function returnedBy({ ts }: Project, fn: TS.SignatureDeclaration): TS.Expression[] {
  const body = 'body' in fn ? fn.body : undefined;
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];
  const returned: TS.Expression[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(node.expression);
    else if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  visit(body);
  return returned;
}

export function isBuiltIn({ program }: Project, declaration: TS.Node): boolean {
  return program.isSourceFileDefaultLibrary(declaration.getSourceFile());
}

/** The whole declaration, for a name in a destructuring pattern. */
export function rootOf({ ts }: Project, declaration: TS.Node): TS.Node {
  return ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
}

/** There, types are not yet those of the caller. */
export function isInGenericFunction({ ts }: Project, node: TS.Node): boolean {
  return !!ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) && !!outer.typeParameters);
}

/** The property that `{ key: name }` takes out of an object. */
export function destructuredProperty(
  { checker }: Project,
  element: TS.BindingElement,
): TS.Symbol | undefined {
  const key = element.propertyName ?? element.name;
  if (element.dotDotDotToken || !('text' in key)) return undefined;
  return checker.getTypeAtLocation(element.parent).getProperty(key.text);
}

/** Whether a class or a property has a decorator whose text matches. */
export function hasDecorator({ ts }: Project, symbol: TS.Symbol | undefined, pattern: RegExp): boolean {
  return !!symbol?.declarations?.some(
    (node) =>
      ts.canHaveDecorators(node) && ts.getDecorators(node)?.some((each) => pattern.test(each.getText())),
  );
}
