// Where the project calls one of its functions.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { referentOf } from '../typescript/syntax.js';
import { ourFunctionAt } from './package.js';
import { subclassesOf } from './uses.js';
import { remember } from '../memo.js';

interface Index {
  /** By their text, since to look each one up would take as long as type checking. */
  names: Map<string, TS.Identifier[]>;
  callers: Map<TS.Node, TS.CallExpression[]>;
}

function indexOf({ ts, program }: Project): Index {
  const names = new Map<string, TS.Identifier[]>();
  const visit = (node: TS.Node): void => {
    if (ts.isIdentifier(node)) remember(names, node.text, () => []).push(node);
    if (ts.isImportClause(node) && node.name) remember(names, 'default', () => []).push(node.name);
    if (!ts.isTypeNode(node)) node.forEachChild(visit);
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  return { names, callers: new Map() };
}

/** The name that a function is called by. A framework calls a decorated one, so that has none. */
function nameOf(project: Project, fn: TS.FunctionLikeDeclaration): TS.Identifier | undefined {
  const { ts } = project;
  const { parent } = fn;
  const isHelper = ts.isCallExpression(parent) && ourFunctionAt(project, parent.expression) === 'impl_helper';
  const holder = ts.isExpression(fn) ? (isHelper ? parent.parent : parent) : fn;
  if (ts.isAccessor(fn) || (ts.canHaveDecorators(holder) && ts.getDecorators(holder))) return undefined;
  const isNamed = [
    ts.isVariableDeclaration,
    ts.isFunctionDeclaration,
    ts.isMethodDeclaration,
    ts.isPropertyDeclaration,
    ts.isPropertyAssignment,
  ].some((is) => is(holder));
  return isNamed ? holder.forEachChild((child) => (ts.isIdentifier(child) ? child : undefined)) : undefined;
}

/** Whether a member of the same name is a library's, or has code of its own that `owner` does not override. */
function isUnrelated(project: Project, member: TS.Declaration, owner: TS.Node): boolean {
  const { ts } = project;
  if (member.getSourceFile().isDeclarationFile || ts.isObjectLiteralElement(member)) return true;
  return ts.isClassElement(member) && !subclassesOf(project, member.parent).some((each) => each === owner);
}

function find(project: Project, { names }: Index, fn: TS.FunctionLikeDeclaration): TS.CallExpression[] {
  const { ts } = project;
  const own = nameOf(project, fn);
  const declarations = own && referentOf(project, own)?.declarations;
  if (!own || !declarations) return [];
  const isMember = ts.isClassElement(own.parent) || ts.isObjectLiteralElement(own.parent);
  const texts = new Set(isMember ? [own.text] : [own.text, 'default']);
  const calls: TS.CallExpression[] = [];
  for (const text of texts) {
    for (const name of names.get(text) ?? []) {
      const { parent } = name;
      const use = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
      const call = ts.isCallExpression(use.parent) && use.parent.expression === use ? use.parent : undefined;
      const found = referentOf(project, use)?.declarations ?? [];
      if (!found.some((each) => declarations.includes(each))) {
        // A call through an interface, a base class or `any` may lead to a method all the same.
        const isElsewhere = found.some((each) => isUnrelated(project, each, own.parent.parent));
        if (isMember && ((call && use !== name && !isElsewhere) || ts.isBindingElement(parent))) return [];
      } else if (call) calls.push(call);
      else if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isImportClause(parent))
        texts.add(parent.name?.text ?? text);
      else if (!declarations.some((each) => each === parent) && !ts.isExportAssignment(parent)) return [];
    }
  }
  return [...new Set(calls)];
}

const indexes = new WeakMap<TS.Program, Index>();

/** Every call of a function. There are none if it is also handed on, since it may then be called from anywhere. */
export function callersOf(project: Project, fn: TS.FunctionLikeDeclaration): TS.CallExpression[] {
  const index = remember(indexes, project.program, () => indexOf(project));
  return remember(index.callers, fn, () => find(project, index, fn));
}
