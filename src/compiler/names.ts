import type { NodePath, types as T } from '@babel/core';
import { isTransparent, staticKey } from './syntax.js';
import type { Types } from './unit.js';

/** Valid names that mean something more: strict code cannot declare the first two, and the last is no key. */
const SPECIAL = ['arguments', 'eval', '__proto__'];

/** Names that later transforms write into the code, and so must not be shadowed. */
const RELIED_ON = new Set([
  ...['undefined', 'require', 'exports', 'module', 'React'],
  ...['Array', 'Math', 'Object', 'Promise', 'Reflect', 'RegExp', 'Symbol'],
]);

/** Every name that is declared or referred to under these nodes. Property names are neither. */
export function variableNames(nodes: T.Node[], t: Types): Set<string> {
  const names = new Set<string>();
  const properties = new Set<T.Node>();
  for (const root of nodes) {
    t.traverseFast(root, (node) => {
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
        // Deleted once met, since a shorthand property may use one node as both key and value.
        if (!properties.delete(node)) names.add(node.name);
      } else if (!('computed' in node && node.computed)) {
        if ('property' in node) properties.add(node.property);
        else if ('key' in node) properties.add(node.key);
      }
    });
  }
  return names;
}

/** The nearest valid identifier to a user's text. */
export function toIdentifier(text: string, t: Types): string {
  const words = text.split(/[^\p{ID_Continue}$]+/u).filter(Boolean);
  const name = words.join('_') || 'field';
  const isValid = (candidate: string): boolean =>
    t.isValidIdentifier(candidate) && !SPECIAL.includes(candidate);
  return [name, `_${name}`].find(isValid) ?? 'field';
}

export function propertyKey(name: string, t: Types): T.Identifier | T.StringLiteral {
  return t.isValidIdentifier(name, false) ? t.identifier(name) : t.stringLiteral(name);
}

export function propertyOf(object: T.Expression, name: string, t: Types): T.MemberExpression {
  const key = propertyKey(name, t);
  return t.memberExpression(object, key, key.type !== 'Identifier');
}

/** Hands out names that nothing else in one region of code uses. */
export class Names {
  private readonly taken: Set<string>;
  private readonly nextSuffix = new Map<string, number>();

  constructor(
    taken: Iterable<string>,
    private readonly t: Types,
    private readonly outer?: Names,
  ) {
    this.taken = new Set(taken);
  }

  /** Names for one block. They avoid these, but another block may use them again. */
  forBlock(): Names {
    return new Names([], this.t, this);
  }

  reserve(name: string): void {
    this.taken.add(name);
  }

  private has(name: string): boolean {
    return this.taken.has(name) || (this.outer?.has(name) ?? RELIED_ON.has(name));
  }

  fresh(wanted: string): string {
    const base = toIdentifier(wanted, this.t);
    let name = base;
    let suffix = this.nextSuffix.get(base) ?? 2;
    while (this.has(name)) name = `${base}_${suffix++}`;
    this.nextSuffix.set(base, suffix);
    this.taken.add(name);
    return name;
  }
}

/** The name of the variable or property that an expression is given to. */
export function assignedName(path: NodePath): string | undefined {
  const { parent, parentPath } = path;
  if (parentPath && (isTransparent(parent) || parent.type === 'SequenceExpression'))
    return assignedName(parentPath);
  if (parent.type === 'ObjectProperty' || parent.type === 'ClassProperty') {
    return path.key === 'value' ? staticKey(parent.key, parent.computed) : undefined;
  }
  const isAssignment = parent.type === 'AssignmentExpression' || parent.type === 'AssignmentPattern';
  const target = isAssignment ? parent.left : parent.type === 'VariableDeclarator' ? parent.id : undefined;
  if (target?.type === 'MemberExpression') return staticKey(target.property, target.computed);
  return target?.type === 'Identifier' ? target.name : undefined;
}

/** What to call a declaration: its variable, or else the function that makes it. */
export function declarationName(call: NodePath): string | undefined {
  const factory = call.getFunctionParent();
  if (!factory) return assignedName(call);
  const { node } = factory;
  const ownName =
    'key' in node ? staticKey(node.key, !!node.computed) : 'id' in node ? node.id?.name : undefined;
  return assignedName(call) ?? ownName ?? assignedName(factory);
}
