// In each dialect, the schema accepts every real output, and none that lacks a required field or retypes one.
// `SCHEMA_COUNT=2000 SCHEMA_SEED=1 npx jest schema/generated` chooses how many declarations, and which.
import { run } from '../support/build';
import { generate } from './generator';
import { loadedProject, validatorOf } from './support';

const { SCHEMA_COUNT = 30, SCHEMA_SEED = 0 } = process.env;
const cases = Array.from({ length: +SCHEMA_COUNT }, (_, index) => +SCHEMA_SEED + index).map((seed) => ({
  seed,
  ...generate(seed),
}));
const project = loadedProject(Object.fromEntries(cases.map(({ seed, source }) => [`${seed}.ts`, source])));

const DIALECTS = [
  [{}, '/$defs/Dto'],
  [{ isOpenApi: true }, '/components/schemas/Dto'],
  [{ isOpenApi: true, openApiVersion: '3.0' }, '/components/schemas/Dto'],
];
const VALUES = { string: 'text', number: 1, boolean: true, null: null, array: [], object: {} };

function changed(output, path, value) {
  const copy = structuredClone(output);
  const owner = path.slice(0, -1).reduce((outer, step) => outer[step], copy);
  owner[path.at(-1)] = value;
  return JSON.parse(JSON.stringify(copy));
}

/** The output with one required field removed, or given a value of a type that it never has. */
function corruptionsOf(output, required) {
  return required.flatMap(({ path, kinds }) => {
    const wrong = Object.keys(VALUES).filter((kind) => !kinds.includes(kind));
    return [undefined, ...wrong.map((kind) => VALUES[kind])].map((value) => ({
      path,
      value,
      data: changed(output, path, value),
    }));
  });
}

test.each(cases)('declaration $seed', async ({ seed, source, required }) => {
  expect(project.typeErrorsOf(`${seed}.ts`)).toEqual([]);
  const { Dto, models } = run(source);
  const outputs = await Promise.all(
    models.map(async (model) => JSON.parse(`${await new Dto(model).resolve()}`)),
  );
  const corruptions = outputs.flatMap((output, index) => corruptionsOf(output, required[index]));
  expect(corruptions).not.toEqual([]);

  for (const [options, pointer] of DIALECTS) {
    const { document, warnings } = project.generate(`${seed}.ts`, options);
    const validate = validatorOf(document, pointer);
    expect([warnings, outputs.flatMap(validate)]).toEqual([[], []]);
    expect(corruptions.filter(({ data }) => validate(data).length === 0)).toEqual([]);
  }
});
