// `CHECK_COUNT=20000 CHECK_SEED=1 npx jest check/libraries` chooses how many calls are drawn, and which, and prints
// the figures. Most draws do not type check, and are left out.
import lodash from 'lodash';
import * as remeda from 'remeda';
import { run } from '../support/build';
import { MARKER } from './generator';
import { declarationOf, FUNCTIONS, IMPORTS, modelOf, MODELS } from './library-generator';
import { checkedProject } from './support';

const COUNT = Number(process.env.CHECK_COUNT ?? 600);
const FIRST = Number(process.env.CHECK_SEED ?? 1);

const sources = Array.from({ length: COUNT }, (_, index) => [
  `${FIRST + index}.ts`,
  declarationOf(FIRST + index),
]);
const { findingsOf, typeErrorsOf } = checkedProject({
  'models.ts': MODELS,
  ...Object.fromEntries(sources.map(([name, code]) => [name, IMPORTS + code])),
});

/** `undefined` if it throws. */
function writesMarker(code) {
  const { X } = run(IMPORTS + code, { modules: { lodash, remeda }, compiled: false });
  try {
    return [true, false].some((isFirst) => `${new X(modelOf(isFirst))}`.toLowerCase().includes(MARKER));
  } catch {
    return undefined;
  }
}

test('a declaration that passes never writes a secret, whatever it asks of lodash or Remeda', () => {
  const outcomes = sources
    .filter(([name]) => typeErrorsOf(name).length === 0)
    .map(([name, code]) => ({
      name,
      code,
      passes: findingsOf(name).length === 0,
      leaks: writesMarker(code),
    }));
  const [leaking, safe] = [true, false].map((kind) => outcomes.filter(({ leaks }) => leaks === kind));
  const missed = leaking.filter(({ passes }) => passes);
  const reported = safe.filter(({ passes }) => !passes);
  if (process.env.CHECK_COUNT) {
    const called = new Set(outcomes.flatMap(({ code }) => code.match(/\b[_R]\.\w+/g)));
    const counts = {
      leaking,
      missed,
      safe,
      reported,
      called: [...called],
      functions: [...FUNCTIONS._, ...FUNCTIONS.R],
    };
    console.log(
      Object.entries(counts)
        .map(([name, { length }]) => `${name}: ${length}`)
        .join(', '),
    );
  }
  expect(missed).toEqual([]);
  // Neither a check that reports everything nor declarations that never leak would get past these.
  expect(leaking.length / outcomes.length).toBeGreaterThan(0.2);
  expect(reported.length / safe.length).toBeLessThan(0.45);
}, 3_600_000);
