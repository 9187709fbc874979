import { ObjectId } from 'bson';
import Decimal from 'decimal.js';
import { impl_dto, json } from 'impl_dto.macro';
import { runInNewContext } from 'node:vm';
import { expectJson, expectRefusal, expectSettledJson } from '../support/outputs';

const Field = impl_dto((model) => ({ value: model.value }));

/** Checks a value as a field, in a list, deep in a JSON column and at the top. */
async function expectEverywhere(value, expected) {
  expectJson(new Field({ value }), { value: expected });
  expectJson(json([value]), [expected]);
  expectJson(json(value), JSON.stringify(expected) ? expected : null);
  const deep = new Field.Vec([{ value: { a: [{ b: value, c: 1 }] } }]);
  expectJson(deep, [{ value: { a: [{ b: expected, c: 1 }] } }]);
  await expectSettledJson(deep, [{ value: { a: [{ b: expected, c: 1 }] } }]);
}

class Collection {
  items = [1, undefined];
  [Symbol.iterator]() {
    return this.items.values();
  }
}

test.each([
  ['a bigint', 9007199254740993n, '9007199254740993'],
  ['a boxed bigint', Object(-5n), '-5'],
  ['bytes', new Uint8Array([1, 2]), 'AQI='],
  ['a Buffer', Buffer.from([1, 2]), 'AQI='],
  ['a view on part of a buffer', new Uint8Array([9, 1, 2, 9]).subarray(1, 3), 'AQI='],
  ['an ArrayBuffer', new Uint8Array([1, 2]).buffer, 'AQI='],
  ['a SharedArrayBuffer', new SharedArrayBuffer(2), 'AAA='],
  ['a DataView on part of a buffer', new DataView(new Uint8Array([9, 1, 2, 9]).buffer, 1, 2), 'AQI='],
  ['an ArrayBuffer from another realm', runInNewContext('new Uint8Array([1, 2]).buffer'), 'AQI='],
  ['no bytes', new Uint8Array(), ''],
  ['another typed array', new Float32Array([1.5, NaN]), [1.5, null]],
  ['a Decimal', new Decimal('12345678901234567890.10'), '12345678901234567890.1'],
  ['an ObjectId', new ObjectId('507f1f77bcf86cd799439011'), '507f1f77bcf86cd799439011'],
  ['a URL', new URL('https://example.com/a'), 'https://example.com/a'],
  ['a Map', new Map([['k', 1]]), { k: 1 }],
  [
    'a Map with number and bigint keys',
    new Map([
      ['b', 1],
      [2, 2n],
      [1n, undefined],
      ['2', 4],
    ]),
    { 2: 4, b: 1 },
  ],
  [
    'a Map whose keys are method names',
    new Map([
      ['toJSON', 1],
      ['then', 2],
      ['__proto__', 3],
    ]),
    { toJSON: 1, then: 2, ['__proto__']: 3 },
  ],
  ['a Set', new Set([1, new Set([2n])]), [1, ['2']]],
  ['an ORM collection', new Collection(), [1, null]],
  ['a plain iterable', { [Symbol.iterator]: () => [1].values() }, [1]],
  ['a Map from toJSON', { toJSON: () => new Map([['k', 1n]]) }, { k: '1' }],
  ['bytes from toJSON', { toJSON: () => Buffer.from([1, 2]) }, 'AQI='],
  ['a wrapper from toJSON', { toJSON: () => new Field({ value: 1 }) }, { value: 1 }],
  ['an iterable with toJSON', Object.assign(new Set([1]), { toJSON: () => 'mine' }), 'mine'],
  ['a Map from another realm', runInNewContext('new Map([["k", new Set([1n])]])'), { k: ['1'] }],
  ['bytes from another realm', runInNewContext('new Uint8Array([1, 2])'), 'AQI='],
])('%s is converted, at any depth', (_name, value, expected) => expectEverywhere(value, expected));

class LocalDate extends Date {
  toISOString() {
    return 'local';
  }
}

test.each([
  ['undefined', undefined],
  ['a function', () => 1],
  ['a function with toJSON', Object.assign(() => 1, { toJSON: () => 'f' })],
  ['a symbol', Symbol('s')],
  ['a boxed symbol', Object(Symbol('s'))],
  ['NaN', NaN],
  ['-Infinity', -Infinity],
  ['negative zero', -0],
  ['a date', new Date(1234567890123)],
  ['an invalid date', new Date(NaN)],
  ['a date with its own toISOString', new LocalDate(0)],
  ['a date with its own toJSON', Object.assign(new Date(0), { toJSON: () => 0 })],
  ['a date with its own getTime', Object.assign(new Date(0), { getTime: () => 5 })],
  ['a date from toJSON', { toJSON: () => new Date(0) }],
  ['a toJSON that gives undefined', { toJSON: () => undefined }],
  [
    'a toJSON that gives its own object',
    {
      a: 1,
      toJSON() {
        return this;
      },
    },
  ],
  ['a toJSON that is no function', { toJSON: 1, then: 2, constructor: 3 }],
  ['boxed values', [Object('text'), Object(1.5), Object(false), Object(NaN)]],
  ['a box with its own valueOf', Object.assign(Object(1), { valueOf: () => 2 })],
  ['a box with its own toString', Object.assign(Object('a'), { toString: () => 'b' })],
  [
    'an object that only claims to be a box',
    { __proto__: { [Symbol.toStringTag]: 'Number', constructor: null }, a: 1 },
  ],
  [
    'an object that only claims to be a Map',
    { __proto__: { [Symbol.toStringTag]: 'Map', constructor: null }, a: 1 },
  ],
  [
    'an object that only claims to be an ArrayBuffer',
    { __proto__: { [Symbol.toStringTag]: 'ArrayBuffer', constructor: null }, a: 1 },
  ],
  [
    'values from another realm',
    runInNewContext('[{ a: [1] }, new Date(0), Object("s"), Object(1), Object(true)]'),
  ],
  ['proxies', new Proxy({ list: new Proxy([1, { a: 2 }], {}) }, {})],
  ['a proxy with its own key order', new Proxy({ a: 1, b: 2 }, { ownKeys: () => ['b', 'a'] })],
  ['an object with no prototype', Object.assign(Object.create(null), { a: 1 })],
  [
    'inherited, hidden and symbol keys',
    Object.create({ up: 1 }, { hidden: { value: 2 }, [Symbol('s')]: { value: 3, enumerable: true } }),
  ],
  ['integer keys', { b: 1, 10: 2, 2: 3, '-1': 4 }],
  ['a __proto__ key', JSON.parse('{"__proto__":{"polluted":true}}')],
  ['an array with extra properties', Object.assign([1], { extra: 2 })],
  ['objects with no JSON of their own', [/a/, new Error('e'), new WeakMap()]],
])('%s is written as JSON.stringify writes it', (_name, value) => expectEverywhere(value, value));

test.each([
  [Object(1), 'valueOf'],
  [Object('a'), 'toString'],
  [Object(1), Symbol.toPrimitive],
])('an error from a box (%p, %p) is not swallowed', (box, method) => {
  const cause = new Error('no');
  box[method] = () => {
    throw cause;
  };
  expectRefusal(new Field({ value: [box] }), { code: 'FUNCTION_THREW', path: 'value[0]', cause });
});

test('toJSON is given its key', () => {
  const keyed = { toJSON: (key) => [key] };
  expectJson(json(keyed), keyed);
  expectJson(new Field({ value: [1, keyed] }), { value: [1, keyed] });
  expectJson(new Field({ value: keyed }), { value: keyed });
});

test.each([[{}], [null], [true], [Symbol('s')]])('a Map key of %p is refused', (key) => {
  expectRefusal(new Field({ value: { column: new Map([[key, 1]]) } }), {
    code: 'BAD_MAP_KEY',
    path: 'value.column',
  });
});

test('an async iterable and a Stream are refused by field', async () => {
  for (const value of [
    (async function* () {})(),
    new Field.Stream([]),
    { async *[Symbol.asyncIterator]() {} },
  ]) {
    const expected = { code: 'STREAM_AS_VALUE', path: 'value' };
    expectRefusal(new Field({ value }), expected);
    await expect(new Field({ value }).resolve()).rejects.toMatchObject(expected);
  }
});

test('a whole related row is written whole, and a nested DTO prevents it', () => {
  const org = { value: 1, secret: 2 };
  expectJson(new Field({ value: org }), { value: org });
  expectJson(new Field({ value: new Field(org) }), { value: { value: 1 } });
});
