// The choice between the byte writer and JSON.stringify: when it is made, and that it never shows.
import fc from 'fast-check';
import { ENGINES, runOn } from './support/engines';
import { errorOf } from './support/outputs';

fc.configureGlobal({ seed: 20261220, numRuns: 200 });

const SOURCE = `
  import { impl_dto, json } from 'impl_dto.macro';
  export function declare() {
    const seen = { calls: 0 };
    const Part = impl_dto((part) => ({ value: part }));
    const Note = impl_dto((note) => ({
      text: (seen.calls++, note.text),
      value: note.value,
      parts: new Part.Vec(note.parts ?? []),
      pairs: note.parts?.map((part) => ({ part })),
    }));
    return { Note, seen, envelope: (data) => json({ data }) };
  }
`;

const LONG = 'a'.repeat(100);
const WIDE = '字'.repeat(100);

/** The output of one call, and whether `JSON.stringify` printed it (n) or the writer did (w). */
function observe(wrapper, method) {
  const stringify = jest.spyOn(JSON, 'stringify');
  try {
    const text = `${wrapper[method]()}`;
    return { text, route: stringify.mock.calls.some(([value]) => typeof value === 'object') ? 'n' : 'w' };
  } finally {
    stringify.mockRestore();
  }
}

const routesOf = (wrappers, method) => wrappers.map((wrapper) => observe(wrapper, method).route).join('');

/** New DTOs, whose next results go by `JSON.stringify`. */
function primed(declare = runOn(ENGINES['Node 26'], SOURCE).declare) {
  const module = declare();
  expect(routesOf(Array(5).fill(new module.Note({ text: LONG })), 'toBytes')).toBe('wwwwn');
  return module;
}

test.each([
  ['Node 20', 'toBytes', LONG, 'w'],
  ['Node 20', 'toBytes', WIDE, 'w'],
  ['Node 20', 'toString', LONG, 'w'],
  ['Node 20', 'toString', WIDE, 'n'],
  ['Node 24', 'toBytes', LONG, 'w'],
  ['Node 24', 'toString', WIDE, 'n'],
  ['Node 26', 'toBytes', 'short', 'w'],
  ['Node 26', 'toBytes', LONG, 'n'],
  ['Node 26', 'toBytes', WIDE, 'n'],
  ['Node 26', 'toString', 'short', 'w'],
  ['Node 26', 'toString', LONG, 'n'],
  ['Node 26', 'toString', WIDE, 'n'],
])(
  '%s, %s of text %#: the fifth result takes its route, and each mapper runs once',
  (engine, method, text, route) => {
    const { Note, seen } = runOn(ENGINES[engine], SOURCE).declare();
    const results = Array.from({ length: 5 }, () => observe(new Note({ text }), method));
    expect(results).toEqual(
      [...`wwww${route}`].map((route) => ({ text: `{"text":"${text}","parts":[]}`, route })),
    );
    expect(seen.calls).toBe(5);
  },
);

test('the writer gets another try after 100 results, and keeps the DTO if the data has changed', () => {
  const { Note } = runOn(ENGINES['Node 26'], SOURCE).declare();
  const notes = (count, text) => Array(count).fill(new Note({ text }));
  const native = 'n'.repeat(100);
  expect(routesOf([...notes(105, LONG), ...notes(103, 'a')], 'toBytes')).toBe(`wwww${native}w${native}www`);
});

test('occasional text, and text in a JSON column, stay with the writer', () => {
  const { Note, envelope } = runOn(ENGINES['Node 26'], SOURCE).declare();
  const mixed = Array.from({ length: 12 }, (_, index) =>
    envelope(new Note({ text: index % 4 ? LONG : 'a' })),
  );
  expect(routesOf(mixed, 'toBytes')).toBe('w'.repeat(12));
  expect(routesOf(Array(6).fill(new Note({ value: { url: LONG } })), 'toBytes')).toBe('wwwwww');
});

test('an envelope takes the route of what it holds', () => {
  const { Note, envelope } = runOn(ENGINES['Node 26'], SOURCE).declare();
  expect(routesOf(Array(6).fill(envelope(new Note({ text: LONG }))), 'toBytes')).toBe('wwwwnn');
});

test('any value gives the same bytes, or the same error, on both routes', () => {
  const written = runOn(ENGINES['Node 20'], SOURCE).declare();
  const { declare } = runOn(ENGINES['Node 26'], SOURCE);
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
  const outcome = (wrapper, route) => {
    try {
      const result = observe(wrapper, 'toBytes');
      expect(result.route).toBe(route);
      return result.text;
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
      const native = primed(declare);
      expect(outcome(new native.Note.Vec(rows).select(fields), 'n')).toBe(
        outcome(new written.Note.Vec(rows).select(fields), 'w'),
      );
    }),
  );
});

test('a large result does not go by way of a string, and its mappers still run once', () => {
  const { Note, seen } = primed();
  const rows = Array(20).fill({ text: 'a'.repeat(1e6), value: new Date(0) });
  seen.calls = 0;
  const { text, route } = observe(new Note.Record({ ...rows }), 'toBytes');
  expect([route, seen.calls]).toEqual(['w', 20]);
  expect(text === JSON.stringify({ ...rows.map((row) => ({ ...row, parts: [] })) })).toBe(true);
});

test('a failure on the native route has its path, and the next call works', () => {
  const { Note } = primed();
  const error = errorOf(() => new Note.Vec([{}, { parts: [1, null] }]).toBytes());
  expect(error).toMatchObject({ code: 'NULL_MODEL', path: '[1].parts[1]' });
  expect(observe(new Note({}), 'toBytes')).toEqual({ text: '{"parts":[]}', route: 'n' });
});
