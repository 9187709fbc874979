// Tells which of several tests a callback is, by what it says of made-up items. Nothing else marks a callback.
import { isObject } from '../../../runtime/core/kinds.js';
import { type Item, type Outcome, outcomeOf } from './outcome.js';
import type { Test } from './uses.js';

export type Callback = (item: unknown) => unknown;

/** Gives the index of the test that a callback is, or -1. */
export type Recognizer = (callback: Callback) => number;

const MOST_ITEMS = 2048;

function partsOf(test: Test): Test[] {
  if (test.kind === 'not') return partsOf(test.test);
  return 'tests' in test ? test.tests.flatMap(partsOf) : [test];
}

/** Whether a made-up item runs none of the user's code but the test itself. */
function isHarmless(part: Test): boolean {
  if (part.kind !== 'compare') return part.kind !== 'unknown';
  return part.operator === '===' || !(isObject(part.value) || typeof part.value === 'symbol');
}

/** Values on each side of a part. They need not be ones that its column could hold. */
function valuesFor(part: Test): unknown[] {
  if (part.kind !== 'compare') return [null, 0, 1];
  return part.operator === '===' ? [NaN, part.value] : [-Infinity, part.value, Infinity];
}

function itemsFor(parts: Test[]): Item[] | undefined {
  const values = new Map<string, Set<unknown>>();
  for (const part of parts) {
    if ('column' in part)
      values.set(part.column, new Set([...(values.get(part.column) ?? []), ...valuesFor(part)]));
  }
  let items: Item[] = [{}];
  for (const [column, choices] of values) {
    if (items.length * choices.size > MOST_ITEMS) return undefined;
    items = items.flatMap((item) => [...choices].map((value) => ({ ...item, [column]: value })));
  }
  return items;
}

function answerOf(callback: Callback, item: Item): Outcome {
  try {
    return Boolean(callback(item));
  } catch {
    return 'throws';
  }
}

export function isSameTest(first: unknown, second: unknown): boolean {
  if (!isObject(first) || !isObject(second)) return first === second;
  return [...Object.keys(first), ...Object.keys(second)].every((key) =>
    key === 'value' ? Object.is(first[key], second[key]) : isSameTest(first[key], second[key]),
  );
}

/** Absent if some two of the tests cannot be told apart. */
export function recognizerOf(tests: Test[]): Recognizer | undefined {
  if (tests.length === 1) return () => 0;
  const parts = tests.flatMap(partsOf);
  const items = parts.every(isHarmless) ? itemsFor(parts) : undefined;
  const probes: Item[] = [];
  for (const [index, first] of tests.entries()) {
    for (const second of tests.slice(0, index)) {
      const separates = (item: Item): boolean => outcomeOf(first, item) !== outcomeOf(second, item);
      if (probes.some(separates)) continue;
      const probe = items?.find(separates);
      if (!probe) return undefined;
      probes.push(probe);
    }
  }
  const signatures = tests.map((test) => probes.map((item) => outcomeOf(test, item)).join());
  return (callback) => signatures.indexOf(probes.map((item) => answerOf(callback, item)).join());
}
