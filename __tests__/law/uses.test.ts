// For generated programs: a list whose uses are recorded is used in no other way, and each callback means what its
// recorded test says. `LAW_REPORT=1` prints how much was recorded.
import { demandOf } from '../../dist/cjs/adapters/projection/demand';
import { runFiles } from '../support/build';
import { expectEnoughReads } from '../support/reads';
import { contextOf, generateLists, rowOf, UNSEEN } from './list-generator';
import { Random } from './random';
import { COUNT, forEachSeed } from './seeds';

const COMPARE = {
  '===': (a, b) => a === b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** What a test may do for an item: give `true`, give `false`, or throw. */
function outcomesOf(test, item) {
  const { kind, column } = test;
  if (kind === 'compare') return [COMPARE[test.operator](item[column], test.value)];
  if (kind === 'nullish') return [item[column] == null];
  if (kind === 'truthy') return [!!item[column]];
  if (kind === 'constant') return [test.value];
  if (kind === 'throws') return ['throws'];
  if (kind === 'unknown') return [true, false, 'throws'];
  if (kind === 'not') return outcomesOf(test.test, item).map((one) => (one === 'throws' ? one : !one));
  const goesOn = kind === 'and';
  return test.tests.reduce(
    (before, next) => [...new Set(before.flatMap((one) => (one === goesOn ? outcomesOf(next, item) : one)))],
    [goesOn],
  );
}

function outcomeOf(callback, item) {
  try {
    return !!callback(item, 0, []);
  } catch {
    return 'throws';
  }
}

/** Rows that tell most tests apart, which a short list would not. */
const PROBES = Array.from({ length: 40 }, (_, seed) => rowOf(new Random(seed), 0));

/** Takes a list's place, and notes each use of it that is not among `uses`. */
function policed(items, uses, path, { strays, tally, isCurrent }) {
  const has = (...kinds) => uses.filter(({ kind }) => kinds.includes(kind));
  const check = (isRecorded, what) => {
    tally.uses++;
    if (!isRecorded || !isCurrent()) strays.push(`${path} ${what}`);
  };
  const checkHead = (first, size) =>
    check(first >= 0 && has('head').some((use) => use.size >= size), `up to ${size}`);
  const meaning = (callback, ...kinds) =>
    has(...kinds).filter(({ test }) =>
      PROBES.every((row) => outcomesOf(test, row).includes(outcomeOf(callback, row))),
    );
  const tester = (kind) => (callback) => {
    const found = meaning(callback, kind, kind === 'filter' && 'count');
    check(found.length > 0, `${kind} ${callback}`);
    tally.tests++;
    if (found.every(({ test }) => !JSON.stringify(test).includes('unknown'))) tally.exact++;
    const result = items[kind](callback);
    return found.length > 0 && found.every((use) => use.kind === 'count')
      ? policed(result, [{ kind: 'length' }], path, { strays, tally, isCurrent })
      : result;
  };
  const methods = {
    at: (index) => (checkHead(index, index + 1), items.at(index)),
    slice: (start, end) => (checkHead(Math.min(start, end), end), items.slice(start, end)),
    ...Object.fromEntries(['some', 'every', 'find', 'filter'].map((kind) => [kind, tester(kind)])),
  };
  const refuse = (what) => () => (check(false, what), []);
  return new Proxy(
    {},
    {
      get(_, key) {
        if (Object.hasOwn(methods, key)) return methods[key];
        // Keeps out the search for promises that a skipped field left behind, which only asks for the tag.
        if (key === Symbol.toStringTag) return 'Policed';
        if (key === 'length') check(has('length').length > 0, key);
        else if (/^\d+$/.test(String(key))) checkHead(0, Number(key) + 1);
        // The runtime asks each model for `then`, to catch a forgotten `await`.
        else if (key !== 'then') check(false, String(key));
        return items[key];
      },
      has: refuse('in'),
      set: refuse('set'),
      ownKeys: refuse('keys'),
    },
  );
}

function police(value, uses, path, watch) {
  if (!uses || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const items = value.map((item) => police(item, uses, path, watch));
    return uses.asList ? policed(items, uses.asList, path, watch) : items;
  }
  const entries = Object.entries(value);
  return Object.fromEntries(
    entries.map(([key, inner]) => [key, police(inner, uses.properties.get(key), `${path}.${key}`, watch)]),
  );
}

function textOf(wrapper) {
  try {
    return wrapper.toString();
  } catch (error) {
    return `failed with ${error.code} at ${error.path}`;
  }
}

test('a list is used only as is recorded, and reads are enough, across files', async () => {
  const tally = { uses: 0, tests: 0, exact: 0, runs: 0, failures: 0 };
  const make = (random) => {
    const { files } = generateLists(random);
    return { files, source: `${files.far}\n\n${files.main}` };
  };
  await forEachSeed(make, async ({ files }, random, seed) => {
    const { Root, reset, resetFar } = runFiles(files, { unseen: UNSEEN });
    for (const [index, fields] of [undefined, undefined, undefined, 'y', 'x,y.y'].entries()) {
      const fresh = () => {
        reset();
        resetFar();
        const data = new Random(seed * 8 + index);
        return [rowOf(data), contextOf(data)];
      };
      const expected = textOf(new Root(...fresh()).select(fields));
      const [row, context] = fresh();
      const { uses, isCurrent } = demandOf(Root, fields).bind(context);
      const strays = [];
      const output = textOf(
        new Root(police(row, uses, 'row', { strays, tally, isCurrent }), context).select(fields),
      );
      expect({ fields, context, output, strays }).toEqual({ fields, context, output: expected, strays: [] });
      tally.runs++;
      if (expected.startsWith('failed')) tally.failures++;
      // Frozen, since one context serves several runs.
      await expectEnoughReads(Root, () => fresh()[0], { context: Object.freeze(fresh()[1]), fields });
    }
  });
  if (process.env.LAW_REPORT) console.log(tally);
  if (COUNT < 100) return;
  // To record nothing, or only `unknown`, would pass all of the above.
  expect(tally.uses / tally.runs).toBeGreaterThan(1);
  expect(tally.exact / tally.tests).toBeGreaterThan(0.3);
  expect(tally.failures / tally.runs).toBeLessThan(0.35);
}, 3_600_000);
