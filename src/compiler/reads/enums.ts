// The file's own enums, which Babel's scopes do not show.
import type { NodePath, types as T } from '@babel/core';
import { isAssigned, isTransparent, staticKey, unwrap } from '../syntax.js';

type Enum = Map<string, string | number | undefined>;

/** Whether code sets or deletes a property of an expression. */
export function isChangedAt({ key, parent, parentPath }: NodePath): boolean {
  if (!parentPath) return false;
  if (isTransparent(parent)) return isChangedAt(parentPath);
  if (key === 0 && parentPath.isCallExpression()) {
    const callee = parentPath.get('callee');
    return ['Object.assign', 'Object.defineProperty', 'Reflect.set'].some((name) =>
      callee.matchesPattern(name),
    );
  }
  return (
    key === 'object' &&
    (isAssigned(parentPath) || !!parentPath.parentPath?.isUnaryExpression({ operator: 'delete' }))
  );
}

function declarationsIn(block: NodePath, name: string): NodePath<T.TSEnumDeclaration>[] {
  const statements = Array.isArray(Reflect.get(block.node, 'body')) ? [block.get('body')].flat() : [];
  return statements.flatMap((statement) => {
    const [declared] = statement.isExportNamedDeclaration()
      ? [statement.get('declaration')].flat()
      : [statement];
    return declared?.isTSEnumDeclaration() && declared.node.id.name === name ? [declared] : [];
  });
}

/** A member whose value is computed is `undefined`. */
function membersOf(declaration: NodePath<T.TSEnumDeclaration>): Enum {
  const members: Enum = new Map();
  let next: number | undefined = 0;
  declaration.traverse({
    TSEnumMember(member) {
      const written = member.get('initializer');
      const node = written.hasNode() ? unwrap(written).node : undefined;
      const literal =
        node?.type === 'StringLiteral' || node?.type === 'NumericLiteral' ? node.value : undefined;
      const value = node ? literal : next;
      members.set(staticKey(member.node.id, false) ?? '', value);
      next = typeof value === 'number' ? value + 1 : undefined;
    },
  });
  return members;
}

const known = new WeakMap<T.Node, Enum | undefined>();

/** The enum that an identifier names, unless the file changes it or declares it in several parts. */
export function enumOf(path: NodePath): Enum | undefined {
  if (!path.isIdentifier()) return undefined;
  const { name } = path.node;
  const binding = path.scope.getBinding(name);
  if (binding && !binding.path.isTSEnumDeclaration()) return undefined;
  const block = path.find((step) => declarationsIn(step, name).length > 0);
  const [declaration, more] = block ? declarationsIn(block, name) : [];
  if (!block || !declaration || more || declaration.node.declare) return undefined;
  if (!known.has(declaration.node)) {
    let isChanged = false;
    block.traverse({ Identifier: (use) => void (isChanged ||= use.node.name === name && isChangedAt(use)) });
    known.set(declaration.node, isChanged ? undefined : membersOf(declaration));
  }
  return known.get(declaration.node);
}
