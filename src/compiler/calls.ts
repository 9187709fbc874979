import type { NodePath, types as T } from '@babel/core';
import { MACROS, type Reference, TYPES, VALUES } from './imports.js';
import { declarationName, toIdentifier } from './names.js';
import { isTransparent, unwrap, valueOf } from './syntax.js';
import type { Unit } from './unit.js';

/** A call of a macro: one declaration, before it is read. */
export interface Call {
  path: NodePath<T.CallExpression>;
  reference: Reference;
  /** A valid identifier, which the names of its classes and hoisted functions start with. */
  name: string;
  /** Whether another declaration stands inside it. Nothing may then be moved out of this one. */
  hasInner: boolean;
}

/** `(0, name)`, which is how other compilers write a call of an import. */
function isIndirect(path: NodePath): path is NodePath<T.SequenceExpression> {
  const [first, ...rest] = path.isSequenceExpression() ? path.node.expressions : [];
  return first?.type === 'NumericLiteral' && rest.length === 1;
}

/** The call of which an expression is the callee. */
export function callOf(callee: NodePath): NodePath<T.CallExpression> | undefined {
  const { parentPath } = callee;
  if (parentPath && (isTransparent(parentPath.node) || isIndirect(parentPath))) return callOf(parentPath);
  return callee.key === 'callee' && parentPath?.isCallExpression() ? parentPath : undefined;
}

/** The use of our function `name` that an expression calls, if it is such a call. */
export function referenceCalledBy(path: NodePath, name: string, unit: Unit): Reference | undefined {
  if (!path.isCallExpression()) return undefined;
  const callee = unwrap(path.get('callee'));
  const reference = unit.references.get((isIndirect(callee) ? valueOf(callee) : callee).node);
  return reference?.name === name ? reference : undefined;
}

/** A file's declarations, in source order, but each after those inside it. Reports other uses of a macro. */
export function findCalls(unit: Unit): Call[] {
  const calls = new Map<T.Node, Call>();
  for (const reference of unit.references.values()) {
    const { name: imported, path: callee } = reference;
    const path = callOf(callee);
    if (imported === 'impl_helper' && path?.node.arguments.length === 1) {
      calls.set(path.node, { path, reference, name: declarationName(path) ?? 'helper', hasInner: false });
    }
    if (VALUES.has(imported) || TYPES.has(imported)) continue;
    if (!MACROS.has(imported)) {
      unit.diagnostics.report('UNKNOWN_IMPORT', callee, imported);
    } else if (!path) {
      // Babel records `export { name }` twice: as the statement, and as the name in it.
      if (!callee.isStatement()) unit.diagnostics.report('NOT_CALLED', callee, imported);
    } else {
      const name = toIdentifier(
        declarationName(path) ?? (imported === 'impl_dto' ? 'Dto' : 'mapper'),
        unit.t,
      );
      unit.names.reserve(name);
      calls.set(path.node, { path, reference, name, hasInner: false });
    }
  }
  const depths = new Map<Call, number>();
  for (const call of calls.values()) {
    const outers = call.path
      .getAncestry()
      .flatMap(({ node }) => (node === call.path.node ? [] : (calls.get(node) ?? [])));
    for (const outer of outers) outer.hasInner = true;
    depths.set(call, outers.length);
  }
  return [...depths].sort(([, a], [, b]) => b - a).map(([call]) => call);
}
