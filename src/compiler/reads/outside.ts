// What is known of a variable that is declared outside the code being followed.
import type { NodePath, types as T } from '@babel/core';
import { tiesOf } from '../captures.js';
import { type Binding, isConstant, resolveConstant, staticKey, unwrap, valueOf } from '../syntax.js';
import { propertyOf } from './access.js';
import { closureAt, functionOf } from './functions.js';
import { onePerSite } from './site.js';
import { builtAt, keyAt, nameAt, NOTHING, UNKNOWN, type Value } from './things.js';
import type { Subject } from './variables.js';

const valueAt = onePerSite((_site, find: () => Value) => find());

export function outerValue(
  path: NodePath<T.Identifier>,
  binding: Binding | undefined,
  subject: Subject,
): Value {
  const { name } = path.node;
  const site = subject.site.at(binding ?? name);
  return valueAt(site, () => {
    if (!binding && name === 'undefined') return NOTHING;
    // Code that was compiled to CommonJS names its own DTOs as `exports.UserResponse`.
    if (!binding) return [nameAt(site, name === 'exports' ? 'file' : 'global', [name])];
    // Babel takes no import for a constant.
    const isStable = binding.kind === 'module' || isConstant(binding);
    if (!isStable || binding.path.isClassDeclaration()) return UNKNOWN;
    // A helper may see a variable that the declaration, and so its expansion, does not.
    const isVisible = subject.call.scope.getBinding(name) === binding;
    return (
      constantAt(path, subject) ??
      keyListOf(binding, subject) ??
      functionTableOf(binding, subject) ??
      (isVisible ? [nameAt(site, 'file', [name])] : UNKNOWN)
    );
  });
}

/** What `toDto` or `mappers.toDto` is, outside any function that is being followed. */
export function namedValue(code: NodePath, subject: Subject): Value {
  const path = valueOf(code);
  if (path.isIdentifier()) return outerValue(path, path.scope.getBinding(path.node.name), subject);
  const key = path.isMemberExpression() ? staticKey(path.node.property, path.node.computed) : undefined;
  if (key === undefined || !path.isMemberExpression()) return UNKNOWN;
  const site = subject.site.at(path.node);
  return propertyOf(namedValue(path.get('object'), subject), [keyAt(site, key)], site);
}

/** A function, a string or a number, written here or named by a constant. */
function constantAt(path: NodePath, subject: Subject): Value | undefined {
  const fn = functionOf(path, subject.unit);
  const origin = fn ?? resolveConstant(path);
  const site = subject.site.at(origin.node);
  if (fn) return [closureAt(site, fn, { subject, outer: undefined })];
  if (origin.isFunction()) return UNKNOWN;
  const key = staticKey(origin.node, true);
  return key === undefined ? undefined : [keyAt(site, key)];
}

function initOf({ path }: Binding): NodePath | undefined {
  const init =
    path.isVariableDeclarator() && path.node.id.type === 'Identifier' ? path.get('init') : undefined;
  return init?.hasNode() ? init : undefined;
}

/** `Object.freeze(['id', 'name'])`. Any other list may have changed, as `as const` does not forbid that at run time. */
function keyListOf(binding: Binding, subject: Subject): Value | undefined {
  const init = initOf(binding);
  const call = init && unwrap(init);
  if (!call?.isCallExpression() || !call.get('callee').matchesPattern('Object.freeze')) return undefined;
  const [list] = call.get('arguments').map(unwrap);
  if (!list?.isArrayExpression() || call.scope.getBinding('Object')) return undefined;
  const keys = list
    .get('elements')
    .flatMap((key) => (key.isStringLiteral() && constantAt(key, subject)) || UNKNOWN);
  return [builtAt(subject.site.at(list.node), 'list', keys)];
}

function isOnlyCalled({ key, parentPath: member }: NodePath): boolean {
  if (key !== 'object' || member?.key !== 'callee' || !member.isMemberExpression()) return false;
  // `valueOf` would give the object itself away.
  return !((staticKey(member.node.property, member.node.computed) ?? '') in Object.prototype);
}

/** `const format = { short: (post) => ... }`, if nothing can change it: it is not exported, and only its functions are called. */
function functionTableOf(binding: Binding, subject: Subject): Value | undefined {
  const init = initOf(binding);
  const literal = init && unwrap(init);
  if (!literal?.isObjectExpression() || !binding.referencePaths.every(isOnlyCalled)) return undefined;
  const table = builtAt(subject.site.at(literal.node), 'object');
  for (const member of literal.get('properties')) {
    const fn = member.isObjectProperty() ? resolveConstant(member.get('value')) : member;
    const isPlain =
      fn.isFunction() && !tiesOf(fn).receiver && (!fn.isObjectMethod() || fn.node.kind === 'method');
    const name = member.node.type !== 'SpreadElement' && staticKey(member.node.key, member.node.computed);
    if (!isPlain || !name || name === '__proto__') return undefined;
    table.put(name, constantAt(fn, subject) ?? UNKNOWN);
  }
  return [table];
}
