// Decides whether a piece of a declaration can move out of it, and what it must then be passed.
import type { NodePath, types as T, Visitor } from '@babel/core';
import { type Binding, isConstant, isInType, stepsUpTo } from './syntax.js';

/** What code takes from the place where it stands, other than variables. */
export interface Ties {
  /** `this`, `arguments`, `super` or `new.target`, of the code's own function or one outside it. */
  receiver: boolean;
  /** `await` or `yield`, of the function around it. */
  suspension: boolean;
  /** Variables that Babel's scopes do not show: `eval`, `with`, enums, and a function used outside its block. */
  hiddenScope: boolean;
  uses: NodePath<T.Identifier | T.JSXIdentifier>[];
}

interface Search extends Ties {
  root: NodePath;
  /** The names of the functions that are declared in a block, which sloppy code can use outside it. */
  blockFunctions: Set<string>;
}

/** Whether the search passed through such a node on its way from the root down to `path`. */
function passes(
  path: NodePath,
  root: NodePath,
  test: (ancestor: NodePath, child: NodePath) => boolean,
): boolean {
  return stepsUpTo(root, path)
    .slice(0, -1)
    .some((child) => !!child.parentPath && test(child.parentPath, child));
}

/** A computed key and a decorator belong to the code around the member. */
function isInside(child: NodePath): boolean {
  return child.key !== 'key' && child.listKey !== 'decorators';
}

function bindsReceiver(ancestor: NodePath, child: NodePath): boolean {
  const isMember =
    ancestor.isClassProperty() || ancestor.isClassPrivateProperty() || ancestor.isStaticBlock();
  return isInside(child) && (isMember || (ancestor.isFunction() && !ancestor.isArrowFunctionExpression()));
}

function note(path: NodePath, search: Search): void {
  const { node } = path;
  const isReceiver =
    node.type === 'ThisExpression' ||
    node.type === 'Super' ||
    (node.type === 'MetaProperty' && node.meta.name === 'new') ||
    (node.type === 'JSXIdentifier' && node.name === 'this');
  if (isReceiver) {
    search.receiver ||= !passes(path, search.root, bindsReceiver);
  } else if (node.type === 'AwaitExpression' || node.type === 'YieldExpression') {
    const isOwn =
      search.root.isFunction() ||
      passes(path, search.root, (outer, child) => outer.isFunction() && isInside(child));
    search.suspension ||= !isOwn;
  } else if (node.type === 'WithStatement' || node.type === 'TSEnumDeclaration') {
    search.hiddenScope = true;
  } else if (node.type === 'FunctionDeclaration') {
    if (node.id && !path.parentPath?.parentPath?.isFunction()) search.blockFunctions.add(node.id.name);
  } else if (isVariable(path)) {
    if (path.node.name === 'arguments') search.receiver ||= !passes(path, search.root, bindsReceiver);
    if (path.node.name === 'eval') search.hiddenScope = true;
    search.uses.push(path);
  }
}

function isVariable(path: NodePath): path is NodePath<T.Identifier | T.JSXIdentifier> {
  const isUse: boolean = path.isReferencedIdentifier();
  const isTarget: boolean = path.isBindingIdentifier();
  return (isUse || isTarget) && !isInType(path);
}

const SEARCH: Visitor<Search> = { enter: note };

export function tiesOf(root: NodePath): Ties {
  const search: Search = {
    root,
    receiver: false,
    suspension: false,
    hiddenScope: false,
    uses: [],
    blockFunctions: new Set(),
  };
  note(root, search);
  root.traverse(SEARCH, search);
  search.hiddenScope ||= search.uses.some(({ node: { name }, scope }) => {
    const declared = search.blockFunctions.has(name) && scope.getBinding(name)?.path;
    return declared !== false && !(declared?.isFunctionDeclaration() && isWithin(declared, root));
  });
  return search;
}

export function isWithin(path: NodePath, ancestor: NodePath): boolean {
  return path.find(({ node }) => node === ancestor.node) !== null;
}

/** Whether a variable has its one and only value whenever `place` runs, so that a copy is as good. */
export function isSettledAt(binding: Binding, place: NodePath): boolean {
  return isConstant(binding) && isDeclaredAt(binding, place);
}

/** Whether a variable's declaration has run whenever `place` does. */
export function isDeclaredAt(binding: Binding, place: NodePath): boolean {
  if (binding.kind === 'hoisted' || binding.kind === 'local' || binding.kind === 'module') return true;
  const declaration = binding.path.isVariableDeclarator() ? binding.path.parentPath : null;
  const holders = declaration ? [binding.path, declaration] : [binding.path];
  for (let step: NodePath | null = place; step; step = step.parentPath) {
    const { key, container, parent } = step;
    // A parameter, or the variable of a loop or a catch, is set before the body runs.
    if (key === 'body' && (parent === binding.scope.block || parent === binding.path.node)) {
      if (binding.kind === 'param' || binding.path.isCatchClause() || declaration?.parent === parent)
        return true;
    }
    // A function declaration may be called before the lines above it have run.
    if (step.isFunctionDeclaration()) return false;
    if (holders.some((holder) => holder.container === container && Number(holder.key) < Number(key)))
      return true;
  }
  return false;
}

/** A class has private names and is strict, and a directive applies to all that is under it. */
function setsRules({ node }: NodePath): boolean {
  const hasDirective = node.type === 'BlockStatement' && node.directives.length > 0;
  return hasDirective || node.type === 'ClassExpression' || node.type === 'ClassDeclaration';
}

/**
 * The variables of `declaration` that `code` uses, in declared order. They become its parameters once it is
 * hoisted out. `undefined` if hoisting could change what it means.
 */
export function capturesOf(code: NodePath, declaration: NodePath): Binding[] | undefined {
  const { receiver, suspension, hiddenScope, uses } = tiesOf(code);
  if (receiver || suspension || hiddenScope) return undefined;
  if (stepsUpTo(declaration, code).slice(1).some(setsRules)) return undefined;
  const captures = new Set<Binding>();
  for (const use of uses) {
    const binding = use.scope.getBinding(use.node.name);
    if (!binding || captures.has(binding)) continue;
    const owner = binding.scope.path;
    if (isWithin(owner, code)) {
      // A function that calls itself by name would lose the name.
      if (binding.kind === 'local' && owner.node === code.node && use.key !== 'id') return undefined;
    } else if (isWithin(owner, declaration)) {
      // A parameter's default can see a variable that the lambda's body declares again.
      const isRedeclared = code.isFunction() && code.scope.hasOwnBinding(use.node.name);
      if (isRedeclared || !isSettledAt(binding, code)) return undefined;
      captures.add(binding);
    }
  }
  return [...captures].sort((a, b) => (a.identifier.start ?? 0) - (b.identifier.start ?? 0));
}
