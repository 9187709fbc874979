// `npm run fixtures` rewrites the snapshots. Any other run fails on one that is missing or differs.
import { json } from 'impl_dto.macro';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expand, pretty, ROOT, run } from '../support/build';
import { errorOf, expectJson, expectSettledJson } from '../support/outputs';

const FIXTURES = join(ROOT, '__fixtures__');

function fixturesIn(group) {
  return readdirSync(join(FIXTURES, group)).map((name) => [name, join(FIXTURES, group, name)]);
}

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

function expectSnapshot(folder, name, actual) {
  if (process.env.UPDATE_FIXTURES) writeFileSync(join(folder, name), actual);
  expect(actual).toBe(read(folder, name));
}

describe.each(fixturesIn('dto'))('%s', (_name, folder) => {
  /** `run.ts` exports a wrapper as `actual`, and as `byHand` what a hand-written mapping gives. */
  async function check(input, isCompiled) {
    const { actual, byHand, isAsync } = run(read(folder, 'run.ts'), { modules: { './input': input } });
    const classes = Object.values(input).filter((value) => value?.Vec);
    expect(new Set(classes.map(({ compiled }) => compiled))).toEqual(new Set([isCompiled]));
    if (!isAsync) expectJson(actual, byHand);
    await expectSettledJson(actual, byHand);
    expectSnapshot(folder, 'result.json', `${(await actual.resolve()).toString({ indent: 2 })}\n`);
  }

  test('expands to its snapshot', async () => {
    expectSnapshot(folder, 'output.ts', await pretty(expand(read(folder, 'input.ts'))));
  });

  test('the snapshot, run, gives what a hand-written mapping gives', () =>
    check(run(read(folder, 'output.ts'), { compiled: false }), true));

  test('so does the input, built in one pass', () => check(run(read(folder, 'input.ts')), true));

  test('so does the input, uncompiled', () =>
    check(run(read(folder, 'input.ts'), { compiled: false }), false));
});

describe.each(fixturesIn('reads'))('reads %s', (_name, folder) => {
  test('expands to its snapshot', async () => {
    expectSnapshot(folder, 'output.ts', await pretty(expand(read(folder, 'input.ts'))));
  });

  test('the snapshot, run, gives these reads: in all, with no field, and with each', () => {
    const readsOf = (Dto) => {
      const fieldsets = [null, '', ...(Dto.fields ?? [])];
      return fieldsets.map((fields) => `${JSON.stringify(fields)}: ${JSON.stringify(Dto.reads(fields))}`);
    };
    const exported = Object.entries(run(read(folder, 'output.ts'), { compiled: false }));
    const classes = exported.filter(([, value]) => value.reads);
    const lines = classes.flatMap(([name, Dto]) => [name, ...readsOf(Dto).map((line) => `  ${line}`)]);
    expectSnapshot(folder, 'result.txt', `${lines.join('\n')}\n`);
  });
});

describe.each(fixturesIn('mapper'))('mapper %s', (_name, folder) => {
  /** `run.ts` exports what the mappers gave as `actual`, and as `byHand` what they should give. */
  function check(input) {
    const { actual, byHand } = run(read(folder, 'run.ts'), { modules: { './input': input } });
    expect(actual).toStrictEqual(byHand);
    expectJson(json(actual), json(byHand).toJSON());
    expectSnapshot(folder, 'result.json', `${json(actual).toString({ indent: 2 })}\n`);
  }

  test('expands to its snapshot', async () => {
    expectSnapshot(folder, 'output.ts', await pretty(expand(read(folder, 'input.ts'))));
  });

  test('the snapshot, run, gives what a hand-written mapping gives', () =>
    check(run(read(folder, 'output.ts'), { compiled: false })));

  test('so does the input, built in one pass', () => check(run(read(folder, 'input.ts'))));
});

test.each(fixturesIn('errors'))('%s is refused', (_name, folder) => {
  const error = errorOf(() => expand(read(folder, 'input.ts')));
  expect(error.name).toBe('MacroError');
  expect(error.message).toContain(`${error.code} (${error.loc.line}:${error.loc.column + 1})`);
  expectSnapshot(folder, 'output.txt', `${error.message.replace(join(ROOT, '/'), '')}\n`);
});
