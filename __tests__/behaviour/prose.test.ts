// `toString()` takes another route through a list whose first row is not Latin text. Nothing else may show it.
import fc from 'fast-check';
import { guard, impl_dto, json } from 'impl_dto.macro';
import { expectJson, expectRefusal } from '../support/outputs';

const PROSE = 'すべての人間は、生まれながらにして自由である'.repeat(3);

const toNote = (note, reader) => ({ text: note.text, more: note.more, reader });
const Note = impl_dto((note, reader) => ({ text: note.text, more: note.more, reader }));
const notesWith = (more) => Array.from({ length: 10 }, (_, index) => ({ text: PROSE, more: more(index) }));

test('the text is the same, whatever stands before, inside and after the list', () => {
  const text = fc.oneof(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), fc.string());
  const notes = fc.array(fc.record({ text, more: fc.jsonValue() }), { minLength: 7, maxLength: 40 });
  const property = fc.property(text, notes, text, (before, rest, after) => {
    const rows = [{ text: PROSE }, ...rest];
    const [list, expected] = [new Note.Vec(rows, 'Ada'), rows.map((row) => toNote(row, 'Ada'))];
    expect(list.toString()).toBe(JSON.stringify(expected));
    expect(json({ before, list, after, again: list }).toString()).toBe(
      JSON.stringify({ before, list: expected, after, again: expected }),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('the function runs once for each row, in order', () => {
  const seen = [];
  const Counted = impl_dto((note) => (seen.push(note.more), note.text));
  new Counted.Vec(notesWith((index) => index)).toString();
  expect(seen).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test('a fieldset, the value rules and the guard hold in every row', () => {
  const notes = notesWith(() => ({ id: 1n, at: new Date(0), password: 'secret', other: 1 }));
  const undo = guard({ never: ['password'], onLeak() {} });
  try {
    expectJson(
      new Note.Vec(notes).select('text,more.id,more.at,more.password'),
      notesWith(() => ({ id: '1', at: new Date(0) })),
    );
  } finally {
    undo();
  }
});

test('an error names its row', () => {
  const inEnvelope = (notes) => json({ data: new Note.Vec(notes) });
  const late = notesWith((index) => (index === 5 ? Promise.resolve() : 1));
  expectRefusal(inEnvelope(late), { code: 'UNRESOLVED_PROMISE', path: 'data[5].more' });
  expectRefusal(inEnvelope([...notesWith(() => 1), null]), { code: 'NULL_MODEL', path: 'data[10]' });
});
