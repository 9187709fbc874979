// For generated declarations and random fieldsets: a model cut down to `reads` gives the same output, and a
// Proxy sees no read outside it. `LAW_REPORT=1` prints how many needed the whole of a row.
import { MACROS, runFiles, transform } from '../support/build';
import { expectEnoughReads } from '../support/reads';
import { generate, KEYS } from './generator';
import { modelOf } from './models';
import { Random } from './random';
import { generateRows, KEYS as ROW_KEYS, rowAt, UNSEEN } from './row-generator';
import { COUNT, forEachSeed } from './seeds';
import { loadRoot } from './support';

function fieldsetsOf(random, keys) {
  const path = () => random.some(1, 3, () => random.pick(keys)).join('.');
  return [
    undefined,
    [],
    ...random.some(3, 3, () => random.some(1, 3, () => (random.oneIn(2) ? path() : random.pick(keys)))),
  ];
}

function needsWholeRow(reads, relations) {
  return reads === true || relations.some((name) => name in reads && needsWholeRow(reads[name], relations));
}

function shareOfWhole(title, results) {
  const whole = results.filter(({ isWhole }) => isWhole).map(({ seed }) => seed);
  if (process.env.LAW_REPORT)
    console.log(
      `${title}: ${whole.length} of ${results.length} need a whole row, as seeds ${whole.slice(0, 20)} do`,
    );
  return whole.length / results.length;
}

test('reads are enough for declarations of every shape', async () => {
  const make = (random) => ({ source: generate(random).javascript });
  const results = await forEachSeed(make, async ({ source }, random, seed) => {
    const Root = loadRoot(transform(source, { plugins: [MACROS] }), require('impl_dto.macro'));
    const keys = [...(Root.fields ?? []).filter((key) => KEYS.includes(key)), ...KEYS.slice(0, 4)];
    for (const [index, fields] of fieldsetsOf(random, keys).entries()) {
      const makeModel = () => modelOf(new Random(seed * 8 + index), () => {});
      await expectEnoughReads(Root, makeModel, { context: 'context', fields });
    }
    return { isWhole: needsWholeRow(Root.reads(), ['self', 'child', 'children']) };
  });
  shareOfWhole('Every shape', results);
}, 600_000);

test('reads are enough however a row is passed about', async () => {
  const results = await forEachSeed(generateRows, async ({ files }, random) => {
    const { Root } = runFiles(files, { unseen: UNSEEN });
    const outputs = [];
    for (const fields of fieldsetsOf(random, ROW_KEYS)) {
      outputs.push(await expectEnoughReads(Root, () => rowAt('row'), { context: rowAt('context'), fields }));
    }
    return {
      isWhole: needsWholeRow(Root.reads(), ['one', 'two', 'many']),
      hasRun: !outputs[0].startsWith('failed'),
    };
  });
  shareOfWhole(
    'With unseen code',
    results.filter(({ hasEscapes }) => hasEscapes),
  );
  const share = shareOfWhole(
    'With none',
    results.filter(({ hasEscapes }) => !hasEscapes),
  );
  if (COUNT < 100) return;
  // `true` is always enough, and a declaration that throws reads little. Either would pass all of the above.
  expect(share).toBeLessThan(0.3);
  expect(results.filter(({ hasRun }) => hasRun).length / COUNT).toBeGreaterThan(0.7);
}, 600_000);
