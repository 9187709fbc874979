// Runs a test on a made-up item, as the user's callback would.
import type { Operator, Test } from './uses.js';

export type Item = Record<string, unknown>;

export type Outcome = boolean | 'throws' | 'unknown';

/** JavaScript orders any two values, which TypeScript allows only of a type parameter. */
function holds<Value>(left: Value, operator: Operator, right: Value): boolean {
  switch (operator) {
    case '===':
      return left === right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
  }
}

/** With no item, it is `unknown` as soon as the test looks at one. */
export function outcomeOf(test: Test, item?: Item): Outcome {
  switch (test.kind) {
    case 'constant':
      return test.value;
    case 'throws':
    case 'unknown':
      return test.kind;
    case 'not': {
      const outcome = outcomeOf(test.test, item);
      return typeof outcome === 'boolean' ? !outcome : outcome;
    }
    case 'and':
    case 'or': {
      const goesOn = test.kind === 'and';
      for (const part of test.tests) {
        const outcome = outcomeOf(part, item);
        if (outcome !== goesOn) return outcome;
      }
      return goesOn;
    }
    case 'compare':
      return item ? holds(item[test.column], test.operator, test.value) : 'unknown';
    case 'nullish':
      return item ? item[test.column] == null : 'unknown';
    case 'truthy':
      return item ? Boolean(item[test.column]) : 'unknown';
  }
}
