// A field that `select` skips may have been the only one to handle a promise that the function has made.
// Node ends the process at an unhandled rejection, so the runtime is shown what such a field would have used.
import type { NodePath, types as T } from '@babel/core';
import { isDeclaredAt, isWithin, tiesOf } from '../captures.js';
import { type Binding, isConstant, parametersOf, valueOf } from '../syntax.js';

/** Whether a variable is certainly a primitive or a function. */
function holdsNoPromise(binding: Binding): boolean {
  const { path } = binding;
  if (!isConstant(binding)) return false;
  if (path.isFunctionDeclaration()) return true;
  if (!path.isVariableDeclarator() || path.node.id.type !== 'Identifier') return false;
  const init = path.get('init');
  const value = init.hasNode() ? valueOf(init) : undefined;
  return (
    !!value &&
    (value.isLiteral() || value.isBinaryExpression() || value.isUnaryExpression() || value.isFunction())
  );
}

/** The names of the function's own variables that `code` uses, directly or through one another. */
export function variablesBehind(code: NodePath, fn: NodePath<T.Function>): string[] {
  // The model and the context are the caller's, and so are the promises in them.
  const given = new Set<T.Node>(parametersOf(fn).map(({ node }) => node));
  const reached = new Set<Binding>();
  const reach = (from: NodePath): void => {
    for (const use of tiesOf(from).uses) {
      const binding = use.scope.getBinding(use.node.name);
      if (!binding || reached.has(binding) || given.has(binding.identifier)) continue;
      if (!isWithin(binding.scope.path, fn) || isWithin(binding.scope.path, from)) continue;
      reached.add(binding);
      const { path } = binding;
      if (path.isFunctionDeclaration()) reach(path);
      const init = path.isVariableDeclarator() ? path.get('init') : undefined;
      if (init?.hasNode()) reach(init);
      for (const assignment of binding.constantViolations)
        if (assignment.isAssignmentExpression()) reach(assignment.get('right'));
    }
  };
  reach(code);
  const isVisible = (binding: Binding): boolean =>
    code.parentPath?.scope.getBinding(binding.identifier.name) === binding &&
    (binding.kind === 'var' || isDeclaredAt(binding, code));
  return [...reached].flatMap((binding) =>
    isVisible(binding) && !holdsNoPromise(binding) ? binding.identifier.name : [],
  );
}
