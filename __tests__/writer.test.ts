// The byte writer's shortcuts, each held against JSON.stringify.
import fc from 'fast-check';
import { impl_dto, json } from 'impl_dto.macro';
import { readFileSync } from 'node:fs';
import { run } from './support/build';
import { expectRefusal, textOf } from './support/outputs';

fc.configureGlobal({ seed: 20261220, numRuns: 300 });

const Column = impl_dto((value) => ({ value }));

/** Compares in bulk, and only on a difference looks for the value that makes it. */
function expectAsNative(values) {
  const outputs = (some) => {
    const wrapper = json(some);
    return [wrapper.toBytes().toString('latin1'), wrapper.toString()];
  };
  const expected = (some) => [Buffer.from(JSON.stringify(some)).toString('latin1'), JSON.stringify(some)];
  const isSame = (some) => outputs(some).join() === expected(some).join();
  if (isSame(values)) return;
  const culprit = [values.find((value) => !isSame([value])) ?? values];
  expect(outputs(culprit)).toEqual(expected(culprit));
  throw new Error('The values differ together, though none does alone');
}

/** Evenly spread numbers from 0 to 1, with all 53 bits in use. */
function* fractions(count) {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647);
  while (count--) yield ((next() & 0x3ffffff) * 2 ** 27 + (next() & 0x7ffffff)) / 2 ** 53;
}

describe('text', () => {
  const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));

  test.each([
    ['alone', (unit) => unit],
    ['among four', (unit, at) => 'abc'.slice(0, at % 4) + unit + 'def'.slice(at % 4)],
    ['in long text', (unit, at) => `${'a'.repeat(70 + (at % 8))}${unit}b`],
    ['in long wide text', (unit, at) => `${'字'.repeat(at % 16 ? 45 : 200)}${unit}`],
  ])('every UTF-16 code unit, %s', (_name, place) => expectAsNative(units.map(place)));

  test('every ASCII character beside every other, at each place in a word', () => {
    const ascii = units.slice(0, 128);
    const pairs = ascii.flatMap((first) => ascii.map((second) => first + second));
    for (const lead of [0, 1, 2, 3, 70, 71, 72, 73])
      expectAsNative(pairs.map((pair) => `${'a'.repeat(lead)}${pair}bb`));
  });

  test('a code point from every part of the astral planes', () => {
    const points = Array.from({ length: 0x100000 / 61 }, (_, index) =>
      String.fromCodePoint(0x10000 + index * 61),
    );
    expectAsNative([...points, '\u{10ffff}', points.join(''), `a${points.join('')}`]);
  });

  test.each(['😀', '\ud83d', '\ude00', '\ud83d😀', '\ude00\ud83d', '"', '\0', 'é'])(
    '%j at the edge of a piece',
    (odd) => {
      for (const filler of ['a', '字']) {
        const lengths = [8192, 16384].flatMap((edge) => [-3, -2, -1, 0, 1].map((shift) => edge + shift));
        expectAsNative(
          lengths.flatMap((length) => [filler.repeat(length) + odd, `${filler.repeat(length)}${odd}z`]),
        );
      }
    },
  );

  test('a short text is not marred by what a longer one left behind', () => {
    expectAsNative(
      Array.from({ length: 24 }, (_, extra) => ['"'.repeat(200), 'a'.repeat(100 + extra)]).flat(),
    );
  });

  test('an odd character at every place, in text of each length around the thresholds', () => {
    const texts = ['"', '\\', '\0', '\x7f', 'é', '字', '\ud83d'].flatMap((odd) =>
      Array.from({ length: 50 * 50 }, (_, index) => 'a'.repeat(index % 50) + odd + 'b'.repeat(index / 50)),
    );
    expectAsNative(texts);
  });

  test('text that escaping makes six times as long, after any amount that it leaves alone', () => {
    const lengths = [0, 1, 7, 8, 9, 31, 32, 40, 300];
    expectAsNative(
      ['a', 'é', '字'].flatMap((plain) =>
        lengths.flatMap((before) =>
          lengths.flatMap((count) => [
            plain.repeat(before) + '\x01'.repeat(count),
            '\x01'.repeat(count) + plain.repeat(before),
          ]),
        ),
      ),
    );
  });

  test('any mixture', () => {
    const unit = fc.constantFrom(
      'a',
      'text ',
      '"',
      '\\',
      '\n',
      '\x1f',
      '\x7f',
      'é',
      '字',
      '😀',
      '\ud83d',
      '\ude00',
    );
    fc.assert(fc.property(fc.array(fc.string({ unit, maxLength: 150, size: 'max' })), expectAsNative));
  });
});

describe('strings that are encoded together', () => {
  const PLAIN = 'plain text, ';

  test('halves of a surrogate pair in neighbouring strings stay apart', () => {
    expectAsNative([`${PLAIN}\ud83d`, `\ude00${PLAIN}`, PLAIN]);
  });

  test('one odd string moves all that comes after it, wherever it stands', () => {
    for (const odd of ['é', '"', '字', '😀', '\ud83d']) {
      for (let place = 0; place < 900; place += 7) {
        expectAsNative(
          Array.from({ length: 900 }, (_, at) => ({ at, text: at === place ? PLAIN + odd : PLAIN + at })),
        );
      }
    }
  });

  test('strings of every length, between omitted values, long text and data keys', () => {
    const text = fc
      .tuple(fc.nat(220), fc.constantFrom('', '', 'é', '\n', '字', '\udc00'))
      .map(([length, odd]) => 'a'.repeat(length) + odd);
    const value = fc.oneof(
      text,
      text,
      fc.integer(),
      fc.constantFrom(undefined, () => 1, 'z'.repeat(9000)),
    );
    fc.assert(
      fc.property(fc.array(fc.dictionary(text, value), { maxLength: 40, size: 'max' }), expectAsNative),
      { numRuns: 60 },
    );
  });

  test('a result that is written inside another keeps its own', () => {
    const inner = { toJSON: () => json([`inner ${PLAIN}é`]).toString() };
    expectAsNative([PLAIN, inner, `${PLAIN}"`]);
  });

  test('a key that turns out to be omitted is taken back', () => {
    const long = (letter) => letter.repeat(70);
    expectAsNative([{ [long('é')]: undefined, [long('ü')]: 'ñ', ключ: 'ö', '\0': '\0' }]);
  });
});

describe('numbers', () => {
  test('every small integer, and those around each power of two and ten', () => {
    const powers = Array.from({ length: 640 }, (_, index) => [
      Number(`1e${index - 330}`),
      2 ** (index - 320),
    ]).flat();
    const around = powers.flatMap((power) =>
      [-1, 0, 1].flatMap((step) => [
        power + step,
        power * (1 + step * 2 ** -52),
        power * (1 + step * 2 ** -53),
      ]),
    );
    const small = Array.from({ length: 20_001 }, (_, value) => value);
    expectAsNative(
      [...small, ...around, Number.MIN_VALUE, Number.MAX_VALUE, NaN].flatMap((value) => [value, -value]),
    );
  });

  test('doubles of every size and every count of digits', () => {
    const values = [...fractions(150_000)].map((fraction, index) => fraction * 10 ** ((index % 31) - 9));
    expectAsNative(values);
    expectAsNative(values.map((value, index) => Number(value.toPrecision((index % 17) + 1))));
    expectAsNative(values.map((value, index) => Math.floor(value) + (index % 8) / 8));
    expectAsNative(values.map(Math.fround));
  });

  test('decimals of up to nine places, and whole numbers of up to sixteen digits', () => {
    const values = [...fractions(100_000)].map((fraction, index) => fraction * 10 ** (index % 17));
    expectAsNative(values.map(Math.floor));
    expectAsNative(values.map((value, index) => Number((value / 1e6).toFixed(index % 10))));
    // Where the division that splits off eight digits is nearest to rounding up.
    expectAsNative(values.flatMap((value) => [-1, 0, 1].map((step) => Math.floor(value / 1e8) * 1e8 + step)));
  });

  test('any double', () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(fc.double(), fc.float(), fc.integer(), fc.maxSafeInteger())),
        expectAsNative,
      ),
    );
  });
});

describe('dates', () => {
  const DAY = 864e5;

  function expectDates(times) {
    const dates = times.map((time) => new Date(time));
    expectAsNative(dates);
    expect(JSON.stringify(json(dates)) === JSON.stringify(dates)).toBe(true);
  }

  test('every day of a 400-year cycle', () => {
    expectDates([...fractions(146_097)].map((fraction, day) => Date.UTC(1800, 0) + (day + fraction) * DAY));
  });

  test('as fields, and in plain objects', () => {
    const dates = [0, -1, 1e12, NaN, 8.64e15].map((time) => new Date(time));
    const rows = [...dates, Object.assign(new Date(0), { toISOString: () => 'own' })].map((value) => ({
      value,
    }));
    const wrapper = json([new Column.Vec(rows.map(({ value }) => value)), rows]);
    for (const text of [wrapper.toBytes().toString(), JSON.stringify(wrapper)])
      expect(text).toBe(JSON.stringify([rows, rows]));
  });

  test('an object that only inherits from Date, or cannot be asked, fails at its path', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    for (const value of [Object.create(Date.prototype), proxy]) {
      const wrapper = new (impl_dto((row) => ({ value: row.value })))({ value });
      expectRefusal(wrapper, { code: 'FUNCTION_THREW', path: 'value' });
    }
  });

  test('the whole range, and the edges of four-digit years', () => {
    const edges = ['0000', '0001', '1970', '+010000'].map((year) => Date.parse(`${year}-01-01T00:00:00Z`));
    expectDates([...edges, 8.64e15, -8.64e15].flatMap((edge) => [edge - 1, edge, edge + 1]));
    expectDates(
      [...fractions(30_000)].flatMap((fraction) => [(2 * fraction - 1) * 8.64e15, (fraction - 0.2) * 3.2e14]),
    );
  });
});

describe('the buffer', () => {
  // The widest of each kind, since room is kept ahead for these and not checked again.
  const widest = [
    -Math.PI * 1e-100,
    -Math.SQRT2 * 1e-5,
    new Date(0),
    false,
    ...[7, 8, 200, 201].flatMap((length) => ['a'.repeat(length), '\0'.repeat(length)]),
    { [`${'\0'.repeat(60)}`]: [[]] },
  ];

  test('grows at any offset of any value', () => {
    for (let shift = 0; shift < 900; shift++) {
      // Each nested call finds the spare buffer taken, and so starts with a new, small one.
      const nest = (depth) => json({ toJSON: () => (depth ? nest(depth - 1) : check()) }).toBytes();
      const check = () => {
        const [filler, rows] = [Array(3600 + (shift >> 1)).fill(1), widest.map((value) => ({ value }))];
        const lead = shift % 2 ? 10 : 1;
        expect(
          json([lead, filler, new Column.Vec(widest), widest])
            .toBytes()
            .toString(),
        ).toBe(JSON.stringify([lead, filler, rows, widest]));
      };
      nest(shift % 2);
    }
  });

  test('grows under a run of opening brackets', () => {
    const Nest = impl_dto((list) => new Nest.Vec(list));
    const lists = [Array(2600).fill([]), JSON.parse('['.repeat(500) + ']'.repeat(500))];
    // The outer call holds the spare buffer, so the inner one starts with a new, small one.
    const outer = json({ toJSON: () => new Nest(lists).toBytes().toString() });
    expect(JSON.parse(outer.toBytes().toString())).toBe(JSON.stringify(lists));
  });

  test('gives small results of each length, and each its own bytes', () => {
    const texts = Array.from({ length: 1200 }, (_, index) => (index < 600 ? 'a' : 'b').repeat(index % 600));
    const results = texts.map((text) => json(text).toBytes());
    expect(results.map((bytes) => JSON.parse(bytes))).toEqual(texts);
  });

  test('is not shared by two large results that are written at once', () => {
    json('w'.repeat(4e6)).toBytes();
    const inner = { toJSON: () => json('i'.repeat(5e5)).toBytes().length };
    const text = json(['o'.repeat(5e5), inner])
      .toBytes()
      .toString();
    expect(text.replace(/o+/, (letters) => letters.length).slice(0, 50)).toBe('["500000",500002]');
  });

  test('chunk edges fall between rows, wherever the escapes are', async () => {
    const rows = Array.from({ length: 300 }, (_, length) => `${'😀"'.repeat(length)}\ud83d`);
    expect(await textOf(new Column.Stream(rows).toStream())).toBe(
      JSON.stringify(rows.map((value) => ({ value }))),
    );
  });
});

describe('runs of fields', () => {
  test('an integer key that only one result has does not shift the others', () => {
    const Row = impl_dto((row) =>
      row.rest ? { a: row.a, b: { c: row.a, ...row.rest }, ...row.rest } : { 1: row.a, z: row.a },
    );
    expect(new Row({ a: 0 }).toBytes().toString()).toBe('{"1":0,"z":0}');
  });

  test('any literals of one declaration keep their own keys, in any order and with any omitted', () => {
    const name = fc.constantFrom(...'abcdefghijk', '1', '20', 'a_b', 'a long name, of over sixteen bytes');
    const { literal } = fc.letrec((tie) => ({
      literal: fc.uniqueArray(
        fc.tuple(
          name,
          fc.oneof({ maxDepth: 2 }, fc.nat(9), fc.nat(9), fc.constant(undefined), tie('literal')),
        ),
        { selector: ([key]) => key, maxLength: 12, size: 'max' },
      ),
    }));
    const print = (members) =>
      `{ ${members.map(([key, value]) => `"${key}": ${Array.isArray(value) ? print(value) : `row[${value}]`}`)} }`;
    fc.assert(
      fc.property(fc.array(literal, { minLength: 1, maxLength: 3 }), (literals) => {
        const fn = `(row, kind) => { ${literals.map((one, kind) => `if (kind === ${kind}) return ${print(one)};`).join(' ')} }`;
        const { Dto, byHand } = run(
          `import { impl_dto } from 'impl_dto.macro'; export const Dto = impl_dto(${fn}), byHand = ${fn};`,
        );
        const row = [...'0123456789'];
        for (const kind of literals.keys())
          expect(new Dto(row, kind).toBytes().toString()).toBe(JSON.stringify(byHand(row, kind)));
      }),
      { numRuns: 40 },
    );
  });
});

describe('objects', () => {
  test('keys of every length, and more of them than are remembered', () => {
    const keys = Array.from(
      { length: 5000 },
      (_, index) => `${'k'.repeat(index % 80)}${index % 7 ? '' : 'é"'}${index}`,
    );
    const objects = keys.map((key, index) => ({ [key]: index, same: 1, [keys[index >> 1]]: undefined }));
    expectAsNative([...objects, ...objects]);
  });

  test('any JSON value', () => {
    fc.assert(fc.property(fc.array(fc.jsonValue({ stringUnit: 'binary' })), expectAsNative));
  });

  test("json-test-suite's must-accept cases, as JSON columns", () => {
    const { default: cases } = run(readFileSync(require.resolve('json-test-suite/data/parsing'), 'utf8'));
    const rows = cases
      .filter(({ name }) => name.startsWith('y_'))
      .map(({ input }) => ({ value: JSON.parse(input) }));
    const wrapper = new (impl_dto((row) => ({ value: row.value })).Vec)(rows);
    expect(rows.length).toBeGreaterThan(90);
    for (const text of [wrapper.toBytes().toString(), wrapper.toString(), JSON.stringify(wrapper)])
      expect(text).toBe(JSON.stringify(rows));
  });
});
