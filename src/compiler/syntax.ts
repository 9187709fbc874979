// Small questions about syntax, and the one way in which the compiler changes a tree.
import type { NodePath, types as T } from '@babel/core';

export type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;
export type Lambda = T.ArrowFunctionExpression | T.FunctionExpression;

const TRANSPARENT = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
]);

/** Whether a node means just what its `expression` means at run time. */
export function isTransparent(node: T.Node): boolean {
  return TRANSPARENT.has(node.type);
}

/** Looks through parentheses and type assertions. */
export function unwrap(path: NodePath): NodePath {
  const inner = isTransparent(path.node) ? path.get('expression') : undefined;
  return inner && !Array.isArray(inner) ? unwrap(inner) : path;
}

/** The expression that gives this one its value: also looks past the counters that coverage puts first. */
export function valueOf(path: NodePath): NodePath {
  const inner = unwrap(path);
  const last = inner.isSequenceExpression() ? inner.get('expressions').at(-1) : undefined;
  return last ? valueOf(last) : inner;
}

export function isLambda(path: NodePath): path is NodePath<Lambda> {
  return path.isArrowFunctionExpression() || path.isFunctionExpression();
}

/** The name that a property or member is known by at build time. */
export function staticKey(key: T.Node, isComputed: boolean): string | undefined {
  if (key.type === 'Identifier') return isComputed ? undefined : key.name;
  if (key.type === 'BigIntLiteral') return String(BigInt(key.value));
  if (key.type === 'TemplateLiteral' && key.expressions.length === 0) return key.quasis[0]?.value.cooked;
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined;
}

export function isAssigned({ key, parent, parentPath }: NodePath): boolean {
  if (parentPath && isTransparent(parent)) return isAssigned(parentPath);
  if (key === 'left') return parent.type !== 'BinaryExpression' && parent.type !== 'LogicalExpression';
  if (key === 'value') return parentPath?.parent.type === 'ObjectPattern';
  return ['UpdateExpression', 'ArrayPattern', 'RestElement'].includes(parent.type);
}

const constancy = new WeakMap<Binding, boolean>();

/** Whether a variable is never assigned again. Babel 7.24 takes `count!++` and `(name as any) = ''` for reads. */
export function isConstant(binding: Binding): boolean {
  const answer = constancy.get(binding) ?? (binding.constant && !binding.referencePaths.some(isAssigned));
  constancy.set(binding, answer);
  return answer;
}

/** The names of modules that babel-plugin-macros takes for macros. */
const MACRO_MODULE = /[./]macro(\.c?js)?$/;

function isMacro({ path: { node, parent } }: Binding): boolean {
  if (parent.type === 'ImportDeclaration')
    return (
      MACRO_MODULE.test(parent.source.value) ||
      !!parent.attributes?.some(({ value }) => value.value === 'macro')
    );
  const [source] =
    node.type === 'VariableDeclarator' && node.init?.type === 'CallExpression' ? node.init.arguments : [];
  return source?.type === 'StringLiteral' && MACRO_MODULE.test(source.value);
}

/** A constant or an import, which Babel takes for none. Another macro has no value, and expects only to be called. */
export function hasOneValue(binding: Binding): boolean {
  return (binding.kind === 'module' || isConstant(binding)) && !isMacro(binding);
}

/** What a constant was initialised with, or the function declaration of that name. Anything else is itself. */
export function resolveConstant(path: NodePath, seen = new Set<NodePath>()): NodePath {
  const value = valueOf(path);
  const binding = value.isIdentifier() ? value.scope.getBinding(value.node.name) : undefined;
  if (!binding || !isConstant(binding) || seen.has(binding.path)) return value;
  const declared = binding.path;
  if (declared.isFunctionDeclaration()) return declared;
  if (!declared.isVariableDeclarator() || declared.node.id.type !== 'Identifier') return value;
  const init = declared.get('init');
  return init.hasNode() ? resolveConstant(init, seen.add(declared)) : value;
}

/** Whether an expression is certainly no function. */
export function isNeverFunction(path: NodePath): boolean {
  const value = resolveConstant(path);
  return (
    value.isLiteral() ||
    value.isObjectExpression() ||
    value.isArrayExpression() ||
    value.isClassExpression() ||
    isUndefined(value)
  );
}

export function isUndefined(path: NodePath): boolean {
  return path.isIdentifier({ name: 'undefined' }) && !path.scope.getBinding('undefined');
}

export function isInType(path: NodePath): boolean {
  return path.findParent((parent) => parent.isTSType() || parent.isFlowType()) !== null;
}

/** The paths around `path` that are inside `outer`, innermost first, starting with `path` itself. */
export function stepsUpTo(outer: NodePath, path: NodePath): NodePath[] {
  const steps: NodePath[] = [];
  for (let step: NodePath | null = path; step && step.node !== outer.node; step = step.parentPath) {
    steps.push(step);
  }
  return steps;
}

/** Every comment on or under these nodes. */
export function commentsIn(nodes: T.Node[], t: typeof T): Set<T.Comment> {
  const comments = new Set<T.Comment>();
  for (const root of nodes) {
    t.traverseFast(root, ({ leadingComments, innerComments, trailingComments }) => {
      for (const list of [leadingComments, innerComments, trailingComments]) {
        list?.forEach((comment) => comments.add(comment));
      }
    });
  }
  return comments;
}

/** The parameters that take arguments: all but TypeScript's `this`. */
export function parametersOf(fn: NodePath<T.Function>): NodePath[] {
  return fn.get('params').filter((parameter) => !parameter.isIdentifier({ name: 'this' }));
}

/** A function's own `return` statements, not those of functions inside it. */
function returnsOf(fn: NodePath<T.Function>): NodePath<T.ReturnStatement>[] {
  const returns: NodePath<T.ReturnStatement>[] = [];
  fn.get('body').traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: (statement) => void returns.push(statement),
  });
  return returns;
}

/** The expressions that a function returns. */
export function resultsOf(fn: NodePath<T.Function>): NodePath[] {
  const body = fn.get('body');
  if (!body.isBlockStatement()) return [body];
  return returnsOf(fn).flatMap((statement) => {
    const argument = statement.get('argument');
    return argument.hasNode() ? [argument] : [];
  });
}

/**
 * Puts a node in a path's place. Unlike `replaceWith` it leaves scopes and queues alone, so what was read
 * earlier stays true and the cost does not grow with the file. One crawl at the end brings them up to date.
 */
export function put(path: NodePath, node: T.Node): void {
  if (path.container === null || path.key === null) throw new Error('Cannot replace a detached node');
  Reflect.set(path.container, path.key, node);
  path.node = node;
}

/** Gives a generated node the location of the code that it stands for, for source maps and coverage. */
export function locatedAt<Generated extends T.Node>(original: T.Node, node: Generated): Generated {
  // An identifier's location carries its name, which a source map would then give to this node.
  node.loc = original.loc && { ...original.loc, identifierName: undefined };
  return node;
}
