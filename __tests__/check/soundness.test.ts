// `CHECK_COUNT=5000 CHECK_SEED=1 npx jest soundness` chooses how many declarations, and which.
import { run } from '../support/build';
import {
  declarationOf,
  HELPERS,
  IMPORTS,
  LIBRARY,
  LIBRARY_TYPES,
  MARKER,
  modelOf,
  MODELS,
} from './generator';
import { checkedProject } from './support';

const COUNT = Number(process.env.CHECK_COUNT ?? 400);
const FIRST = Number(process.env.CHECK_SEED ?? 1);

const sources = Array.from({ length: COUNT }, (_, index) => [
  `${FIRST + index}.ts`,
  declarationOf(FIRST + index),
]);
const { findingsOf } = checkedProject({
  'models.ts': MODELS,
  'helpers.ts': HELPERS,
  'library.d.ts': LIBRARY_TYPES,
  ...Object.fromEntries(sources.map(([name, code]) => [name, IMPORTS + code])),
});
const modules = { './helpers': run(HELPERS, { compiled: false }), './library': LIBRARY };

async function writesMarker(code) {
  const { X } = run(IMPORTS + code, { modules, compiled: false });
  const outputs = await Promise.all([true, false].map((isFull) => new X(modelOf(isFull)).resolve()));
  return outputs.join().includes(MARKER);
}

test('a declaration that passes never writes a key that its types leave out', async () => {
  const outcomes = [];
  for (const [name, code] of sources)
    outcomes.push({ name, code, passes: findingsOf(name).length === 0, leaks: await writesMarker(code) });
  const share = (test) => outcomes.filter(test).length / COUNT;
  expect(outcomes.filter(({ passes, leaks }) => passes && leaks)).toEqual([]);
  // Neither a check that reports everything nor declarations that never leak would get past these.
  expect(share(({ passes }) => passes)).toBeGreaterThan(0.35);
  expect(share(({ leaks }) => leaks)).toBeGreaterThan(0.2);
}, 600_000);
