// What the rest of the project does with a module's variable, or with a class.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { referentOf } from '../typescript/syntax.js';
import { COLLECTION_METHODS } from './calls/collections.js';
import { remember } from '../memo.js';
import { isPrimitive } from './values/types.js';

interface Use {
  /** The name, with all that is read off it: `cache.get(id).rows`. */
  path: TS.Node;
  role: 'changed' | 'handed on' | 'returned';
}

interface Index {
  uses: Map<TS.Symbol, Use[]>;
  subclasses: Map<TS.Node, TS.ClassLikeDeclaration[]>;
}

/** The expression around a node that may have its value, or a part of it. */
function carrierOf(ts: typeof TS, node: TS.Node): TS.Node | undefined {
  const { parent } = node;
  const { BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken } = ts.SyntaxKind;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? undefined : parent;
  if (ts.isBinaryExpression(parent))
    return [BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken].includes(parent.operatorToken.kind)
      ? parent
      : undefined;
  return ts.isExpression(parent) && 'expression' in parent && parent.expression === node ? parent : undefined;
}

function isCollectionMethod(ts: typeof TS, node: TS.Node): boolean {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee)) return false;
  return [...COLLECTION_METHODS.values()].some((methods) => methods.has(callee.name.text));
}

function isAssigned(ts: typeof TS, node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return (
      parent.left === node && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment
    );
  }
  if (
    ts.isForOfStatement(parent) ||
    ts.isPostfixUnaryExpression(parent) ||
    ts.isPrefixUnaryExpression(parent)
  )
    return true;
  const mayBePattern =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent);
  return mayBePattern && !ts.isFunctionLike(parent) && isAssigned(ts, parent);
}

function useOf(ts: typeof TS, name: TS.Identifier): Use | undefined {
  let path: TS.Node = name;
  for (let outer = carrierOf(ts, path); outer; outer = carrierOf(ts, outer)) {
    path = outer;
    if (isCollectionMethod(ts, path)) return { path, role: 'changed' };
  }
  const { parent } = path;
  if (isAssigned(ts, path)) return { path, role: 'changed' };
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return { path, role: 'returned' };
  const isAlias =
    ts.isBinaryExpression(parent) ||
    (ts.hasOnlyExpressionInitializer(parent) &&
      !ts.isPropertyAssignment(parent) &&
      parent.initializer === path);
  return isAlias || ts.isCallOrNewExpression(parent) ? { path, role: 'handed on' } : undefined;
}

function indexOf(project: Project): Index {
  const { ts, program } = project;
  const index: Index = { uses: new Map(), subclasses: new Map() };
  const note = (name: TS.Node, use: Use): void => {
    const symbol = referentOf(project, name);
    if (!symbol) return;
    const isNamespace =
      symbol.flags & ts.SymbolFlags.ValueModule && ts.isPropertyAccessExpression(name.parent);
    if (isNamespace) note(name.parent, use);
    else remember(index.uses, symbol, () => []).push(use);
  };
  const visit = (node: TS.Node): void => {
    const use = ts.isIdentifier(node) && useOf(ts, node);
    if (use) note(node, use);
    if (!ts.isTypeNode(node)) node.forEachChild(visit);
    if (!ts.isClassLike(node)) return;
    const bases = node.heritageClauses?.flatMap(({ types }) => types) ?? [];
    for (const base of bases.flatMap(
      ({ expression }) => referentOf(project, expression)?.valueDeclaration ?? [],
    ))
      remember(index.subclasses, base, () => []).push(node);
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  return index;
}

const indexes = new WeakMap<TS.Program, Index>();
const indexFor = (project: Project): Index => remember(indexes, project.program, () => indexOf(project));

/** The function that a node stands in, if it has a name to be called by. */
function functionNameAround(project: Project, node: TS.Node): TS.Symbol | undefined {
  const { ts } = project;
  const fn = ts.findAncestor(node.parent, ts.isFunctionLike);
  const name = fn && ts.getNameOfDeclaration(fn);
  return name && referentOf(project, name);
}

/** The places that may change a variable or what it holds, also through a function that returns it. */
export function changesOf(project: Project, variable: TS.Symbol): TS.Node[] {
  const names = new Set([variable]);
  const changes: TS.Node[] = [];
  for (const name of names) {
    for (const { path, role } of indexFor(project).uses.get(name) ?? []) {
      if (role !== 'changed' && isPrimitive(project, project.checker.getTypeAtLocation(path))) continue;
      const getter = role === 'returned' && functionNameAround(project, path);
      if (getter) names.add(getter);
      else if (role !== 'returned') changes.push(path);
    }
  }
  return changes;
}

/** The classes that extend or implement one, at any remove. */
export function subclassesOf(project: Project, base: TS.Node): TS.ClassLikeDeclaration[] {
  const { subclasses } = indexFor(project);
  const found = new Set(subclasses.get(base));
  for (const subclass of found) subclasses.get(subclass)?.forEach((further) => found.add(further));
  return [...found];
}
