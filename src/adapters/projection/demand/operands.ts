// Finds the values of operands for one call, and remembers how to tell whether they still hold.
import { isObject } from '../../../runtime/core/kinds.js';
import { isPath, type Operand, OPTIONAL, type Path, SPREAD } from '../../../runtime/core/uses.js';
import type { Scope } from './survey.js';

export type Resolved =
  | { kind: 'value'; value: unknown }
  | { kind: 'column'; column: string }
  /** An object literal that a declaration gives as a context. It does not exist yet. */
  | { kind: 'literal'; members: Record<string, Operand>; scope: Scope }
  | { kind: 'item' | 'throws' | 'unknown' };

const UNKNOWN: Resolved = { kind: 'unknown' };

function descriptorOf(owner: object | null, key: string): PropertyDescriptor | undefined {
  return owner
    ? (Object.getOwnPropertyDescriptor(owner, key) ?? descriptorOf(Object.getPrototypeOf(owner), key))
    : undefined;
}

export class Resolver {
  private readonly checks: (() => boolean)[] = [];

  constructor(
    private readonly context: unknown,
    private readonly isChanged: (key: string) => boolean,
  ) {}

  isCurrent(): boolean {
    try {
      return this.checks.every((check) => check());
    } catch {
      return false;
    }
  }

  resolve(operand: Operand, scope: Scope): Resolved {
    if (typeof operand !== 'object' || operand === null) return { kind: 'value', value: operand };
    if (!Array.isArray(operand)) return { kind: 'literal', members: operand, scope };
    if (!isPath(operand)) return UNKNOWN;
    const [root, ...keys] = operand;
    let found = this.rootOf(root, scope);
    for (const key of keys) {
      if (key !== OPTIONAL) found = this.propertyOf(found, key);
      else if (found.kind === 'value' && found.value == null) return { kind: 'value', value: undefined };
    }
    // A compiler may have erased what the variable names, as tsc does a `const enum`.
    return found.kind === 'throws' && typeof root === 'function' ? UNKNOWN : found;
  }

  private rootOf(root: Path[0], scope: Scope): Resolved {
    if (Array.isArray(root)) return this.resolve(root, scope);
    if (typeof root === 'function') return this.watch(root);
    if (root === 'item') return { kind: 'item' };
    if (!scope.outer) return this.watch(() => this.context);
    if (!scope.parameters.has(root)) return UNKNOWN;
    const found = this.resolve(scope.parameters.get(root), scope.outer);
    return found.kind === 'literal' && scope.isLent ? UNKNOWN : found;
  }

  private propertyOf(owner: Resolved, key: string): Resolved {
    if (owner.kind === 'throws') return owner;
    if (this.isChanged(key)) return UNKNOWN;
    if (owner.kind === 'item') return { kind: 'column', column: key };
    if (owner.kind === 'literal') return this.memberOf(owner.members, key, owner.scope);
    if (owner.kind !== 'value') return UNKNOWN;
    if (owner.value == null) return { kind: 'throws' };
    const object = Object(owner.value);
    const descriptor = descriptorOf(object, key);
    // A getter is the user's code, and may give another value each time.
    if (descriptor && !('value' in descriptor)) return UNKNOWN;
    const found = this.watch(() => object[key]);
    // So may a Proxy.
    return found.kind === 'value' && Object.is(found.value, descriptor?.value) ? found : UNKNOWN;
  }

  private memberOf(members: Record<string, Operand>, key: string, scope: Scope): Resolved {
    if (Object.hasOwn(members, key)) return this.resolve(members[key], scope);
    const spread = Object.hasOwn(members, SPREAD) ? this.resolve(members[SPREAD], scope) : undefined;
    if (spread?.kind === 'literal') return this.propertyOf(spread, key);
    if (spread && spread.kind !== 'value') return UNKNOWN;
    const source = Object(spread?.value);
    const isCopied = (): boolean => Object.prototype.propertyIsEnumerable.call(source, key);
    this.watch(isCopied);
    return this.propertyOf({ kind: 'value', value: isCopied() ? source : {} }, key);
  }

  private watch(read: () => unknown): Resolved {
    try {
      const value = read();
      this.checks.push(() => Object.is(read(), value));
      if (isObject(value) && value instanceof Date) this.watch(() => value.getTime());
      return { kind: 'value', value };
    } catch {
      return UNKNOWN;
    }
  }
}
