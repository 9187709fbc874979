// Turns the user's test of an item into conditions for the database.
import { isObject } from '../../../runtime/core/kinds.js';
import type { Table } from '../table.js';
import { comparison, constant, negated, type Split, truthiness, UNDECIDED } from './comparison.js';
import { all, any, type Condition } from './condition.js';
import { outcomeOf } from './outcome.js';
import type { Test } from './uses.js';

interface Translation extends Split {
  /** The rows on which the test may throw, or run code that has effects. They are fetched, pass or fail. */
  reach: Condition;
}

const UNKNOWN: Translation = { ...UNDECIDED, reach: true };

function ofColumn(test: Extract<Test, { column: string }>, table: Table): Translation {
  const { column } = test;
  // To order by an object calls its methods, and by a symbol throws.
  if (test.kind === 'compare' && test.operator !== '===') {
    if (isObject(test.value) || typeof test.value === 'symbol') return UNKNOWN;
  }
  const { domain, isNullable } = table.columns.get(column) ?? {};
  if (!domain) return { ...UNDECIDED, reach: false };
  const { pass, fail, isExact } =
    test.kind === 'compare'
      ? comparison(column, domain, test.operator, test.value)
      : test.kind === 'truthy'
        ? truthiness(column, domain)
        : constant(false);
  if (!isNullable) return { pass, fail, isExact, reach: false };

  const withNull = (side: Condition, hasNull: boolean): Condition =>
    hasNull ? any(side, { kind: 'null', column }) : side === true ? { kind: 'notNull', column } : side;
  const nullPasses = outcomeOf(test, { [column]: null }) === true;
  return { pass: withNull(pass, nullPasses), fail: withNull(fail, !nullPasses), isExact, reach: false };
}

/** `first && second` */
function both(first: Translation, second: Translation): Translation {
  if (first.pass === false) return first;
  const pass = all(first.pass, second.pass);
  const reach = any(first.reach, all(first.pass, second.reach));
  if (pass === false && reach === false) return { ...constant(false), reach };
  return { pass, fail: any(first.fail, second.fail), reach, isExact: first.isExact && second.isExact };
}

export function translate(test: Test, table: Table): Translation {
  switch (test.kind) {
    case 'constant':
      return { ...constant(test.value), reach: false };
    case 'unknown':
    case 'throws':
      return UNKNOWN;
    case 'not':
      return negated(translate(test.test, table));
    case 'and':
      return test.tests
        .map((part) => translate(part, table))
        .reduce(both, { ...constant(true), reach: false });
    case 'or':
      return negated(
        translate({ kind: 'and', tests: test.tests.map((part) => ({ kind: 'not', test: part })) }, table),
      );
    default:
      return ofColumn(test, table);
  }
}
