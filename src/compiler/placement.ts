// Puts an expansion where its declaration stood, and its hoisted functions in the same scope.
import type { NodePath, types as T } from '@babel/core';
import type { Call } from './calls.js';
import type { Hoisted } from './changes.js';
import { blockOf } from './hoist.js';
import { locatedAt, put, stepsUpTo } from './syntax.js';
import type { Unit } from './unit.js';

/** The statement or arrow body that functions can go in front of and still see all that the call sees. */
function anchorOf(call: NodePath): NodePath | undefined {
  const anchor = call.find(
    (path) =>
      (path.isStatement() && path.inList) ||
      (path.key === 'body' && path.parent.type === 'ArrowFunctionExpression'),
  );
  if (!anchor || anchor.parentPath?.scope.block !== call.scope.block) return undefined;
  return stepsUpTo(anchor, call).some(({ parent }) => parent.type === 'WithStatement') ? undefined : anchor;
}

/** Replaces a declaration. The functions are inserted later, by `insertHoisted`. */
export function replaceCall(call: Call, expansion: T.Expression, functions: T.Statement[], unit: Unit): void {
  const { t } = unit;
  const { path, reference } = call;
  reference.from.expanded.add(reference.identifier);
  const replace = (node: T.Expression, hoisted?: Hoisted): void => {
    unit.changes.calls.push({ original: path.node, key: path.key, expansion: node, hoisted });
    // The user's comments go first, since an annotation must be next to the call that it marks.
    node.leadingComments = [...(path.node.leadingComments ?? []), ...(node.leadingComments ?? [])];
    t.inheritTrailingComments(node, path.node);
    put(path, node);
  };
  locatedAt(path.node, expansion);
  if (functions.length === 0) return replace(expansion);

  // Babel caches paths and scopes by node, so moved code is copied. One copy keeps shared comments shared.
  const block = t.cloneNode(t.blockStatement([...functions, t.returnStatement(expansion)]));
  const returned = block.body.at(-1);
  const anchor = unit.options.inPlace ? undefined : anchorOf(path);
  if (anchor && returned?.type === 'ReturnStatement' && returned.argument) {
    const waiting = unit.hoisted.get(anchor) ?? [];
    const copies = block.body.slice(0, -1);
    for (const statement of copies) waiting.push(statement);
    unit.hoisted.set(anchor, waiting);
    replace(returned.argument, { functions: copies, anchor: anchor.node, parent: anchor.parent });
  } else {
    // A class property or a parameter's default has no statements of its own to stand among.
    replace(t.callExpression(t.arrowFunctionExpression([], block), []));
  }
}

/** Rebuilds each list of statements once, so that the cost does not grow with the square of a file. */
export function insertHoisted({ t, hoisted }: Unit): void {
  const lists = new Set<T.Node[]>();
  const before = new Map<T.Node, T.Statement[]>();
  for (const [{ container, node, parent }, functions] of hoisted) {
    if (Array.isArray(container)) {
      lists.add(container);
      before.set(node, functions);
    } else if (parent.type === 'ArrowFunctionExpression') {
      parent.body = blockOf(parent.body, t);
      parent.body.body.unshift(...functions);
      parent.expression = false;
    }
  }
  for (const list of lists) {
    for (const statement of list.splice(0)) {
      const functions = before.get(statement);
      const previous = list.at(-1);
      // A doc comment also trails the statement above, where it would now be printed too early.
      if (functions && previous) {
        previous.trailingComments = previous.trailingComments?.filter(
          (comment) => comment.loc?.start.line === previous.loc?.end.line,
        );
      }
      for (const node of functions ?? []) list.push(node);
      list.push(statement);
    }
  }
}
