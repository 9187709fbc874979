// Turns the recorded uses of each list into those of one call, whose context is known.
import { isObject } from '../../../runtime/core/kinds.js';
import type { Comparison, Condition, ListUse, Operand } from '../../../runtime/core/uses.js';
import { helperOf } from '../../../runtime/reads/nestings.js';
import type { Operator, Test, Use, Uses } from '../rows/uses.js';
import { type Resolved, Resolver } from './operands.js';
import type { Node, Scope, Survey } from './survey.js';

export interface Bound {
  uses: Uses;
  /** Whether the context and the file's constants still have the values that `uses` holds. */
  isCurrent(): boolean;
}

const UNKNOWN: Test = { kind: 'unknown' };

/** Ends helpers that call each other as conditions. */
const MAX_CALLS = 64;

const MIRRORED: Record<Operator, Operator> = { '===': '===', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

const ORDERS: Record<Exclude<Operator, '==='>, (left: number, right: number) => boolean> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** Whether `<` can take a value without throwing, and without running the user's code. */
function isOrdered(value: unknown): value is number {
  return isObject(value) ? Object.getPrototypeOf(value) === Date.prototype : typeof value !== 'symbol';
}

function compare(operator: Comparison, left: Resolved, right: Resolved): Test {
  if (left.kind === 'value' && right.kind === 'column') {
    return compare(operator === '==' ? operator : MIRRORED[operator], right, left);
  }
  if (left.kind === 'unknown' || right.kind === 'unknown') return UNKNOWN;
  if (left.kind === 'throws' || right.kind === 'throws') return { kind: 'throws' };
  if (right.kind !== 'value') return UNKNOWN;
  const { value } = right;
  if (left.kind === 'column') {
    const { column } = left;
    if (operator === '==') return value == null ? { kind: 'nullish', column } : UNKNOWN;
    return operator === '===' || isOrdered(value) ? { kind: 'compare', column, operator, value } : UNKNOWN;
  }
  if (left.kind !== 'value') return UNKNOWN;
  if (operator === '===') return { kind: 'constant', value: left.value === value };
  if (operator === '==') {
    return value == null || left.value == null
      ? { kind: 'constant', value: value == null && left.value == null }
      : UNKNOWN;
  }
  if (!isOrdered(left.value) || !isOrdered(value)) return UNKNOWN;
  return { kind: 'constant', value: ORDERS[operator](left.value, value) };
}

function truthOf(found: Resolved): Test {
  if (found.kind === 'column') return { kind: 'truthy', column: found.column };
  if (found.kind === 'value') return { kind: 'constant', value: !!found.value };
  if (found.kind === 'item' || found.kind === 'literal') return { kind: 'constant', value: true };
  return { kind: found.kind };
}

/** Leaves out the constants that decide nothing. */
function join(kind: 'and' | 'or', all: Test[]): Test {
  const neutral = kind === 'and';
  const tests = all.filter((test) => test.kind !== 'constant' || test.value !== neutral);
  return tests.length > 1 ? { kind, tests } : (tests[0] ?? { kind: 'constant', value: neutral });
}

class Binder {
  private calls = 0;

  constructor(private readonly resolver: Resolver) {}

  usesOf({ uses, properties }: Node): Uses {
    const bound = uses?.map(([use, scope]) => this.useOf(use, scope));
    return {
      asList: bound?.every((use) => use !== undefined) ? bound : undefined,
      properties: new Map([...properties].map(([name, node]) => [name, this.usesOf(node)])),
    };
  }

  private useOf(use: ListUse, scope: Scope): Use | undefined {
    if (use[0] === 'any') return undefined;
    if (use[0] === 'length') return { kind: 'length' };
    if (use[0] === 'at' || use[0] === 'slice') {
      const first = this.indexOf(use[1], scope);
      const size = use[0] === 'at' ? first + 1 : this.indexOf(use[2], scope);
      return Number.isNaN(first + size) ? undefined : { kind: 'head', size };
    }
    this.calls = 0;
    return { kind: use[0], test: this.testOf(use[1], scope) };
  }

  /** `NaN` for all but a number that counts from the start of a list. */
  private indexOf(operand: Operand, scope: Scope): number {
    const found = this.resolver.resolve(operand, scope);
    const value = found.kind === 'value' && found.value;
    return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0 ? value : NaN;
  }

  private testOf(condition: Condition, scope: Scope): Test {
    const resolve = (operand: Operand): Resolved => this.resolver.resolve(operand, scope);
    switch (condition[0]) {
      case 'unknown':
        return UNKNOWN;
      case 'truthy':
        return truthOf(resolve(condition[1]));
      case 'evaluates': {
        const { kind } = resolve(condition[1]);
        return kind === 'throws' || kind === 'unknown' ? { kind } : { kind: 'constant', value: true };
      }
      case '!':
        return { kind: 'not', test: this.testOf(condition[1], scope) };
      case '&&':
      case '||': {
        const [operator, ...parts] = condition;
        return join(
          operator === '&&' ? 'and' : 'or',
          parts.map((part) => this.testOf(part, scope)),
        );
      }
      case 'call': {
        const [, callee, ...given] = condition;
        return this.callOf(resolve(callee), given, scope);
      }
      default:
        return compare(condition[0], resolve(condition[1]), resolve(condition[2]));
    }
  }

  private callOf(callee: Resolved, given: Operand[], outer: Scope): Test {
    const fn = callee.kind === 'value' && callee.value;
    const condition = helperOf(() => fn)?.uses?.condition;
    // With more parameters than arguments, it may look at an item's index or its list.
    if (!condition || typeof fn !== 'function' || fn.length > given.length || ++this.calls > MAX_CALLS)
      return UNKNOWN;
    return this.testOf(condition, { outer, parameters: new Map(given.entries()) });
  }
}

export function bind({ root, isChanged }: Survey, context: unknown): Bound {
  const resolver = new Resolver(context, isChanged);
  return { uses: new Binder(resolver).usesOf(root), isCurrent: () => resolver.isCurrent() };
}
