// The two sides of the runtime's seam: the byte writer, and the browser's data for JSON.stringify.
import fc from 'fast-check';
import { run } from './support/build';

fc.configureGlobal({ seed: 20261220, numRuns: 200 });

const SOURCE = `
  import { impl_dto } from 'impl_dto.macro';
  const Part = impl_dto((part) => ({ value: part }));
  export const Note = impl_dto((note) => ({
    text: note.text,
    value: note.value,
    parts: new Part.Vec(note.parts ?? []),
    pairs: note.parts?.map((part) => ({ part })),
  }));
`;

const [written, built] = ['bundle', 'bundle.browser'].map(
  (file) =>
    run(SOURCE, { modules: { 'impl_dto.macro/runtime': require(`../dist/cjs/runtime/${file}`) } }).Note,
);

test('the route is fixed: no run of results changes it', () => {
  const stringify = jest.spyOn(JSON, 'stringify');
  const printedData = () => stringify.mock.calls.filter(([value]) => typeof value === 'object').length;
  const rows = Array(10).fill({ text: '字'.repeat(100) });
  for (const row of rows) new written(row).toString();
  expect(printedData()).toBe(0);
  for (const row of rows) new built(row).toString();
  expect(printedData()).toBe(rows.length);
  stringify.mockRestore();
});

test('any value gives the same bytes, or the same error, on both', () => {
  const value = fc.oneof(
    fc.anything({
      stringUnit: 'binary',
      withBigInt: true,
      withDate: true,
      withSet: true,
      withTypedArray: true,
    }),
    fc.constantFrom('\ud83d', Promise.resolve(), new Map([[{}, 1]]), new Map([['b', 1]]).set(1, 2)),
  );
  const outcome = (wrapper) => {
    try {
      return `${wrapper.toBytes()}`;
    } catch (error) {
      if (!error.code) throw error;
      return error.message;
    }
  };
  const notes = fc.array(fc.record({ text: value, value, parts: fc.array(value, { maxLength: 3 }) }), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(notes, fc.constantFrom(undefined, 'value,pairs.part.a'), (rows, fields) => {
      expect(outcome(new built.Vec(rows).select(fields))).toBe(outcome(new written.Vec(rows).select(fields)));
    }),
  );
});
