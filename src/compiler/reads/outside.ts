// What is known of a variable that is declared outside the code being followed.
import type { NodePath, types as T } from '@babel/core';
import { type Binding, hasOneValue, resolveConstant, staticKey, unwrap, valueOf } from '../syntax.js';
import { propertyOf } from './access.js';
import { enumOf } from './enums.js';
import { closureAt, functionOf } from './functions.js';
import { onePerSite, type Site } from './site.js';
import { initOf, isFrozen, membersOfTable } from './tables.js';
import { builtAt, keyAt, nameAt, NOTHING, UNKNOWN, type Value } from './things.js';
import type { Subject } from './variables.js';

const valueAt = onePerSite((_site, find: () => Value) => find());

export function outerValue(
  path: NodePath<T.Identifier>,
  binding: Binding | undefined,
  subject: Subject,
): Value {
  const { name } = path.node;
  const site = subject.site.at(binding ?? enumOf(path) ?? name);
  return valueAt(site, () => {
    if (!binding && name === 'undefined') return NOTHING;
    const ownEnum = enumAt(path, site);
    if (ownEnum) return ownEnum;
    // Code that was compiled to CommonJS names its own DTOs as `exports.UserResponse`.
    if (!binding) return [nameAt(site, name === 'exports' ? 'file' : 'global', [name])];
    if (!hasOneValue(binding)) return UNKNOWN;
    // A helper may see a variable that the declaration, and so its expansion, does not.
    const canBeNamed = subject.call.scope.getBinding(name) === binding && !binding.path.isClassDeclaration();
    const byName = canBeNamed ? [nameAt(site, 'file', [name])] : UNKNOWN;
    return (
      constantAt(path, subject) ?? keyListOf(binding, subject) ?? tableAt(binding, byName, subject) ?? byName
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

/** `Object.freeze(['id', 'name'])`. Any other list may have changed, as `as const` does not forbid that at run time. */
function keyListOf(binding: Binding, subject: Subject): Value | undefined {
  const init = initOf(binding);
  const call = init && unwrap(init);
  if (!call?.isCallExpression() || !isFrozen(call)) return undefined;
  const [list] = call.get('arguments').map(unwrap);
  if (!list?.isArrayExpression()) return undefined;
  const keys = list
    .get('elements')
    .flatMap((key) => (key.isStringLiteral() && constantAt(key, subject)) || UNKNOWN);
  return [builtAt(subject.site.at(list.node), 'list', keys)];
}

function tableAt(binding: Binding, rest: Value, subject: Subject): Value | undefined {
  const written = membersOfTable(binding);
  if (!written) return undefined;
  const members = new Map([...written].map(([name, code]) => [name, code && constantAt(code, subject)]));
  return [{ kind: 'table', members, rest }];
}

function enumAt(path: NodePath, site: Site): Value | undefined {
  const values = enumOf(path);
  if (!values) return undefined;
  const members = new Map<string, Value | undefined>();
  for (const [name, value] of values) {
    members.set(name, value === undefined ? undefined : [keyAt(site.at(name), String(value))]);
    // A number also leads back to its name.
    if (typeof value === 'number') members.set(String(value), undefined);
  }
  return [{ kind: 'table', members, rest: UNKNOWN }];
}
