import { instanceToPlain } from 'class-transformer';
import { DtoError, impl_dto, isSerializer, json, via } from 'impl_dto.macro';
import { inspect } from 'node:util';
import { errorOf, expectJson, expectRefusal, expectSettledJson, textOf } from '../support/outputs';

const UserResponse = impl_dto((user) => ({
  user_id: via(user.id, (id) => id.id),
  first_name: via(user.full_name, (name) => name.split(' ')[0]),
  last_name: via(user.full_name, (name) => name.split(' ')[1]),
  email_id: user.email,
  age: user.age.value,
}));

const row = {
  id: { table: 'User', id: 'abcd_123' },
  full_name: 'John Doe',
  email: 'jd@example.com',
  password: 'hunter2',
  hash: 'h',
  age: { value: 69 },
};
const dto = JSON.parse(
  '{"user_id":"abcd_123","first_name":"John","last_name":"Doe","email_id":"jd@example.com","age":69}',
);

test.each([
  ['the class itself', UserResponse, row, dto],
  ['Ref', UserResponse.Ref, row, dto],
  ...['Option', 'RefOption', 'OptionRef'].flatMap((name) => [
    [name, UserResponse[name], row, dto],
    [`${name} of null`, UserResponse[name], null, null],
    [`${name} of undefined`, UserResponse[name], undefined, null],
  ]),
  ...['Vec', 'RefVec', 'VecRef'].flatMap((name) => [
    [name, UserResponse[name], [row, row], [dto, dto]],
    [`an empty ${name}`, UserResponse[name], [], []],
  ]),
  ['a Vec of a Set', UserResponse.Vec, new Set([row]), [dto]],
  ['a Record of an object', UserResponse.Record, { b: row, 1: row }, { 1: dto, b: dto }],
  [
    'a Record of a Map',
    UserResponse.Record,
    new Map([
      ['b', row],
      [1n, row],
    ]),
    { 1: dto, b: dto },
  ],
  [
    'a Record with a __proto__ key',
    UserResponse.Record,
    new Map([['__proto__', row]]),
    { ['__proto__']: dto },
  ],
  ['an empty Record', UserResponse.Record, {}, {}],
])('%s gives the same JSON by every output method', async (_name, Class, model, expected) => {
  const wrapper = new Class(model);
  expectJson(wrapper, expected);
  await expectSettledJson(wrapper, expected);
  expect(await wrapper.toResponse().text()).toBe(JSON.stringify(expected));
  expect(`${wrapper}`).toBe(JSON.stringify(expected));
  expect(wrapper).toBeInstanceOf(Class);
  expect(wrapper.model).toBe(model);
});

test('the classes say whether they were compiled, and what the macro saw', () => {
  expect(UserResponse.compiled).toBe(IS_COMPILED);
  expect(UserResponse.fields).toEqual(IS_COMPILED ? Object.keys(dto) : undefined);
  expect(UserResponse.Vec.name).toBe(IS_COMPILED ? 'UserResponseVec' : 'DtoVec');
});

test('a class can be extended', () => {
  class Tagged extends UserResponse {
    etag = () => this.toString().length;
  }
  expect(new Tagged(row).etag()).toBe(JSON.stringify(dto).length);
  expectJson(json([new Tagged(row)]), [dto]);
});

test('a wrapper is lazy, and each output call runs the function anew', () => {
  let calls = 0;
  const Count = impl_dto((model) => ({ calls: ++calls, name: model.name }));
  const model = { name: 'a' };
  const wrapper = new Count(model);
  expect(calls).toBe(0);
  expect(wrapper.toString()).toBe('{"calls":1,"name":"a"}');
  model.name = 'b';
  expect(wrapper.toJSON()).toEqual({ calls: 2, name: 'b' });
});

test('falsy models are models', () => {
  const Same = impl_dto((model) => model);
  expectJson(new Same.Vec([0, '', false]), [0, '', false]);
  expectJson(new Same.Option(0), 0);
});

test("the model's own toJSON plays no part", () => {
  expectJson(new UserResponse({ ...row, toJSON: () => 'secret' }), dto);
});

describe('a one-shot iterator', () => {
  function* twoRows() {
    yield row;
    yield row;
  }

  test('gives the same rows each time', async () => {
    const wrapper = new UserResponse.Vec(twoRows());
    await expectSettledJson(wrapper, [dto, dto]);
    expectJson(wrapper, [dto, dto]);
    expectJson(json({ ids: new Set([1, 2]).values() }), { ids: [1, 2] });
  });

  test('does so inside a DTO that wraps it anew', () => {
    const Team = impl_dto((team) => ({ members: new UserResponse.Vec(team.members) }));
    expectJson(new Team({ members: twoRows() }), { members: [dto, dto] });
  });

  test('fails each time if it failed once, and never gives part of its rows', () => {
    const cause = new Error('lost connection');
    const rows = (function* () {
      yield row;
      throw cause;
    })();
    expectRefusal(new UserResponse.Vec(rows), { code: 'FUNCTION_THREW', cause });
  });

  test("that is a cursor object is replayed for its own wrapper, and never for another's", () => {
    const queue = [row];
    const cursor = {
      [Symbol.iterator]: () => cursor,
      next: () => ({ done: !queue.length, value: queue.pop() }),
    };
    const wrapper = new UserResponse.Vec(cursor);
    expectJson(wrapper, [dto]);
    expectRefusal(new UserResponse.Vec(cursor), { code: 'SOURCE_CONSUMED' });
    expectRefusal(json({ cursor }), { code: 'SOURCE_CONSUMED' });
    expectJson(wrapper.select('age'), [{ age: 69 }]);
  });

  test.each(['Iterator', 'Row Generator'])(
    'that is refilled and tagged %p never gives old rows to a new wrapper',
    (tag) => {
      const queue = [row];
      const cursor = {
        [Symbol.toStringTag]: tag,
        [Symbol.iterator]: () => cursor,
        next: () => ({ done: !queue.length, value: queue.pop() }),
      };
      const first = new UserResponse.Vec(cursor);
      expectJson(first, [dto]);
      expectJson(new UserResponse.Vec(cursor), []);
      expectJson(json({ cursor }), { cursor: [] });
      expectJson(first, [dto]);
    },
  );

  test('is refused by a Stream after a Vec, and by a Vec after a Stream', async () => {
    const [first, second] = [twoRows(), twoRows()];
    new UserResponse.Vec(first).toString();
    expect(errorOf(() => new UserResponse.Stream(first).toStream())).toMatchObject({
      code: 'SOURCE_CONSUMED',
    });
    await textOf(new UserResponse.Stream(second).toStream());
    expectRefusal(new UserResponse.Vec(second), { code: 'SOURCE_CONSUMED' });
  });

  test('is not confused with a collection that has changed', () => {
    const items = [row];
    const wrapper = new UserResponse.Vec({ [Symbol.iterator]: () => items.values() });
    expectJson(wrapper, [dto]);
    items.pop();
    expectJson(wrapper, []);
  });
});

describe('the output belongs to the caller', () => {
  test('bytes are a Buffer that later calls leave alone', () => {
    for (const text of ['a', 'a'.repeat(5000), 'a'.repeat(1e6)]) {
      const bytes = json(text).toBytes();
      json('b'.repeat(text.length)).toBytes();
      expect(Buffer.isBuffer(bytes)).toBe(true);
      expect(bytes.toString() === `"${text}"`).toBe(true);
    }
  });

  test('data shares nothing with the model', () => {
    const Whole = impl_dto((model) => ({
      column: model.column,
      list: model.list,
      mapped: model.odd.map(() => ({})),
    }));
    const model = { column: { at: new Date(0) }, list: [{}], odd: { map: () => model.list } };
    const data = new Whole(model).toJSON();
    expect(data.column).not.toBe(model.column);
    expect(data.list[0]).not.toBe(model.list[0]);
    expect(data.mapped[0]).not.toBe(model.list[0]);
    expect(model.column.at).toEqual(new Date(0));
  });
});

describe('a wrapper never shows its model', () => {
  const wrapper = new UserResponse(row);

  test('console.log prints the DTO', () => {
    expect(inspect(wrapper)).toBe(inspect(dto));
    expect(inspect({ data: new UserResponse.Vec([row]) })).toBe(inspect({ data: [dto] }));
  });

  test('console.log neither throws nor reads a stream', async () => {
    expect(inspect(new UserResponse(null))).toContain('use .Option');
    const stream = new UserResponse.Stream([row].values());
    expect(inspect(stream)).toMatch(/Stream/);
    expect(await textOf(stream.toStream())).toBe(JSON.stringify([dto]));
  });

  test('nor do its own properties', () => {
    const options = { customInspect: false, showHidden: false, depth: 9 };
    expect(inspect([wrapper, { ...wrapper }, Object.entries(wrapper)], options)).not.toMatch(/hunter2|John/);
  });

  test.each([
    ['spread', () => JSON.stringify({ ...wrapper, extra: 1 })],
    ['spread, then sent by json()', () => json({ ...wrapper, extra: 1 }).toString()],
    ['Object.assign', () => JSON.stringify(Object.assign({}, wrapper))],
    ['structuredClone', () => JSON.stringify(structuredClone(wrapper))],
    ['class-transformer', () => JSON.stringify(instanceToPlain({ data: wrapper }))],
  ])('a copy by %s fails with advice, rather than becoming {}', (_name, send) => {
    const error = errorOf(send);
    expect(error).toBeInstanceOf(DtoError);
    expect(error).toMatchObject({ code: 'COPIED_WRAPPER', message: expect.stringContaining('.toJSON()') });
  });

  test('a spread is refused at its own path, even where nothing selects it', () => {
    const envelope = json({ user: { ...wrapper, extra: 1 } });
    for (const sent of [envelope, envelope.select('user.age,user.extra')]) {
      expectRefusal(sent, { code: 'COPIED_WRAPPER', path: 'user' });
    }
  });

  test('two wrappers of different models are not equal by their own properties', () => {
    const areEqual = () => expect(new UserResponse({ ...row, email: 'other' })).toEqual(wrapper);
    expect(areEqual).toThrow();
  });

  test('a wrapper works behind a proxy, as reactive stores make', () => {
    expectJson(new Proxy(wrapper, {}), dto);
  });
});

test('isSerializer knows every kind of wrapper, and nothing else', async () => {
  const wrapper = new UserResponse(row);
  const wrappers = [
    wrapper,
    wrapper.select('age'),
    await wrapper.resolve(),
    new UserResponse.Stream([]),
    json(1),
  ];
  const others = [
    { ...wrapper },
    UserResponse,
    UserResponse.prototype,
    { toBytes() {} },
    null,
    undefined,
    'text',
  ];
  expect(wrappers.filter(isSerializer)).toHaveLength(wrappers.length);
  expect(others.filter(isSerializer)).toHaveLength(0);
});

describe('json()', () => {
  test('wraps an envelope', async () => {
    const envelope = json({ data: new UserResponse.Vec([row]), total: 1n });
    expectJson(envelope, { data: [dto], total: '1' });
    await expectSettledJson(envelope, { data: [dto], total: '1' });
  });

  test.each([[undefined], [null], [() => 1], [Symbol('s')]])('writes %p as null', (value) => {
    expectJson(json(value), null);
    expectJson(json({ inner: json(value) }), { inner: null });
  });
});

describe('options', () => {
  const value = { text: '</script><!-- & \u2028\u2029', '<key>': [1, {}] };

  test.each([[0], [1], [4], [99], ['\t'], [''], ['--']])(
    'indent %p is as in JSON.stringify',
    async (indent) => {
      const expected = JSON.stringify([value], null, indent);
      const wrapper = new (impl_dto((model) => model).Vec)([value]);
      expect(wrapper.toString({ indent })).toBe(expected);
      expect(wrapper.toBytes({ indent }).toString()).toBe(expected);
      expect(await textOf(wrapper.toStream({ indent }))).toBe(expected);
    },
  );

  test('html escapes what could end a script, in keys too, and means the same', async () => {
    const wrapper = new (impl_dto((model) => model).Vec)([value]);
    const expected = String.raw`[{"text":"\u003c/script\u003e\u003c!-- \u0026 \u2028\u2029","\u003ckey\u003e":[1,{}]}]`;
    expect(wrapper.toString({ html: true })).toBe(expected);
    expect(wrapper.toBytes({ html: true }).toString()).toBe(expected);
    expect(await textOf(wrapper.toStream({ html: true }))).toBe(expected);
    expect(await wrapper.toResponse({ html: true }).text()).toBe(expected);
    expect(JSON.parse(expected)).toEqual([value]);
  });
});

describe('toResponse', () => {
  test('has the JSON content type, and takes ResponseInit beside the options', async () => {
    const response = new UserResponse(row).toResponse({
      status: 201,
      statusText: 'Made',
      headers: { etag: '"1"' },
      indent: 2,
    });
    expect([response.status, response.statusText]).toEqual([201, 'Made']);
    expect(Object.fromEntries(response.headers)).toEqual({ 'content-type': 'application/json', etag: '"1"' });
    expect(await response.text()).toBe(JSON.stringify(dto, null, 2));
  });

  test("keeps the caller's content type, and leaves the caller's headers alone", () => {
    const problem = new Headers([['Content-Type', 'application/problem+json']]);
    expect(json({}).toResponse({ headers: problem }).headers.get('content-type')).toBe(
      'application/problem+json',
    );
    const headers = new Headers();
    json({}).toResponse({ headers });
    expect([...headers]).toEqual([]);
  });

  test('throws before there is a response if the body fails', () => {
    expect(() => new UserResponse(null).toResponse()).toThrow(DtoError);
  });
});
