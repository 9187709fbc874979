// Faults that users of other serializers have met. Those of a build step are in the toolchain tests.
import { ObjectId } from 'bson';
import Decimal from 'decimal.js';
import { impl_dto, json, via } from 'impl_dto.macro';
import { format } from 'node:util';
import { expectJson, expectRefusal, expectSettledJson } from '../support/outputs';

const Pair = impl_dto((m) => ({ a: m.a, b: m.b }));

test('an omitted field leaves no stray comma', () => {
  expectJson(new Pair.Vec([{ b: 1 }, { a: 1 }, {}]), [{ b: 1 }, { a: 1 }, {}]);
  const Nested = impl_dto((m) => ({ inner: { a: m.a }, after: m.b }));
  expectJson(new Nested({}), { inner: {} });
});

test('omission is judged after conversion', () => {
  // eslint-disable-next-line no-sparse-arrays
  expectJson(new Pair({ a: [, 1], b: { toJSON: () => undefined } }), { a: [null, 1] });
});

test.each(['"', '\\', '\n', '\0', '\ud800', '\udfff', 'é', '😀'])(
  '%j is escaped at every offset and length',
  (unit) => {
    const texts = [];
    for (let length = 0; length < 140; length++) {
      for (let offset = 0; offset <= length; offset++)
        texts.push('x'.repeat(offset) + unit + 'y'.repeat(length - offset));
    }
    const pairs = texts.map((a) => ({ a, b: { [a]: 1 } }));
    expect(new Pair.Vec(pairs).toBytes().equals(Buffer.from(JSON.stringify(pairs)))).toBe(true);
  },
);

test('a declared type is not trusted', () => {
  const Typed = impl_dto((m: { at: Date; count: number }) => ({
    at: m.at,
    count: via(m.count, (n: number): number => n),
  }));
  expectJson(new Typed({ at: 'x"y', count: null }), { at: 'x"y', count: null });
});

test('a division by zero is null, not a bare Infinity', () => {
  const Ratio = impl_dto((m) => ({ ratio: m.a / m.b }));
  expect(new Ratio({ a: 1, b: 0 }).toString()).toBe('{"ratio":null}');
});

test('odd keys are kept as written', () => {
  const Odd = impl_dto((m) => ({
    "it's": via(m, (n) => n),
    '@id': via(m, (n) => -n),
    'en-us': m + 1,
    ключ: m + 2,
  }));
  expectJson(new Odd(1), { "it's": 1, '@id': -1, 'en-us': 2, ключ: 3 });
});

test('a repeated key has its first position and its last value', () => {
  const Repeated = impl_dto((m) => ({ a: 1, b: 2, ...(m.again && { a: 3 }) }));
  expect(new Repeated({ again: true }).toString()).toBe('{"a":3,"b":2}');
});

test('falsy values are not lost', () => {
  const rows = [
    { a: '0.00', b: 0 },
    { a: false, b: '' },
  ];
  expectJson(new Pair.Vec(rows), rows);
});

test('a bigint keeps its digits', () => {
  expect(new Pair({ a: 9007199254740993n }).toString()).toBe('{"a":"9007199254740993"}');
});

test('a Decimal and an ObjectId are their strings, and a mapper gets the instance', () => {
  const Order = impl_dto((m) => ({
    ids: [m.id, via(m.id, (id) => id instanceof ObjectId)],
    total: [m.total, via(m.total, (total) => total.toFixed(2))],
  }));
  const order = { id: new ObjectId('507f1f77bcf86cd799439011'), total: new Decimal('1.5') };
  expectJson(new Order(order), { ids: ['507f1f77bcf86cd799439011', true], total: ['1.5', '1.50'] });
});

test('bytes are base64, and a Map in a JSON column is an object', () => {
  expectJson(new Pair({ a: new Uint8Array([1, 2]), b: Buffer.from([1, 2]) }), { a: 'AQI=', b: 'AQI=' });
  expectJson(new Pair({ a: { column: new Map([['k', 1]]) } }), { a: { column: { k: 1 } } });
});

test('accessor columns are read, and a lazy relation never is', () => {
  const lazy = jest.fn();
  class Entity {
    get a() {
      return 1;
    }
  }
  const model = Object.defineProperty(new Entity(), 'relation', { get: lazy, enumerable: true });
  expectJson(new Pair.Vec([model]), [{ a: 1 }]);
  expectJson(new Pair.Record({ model }), { model: { a: 1 } });
  expect(lazy).not.toHaveBeenCalled();
});

test('a secret does not leak by spread, envelope, Record or log', () => {
  const row = { a: 1, password: 'hunter2' };
  const wrapper = new Pair(row);
  const shown = [
    format('%o', { ...wrapper }),
    JSON.stringify({ data: wrapper }),
    json({ data: wrapper }).toString(),
    new Pair.Record({ row }).toString(),
    format(wrapper),
    format('%s %o %O %j', wrapper, wrapper, wrapper, wrapper),
  ];
  expect(shown.join()).not.toMatch(/password|hunter2/);
});

test('two fields may have one source', () => {
  const Name = impl_dto((m) => ({
    first: via(m.name, (n) => n.split(' ')[0]),
    last: via(m.name, (n) => n.split(' ')[1]),
  }));
  expectJson(new Name({ name: 'a b' }), { first: 'a', last: 'b' });
});

test.each(['toJSON', 'toString', 'toBytes', 'resolve'])(
  '%s reads a field once and calls a mapper once',
  async (method) => {
    const [read, map, readInside] = [jest.fn(() => 1), jest.fn((n) => n), jest.fn(() => 2)];
    const Once = impl_dto((m) => ({ a: via(m.a, (n) => map(n)), b: m.b }));
    const getter = (get) => ({ get, enumerable: true });
    const model = Object.create(null, {
      a: getter(read),
      b: { value: Object.create(Object.prototype, { c: getter(readInside) }) },
    });
    await new Once(model)[method]();
    expect([read, map, readInside].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1]);
  },
);

test('an omitted field is not computed', () => {
  const boom = () => {
    throw new Error('computed');
  };
  const Guarded = impl_dto((m) => ({ a: m.show ? boom() : undefined, ...(m.show && { b: via(m, boom) }) }));
  expectJson(new Guarded({ show: false }), {});
});

test('a promise is its value after resolve(), and otherwise an error naming the field', async () => {
  const Later = impl_dto((m) => ({ name: via(m, async (n) => `n${n}`) }));
  expectRefusal(new Later(1), { code: 'UNRESOLVED_PROMISE', path: 'name' });
  await expectSettledJson(new Later(1), { name: 'n1' });
});

test('a child sees the context that it is given', async () => {
  const Link = impl_dto((path, context) => context.host + path);
  const Page = impl_dto((m, context) => ({
    links: [
      new Link(m, context),
      new Link.Option(m, context),
      new Link.Vec([m], context),
      new Link.Record({ m }, context),
    ],
  }));
  expectJson(new Page('/', { host: 'h' }), { links: ['h/', 'h/', ['h/'], { m: 'h/' }] });
  expect(await new Link.Stream(['/'], { host: 'h' }).toResponse().text()).toBe('["h/"]');
});

test('a deeply frozen model works', async () => {
  const { freeze } = Object;
  const wrapper = new Pair.Vec(
    freeze([freeze({ a: freeze([freeze({ n: 1n, no: undefined })]), b: freeze({}) })]),
  );
  expectJson(wrapper, [{ a: [{ n: '1' }], b: {} }]);
  await expectSettledJson(wrapper, [{ a: [{ n: '1' }], b: {} }]);
});

test('an object that appears twice is no cycle', () => {
  const person = { a: 1 };
  expectJson(new Pair({ a: person, b: person }), { a: person, b: person });
  expectJson(json({ author: new Pair(person), editor: new Pair(person) }), {
    author: person,
    editor: person,
  });
});

test('a true cycle is a DtoError, not a stack overflow', () => {
  const Chain = impl_dto((m) => ({ next: new Chain.Option(m.next) }));
  const a = {};
  a.next = a;
  expect(expectRefusal(new Chain(a), { code: 'CYCLE', path: 'next' }).cause).toBeUndefined();
});
