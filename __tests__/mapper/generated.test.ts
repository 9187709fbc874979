// No extra key arrives and no mutable part is shared, except in a field that `impl-dto check` reports.
// `MAPPER_COUNT=2000 MAPPER_SEED=1 npx jest mapper/generated` chooses how many destinations, and which.
import { checkedProject } from '../check/support';
import { run } from '../support/build';
import { FAR, generate } from './generator';

const { MAPPER_COUNT = 60, MAPPER_SEED = 0 } = process.env;
const cases = Array.from({ length: +MAPPER_COUNT }, (_, index) => +MAPPER_SEED + index).map((seed) => ({
  seed,
  ...generate(seed),
}));

const { findingsOf, typeErrorsOf } = checkedProject({
  'far.ts': FAR,
  ...Object.fromEntries(cases.map(({ seed, source }) => [`${seed}.ts`, source])),
});

const isObject = (value) => typeof value === 'object' && value !== null;
const membersOf = (value) => ('size' in value ? [...value.values()] : Object.values(value));
const objectsIn = (value) => (isObject(value) ? [value, ...membersOf(value).flatMap(objectsIn)] : []);

test.each(cases)('destination $seed', ({ seed, source, fields }) => {
  expect(typeErrorsOf(`${seed}.ts`)).toEqual([]);
  const reported = new Set(findingsOf(`${seed}.ts`).map(({ cause }) => /^\w+/.exec(cause)[0]));
  // So that the exception cannot swallow the rule.
  expect([...reported].filter((key) => !fields.find((field) => field.key === key).isHidden)).toEqual([]);

  const { map } = run(source);
  for (let round = 0; round < 4; round++) {
    const samples = fields.map(({ key, sample }) => [key, ...sample()]);
    const given = { ...Object.fromEntries(samples), extra: true };
    const before = structuredClone(given);
    const copy = map(given);
    expect(Object.keys(copy)).toEqual(fields.map(({ key }) => key));
    expect(given).toEqual(before);

    const originals = new Set(objectsIn(given));
    for (const [key, , wanted] of samples.filter(([key]) => !reported.has(key))) {
      // A clone has no classes. One of those declares its absent fields, so `undefined` does not count.
      expect([key, structuredClone(copy[key])]).toEqual([key, structuredClone(wanted)]);
      expect(objectsIn(copy[key]).filter((object) => originals.has(object))).toEqual([]);
    }
  }
});
