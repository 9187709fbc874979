// Objects and classes of the file whose members are keys or functions, and that nothing can change.
import type { NodePath } from '@babel/core';
import { type Binding, isInType, isTransparent, resolveConstant, staticKey, unwrap } from '../syntax.js';
import { isChangedAt } from './enums.js';

/** The code of each member, by its name. A getter has none. */
type Members = Map<string, NodePath | undefined>;

/** Calls that only look at their argument. */
const READERS = ['Object.keys', 'Object.values', 'Object.entries', 'Object.hasOwn'];

export function initOf({ path }: Binding): NodePath | undefined {
  const init =
    path.isVariableDeclarator() && path.node.id.type === 'Identifier' ? path.get('init') : undefined;
  return init?.hasNode() ? init : undefined;
}

export function isFrozen(path: NodePath): boolean {
  return (
    path.isCallExpression() &&
    path.get('callee').matchesPattern('Object.freeze') &&
    !path.scope.getBinding('Object')
  );
}

function isAsConst(path: NodePath): boolean {
  const { node } = path;
  if (!isTransparent(node)) return false;
  const type =
    node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion' ? node.typeAnnotation : undefined;
  const name = type?.type === 'TSTypeReference' ? type.typeName : undefined;
  return (
    (name?.type === 'Identifier' && name.name === 'const') || [path.get('expression')].flat().some(isAsConst)
  );
}

/** `undefined` if a spread, a computed key or a decorator may have replaced any of them. */
function membersOf(written: NodePath[]): Members | undefined {
  const members: Members = new Map();
  for (const member of written) {
    const { node } = member;
    if (node.type === 'TSDeclareMethod' || member.isPrivate()) continue;
    const name = 'key' in node ? staticKey(node.key, 'computed' in node && !!node.computed) : undefined;
    if (name === undefined || name === '__proto__' || ('decorators' in node && node.decorators?.length))
      return undefined;
    const [code] = member.isMethod()
      ? [member.node.kind === 'method' ? member : undefined]
      : [member.get('value')].flat();
    members.set(name, code?.hasNode() ? code : undefined);
  }
  return members;
}

function isFunction(code: NodePath | undefined): boolean {
  return !!code && resolveConstant(code).isFunction();
}

/** Whether a use of a table can neither change it nor give it to code that might. */
function leavesAlone(use: NodePath, members: Members, mayBeExported: boolean): boolean {
  const { key, parent, parentPath } = use;
  if (!parentPath || isInType(use)) return true;
  if (isTransparent(parent)) return leavesAlone(parentPath, members, mayBeExported);
  if (use.isExportDeclaration() || parentPath.isExportSpecifier() || parentPath.isExportDeclaration())
    return mayBeExported;
  if (
    key === 'object' &&
    (parent.type === 'MemberExpression' || parent.type === 'OptionalMemberExpression')
  ) {
    const name = staticKey(parent.property, parent.computed);
    // A method is given the table as its `this`, and `valueOf` gives that away.
    const isCalled = !!parentPath
      .find((step) => !isTransparent(step.parent))
      ?.key?.toString()
      .match(/^(callee|tag)$/);
    const called = name === undefined ? [...members.values()] : [members.get(name)];
    const isPrivate = parent.property.type === 'PrivateName';
    return !isChangedAt(use) && (!isCalled || isPrivate || called.every(isFunction));
  }
  if (parentPath.isCallExpression())
    return READERS.some((name) => parentPath.get('callee').matchesPattern(name));
  if (parentPath.isVariableDeclarator()) return parentPath.node.id.type === 'ObjectPattern';
  return (
    parentPath.isSpreadElement() ||
    parentPath.isBinaryExpression() ||
    (key === 'callee' && parentPath.isNewExpression())
  );
}

function receiversIn(code: NodePath): NodePath[] {
  const found: NodePath[] = [];
  code.traverse({ ThisExpression: (path) => void found.push(path), Super: (path) => void found.push(path) });
  return found;
}

/**
 * The members of `const format = { ... }`, or the static ones of a class. Other files could change one that is
 * exported, and are trusted not to if it is a class, is frozen or is `as const`.
 */
export function membersOfTable(binding: Binding): Members | undefined {
  const init = initOf(binding);
  const value = init ? unwrap(init) : binding.path;
  const [literal] = isFrozen(value) ? [value.get('arguments')].flat().map(unwrap) : [value];
  const isClass = value.isClassDeclaration() && !value.node.decorators?.length;
  let written: NodePath[];
  if (literal?.isObjectExpression()) written = literal.get('properties');
  else if (isClass)
    written = value
      .get('body')
      .get('body')
      .filter(({ node }) => node.type === 'StaticBlock' || ('static' in node && node.static));
  else return undefined;

  const members = membersOf(written);
  if (!members || literal !== value) return members;
  const mayBeExported = isClass || (!!init && isAsConst(init));
  const elsewhere = [...members.values()].flatMap((code) =>
    code?.isIdentifier() ? [resolveConstant(code)] : [],
  );
  const uses = [...binding.referencePaths, ...[...written, ...elsewhere].flatMap(receiversIn)];
  return uses.every((use) => leavesAlone(use, members, mayBeExported)) ? members : undefined;
}
