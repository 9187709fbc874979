import { DtoError, impl_dto, json, via } from 'impl_dto.macro';
import { errorOf, expectJson, expectRefusal } from '../support/outputs';

const Author = impl_dto((author) => ({ name: via(author.name, (name) => name.trim()) }));
const Post = impl_dto((post) => ({
  id: post.id,
  author: new Author(post.author),
  stats: { views: post.stats.views },
  comments: new Author.Vec(post.comments),
}));
const post = { id: 1, author: { name: 'a' }, stats: { views: 1 }, comments: [] };

/** Uncompiled, a path stops at the model whose function threw. */
const upTo = (model, field) => (IS_COMPILED ? model + field : model);

test('a throwing mapper gives the DTO, the path and the original error', () => {
  const rows = [post, post, post, { ...post, author: { name: null } }];
  const error = expectRefusal(new Post.Vec(rows), {
    code: 'FUNCTION_THREW',
    path: upTo('[3].author', '.name'),
  });
  expect(error.name).toBe('DtoError');
  expect(error.cause.name).toBe('TypeError');
  expect(error.message).toContain(IS_COMPILED ? 'Author at [3].author.name: ' : 'Dto at [3].author: ');
  expect(error.cause.stack.includes('Author_name')).toBe(IS_COMPILED);
});

test('so does a plain path, inside a nested literal', () => {
  const error = expectRefusal(new Post.Record({ 'en-us': { ...post, stats: null } }), {
    path: upTo('["en-us"]', '.stats.views'),
  });
  expect(error.message).toMatch(IS_COMPILED ? /^Post at/ : /^Dto at/);
});

test('what is in no field is not blamed on the field before it', () => {
  const Closed = impl_dto((m) => ({ a: m.a, ...(m.missing.flag && { b: 1 }) }));
  const Open = impl_dto((m) => ({ a: m.a, ...m.missing.rest }));
  const Local = impl_dto((m) => {
    const { b } = m.missing;
    return { b };
  });
  for (const Class of [Closed, Open, Local]) {
    expectRefusal(new Class.Vec([{ a: 1, missing: {} }, { a: 1 }]), { path: '[1]' });
  }
});

test('a getter or a toJSON that throws inside a value has its own path', () => {
  const cause = 'not even an Error';
  const fail = () => {
    throw cause;
  };
  const getter = Object.defineProperty({ a: {} }, 'b', { get: fail, enumerable: true });
  expectRefusal(json({ list: [0, getter] }), { code: 'FUNCTION_THREW', path: 'list[1].b', cause });
  expectRefusal(new Post({ ...post, stats: { views: { toJSON: fail } } }), { path: 'stats.views', cause });
});

test('no getter is read after a failure', () => {
  const get = jest.fn();
  const value = Object.defineProperty({ first: { bad: new Author(null) } }, 'later', {
    get,
    enumerable: true,
  });
  expectRefusal(json(value), { code: 'NULL_MODEL', path: 'first.bad' });
  expect(get).not.toHaveBeenCalled();
});

test('a message adds no model data', () => {
  const Leaky = impl_dto((m) => ({ token: via(m.token, BigInt) }));
  const error = errorOf(() => new Leaky({ token: 'hunter2' }).toString());
  expect(error.cause.message).toContain('hunter2');
  expect(error.message).not.toContain('hunter2');
  expect(errorOf(() => new Leaky.Vec('hunter2').toString()).message).not.toContain('hunter2');
});

test.each([
  ['null as a model', new Author(null), 'NULL_MODEL', '', 'Option'],
  ['undefined in a Vec', new Author.Vec([post.author, undefined]), 'NULL_MODEL', '[1]', 'Option'],
  ['null in a Record', new Author.Record({ a: null }), 'NULL_MODEL', 'a', 'Option'],
  ['a missing relation', new Post({ ...post, author: undefined }), 'NULL_MODEL', 'author', 'Option'],
  ['a promise as a model', new Author(Promise.resolve({})), 'PROMISE_MODEL', '', 'await'],
  ['a promise in an Option', new Author.Option({ then() {} }), 'PROMISE_MODEL', '', 'await'],
  ['a promise of a list', new Author.Vec(Promise.resolve([])), 'PROMISE_MODEL', '', 'await'],
  ['a promise of a Record', new Author.Record(Promise.resolve({})), 'PROMISE_MODEL', '', 'await'],
  ['a Vec of a string', new Author.Vec('ab'), 'NOT_A_LIST', '', 'String'],
  ['a Vec of one model', new Author.Vec(post.author), 'NOT_A_LIST', '', 'Object'],
  ['a Vec of an async source', new Author.Vec((async function* () {})()), 'NOT_A_LIST', '', 'Stream'],
  [
    'a relation that was not loaded',
    new Post({ ...post, comments: undefined }),
    'NOT_A_LIST',
    'comments',
    'loaded',
  ],
  ['a Record of an array', new Author.Record([]), 'NOT_A_RECORD', '', 'Vec'],
  ['a Record of null', new Author.Record(null), 'NOT_A_RECORD', '', 'Null'],
  ['a Record of a string', new Author.Record('ab'), 'NOT_A_RECORD', '', 'String'],
  ['a Stream written whole', new Author.Stream([]), 'STREAM_AS_VALUE', '', 'toStream'],
])('%s is refused with its likely cause', async (_name, wrapper, code, path, advice) => {
  expectRefusal(wrapper, { code, path, message: expect.stringContaining(advice) });
  await expect(wrapper.resolve()).rejects.toMatchObject({ code, path });
  expectJson(new Author({ name: ' a' }), { name: 'a' });
});

test('something other than a function is refused when it is declared', () => {
  const formats = { user: undefined };
  expect(errorOf(() => impl_dto(formats.user))).toMatchObject({ code: 'BAD_ARGUMENT', name: 'DtoError' });
});

describe('a mapper may serialize another DTO', () => {
  const Cursor = impl_dto((m) => ({
    before: m.id,
    cursor: via(m.author, (author) => new Author(author).toBytes()),
    after: m.id,
  }));

  test('in the middle of a list', () => {
    const cursor = btoa('{"name":"a"}');
    expectJson(new Cursor.Vec([post, post]), Array(2).fill({ before: 1, cursor, after: 1 }));
  });

  test('whose failure keeps its code, under the outer path', () => {
    const error = expectRefusal(new Cursor.Vec([{ author: null }]), {
      code: 'NULL_MODEL',
      path: upTo('[0]', '.cursor'),
    });
    expect(error.cause).toBeInstanceOf(DtoError);
  });

  test('and may catch that failure', () => {
    const orNull = (author) => {
      try {
        return new Author(author).toString();
      } catch {
        return null;
      }
    };
    const Lenient = impl_dto((m) => ({ author: via(m.author, orNull) }));
    expectJson(new Lenient.Vec([{ author: {} }, post]), [{ author: null }, { author: '{"name":"a"}' }]);
  });
});

test('instanceof tells a DtoError from other errors, and from a subclass', () => {
  class Special extends DtoError {}
  expect([new Error(), null, 'text'].some((value) => value instanceof DtoError)).toBe(false);
  expect(new DtoError('CYCLE', 'why') instanceof Special).toBe(false);
  expect(new Special('CYCLE', 'why') instanceof Special).toBe(true);
});

describe('the fields after a nested DTO', () => {
  const Inner = impl_dto((model) => ({ a: model.a, b: model.b }));
  const Outer = impl_dto((model) => ({ inner: new Inner(model.inner).select('a'), after: model.after }));

  test('are under their own DTO and selection', () => {
    const inner = { a: 1, b: 2 };
    expect(new Outer({ inner, after: { b: 3 } }).toBytes().toString()).toBe(
      '{"inner":{"a":1},"after":{"b":3}}',
    );
    const message = expect.stringMatching(IS_COMPILED ? /^Outer at/ : /^Dto at/);
    expectRefusal(new Outer({ inner, after: Promise.resolve() }), { path: 'after', message });
  });

  test('start no work once it has failed', () => {
    const rows = { [Symbol.iterator]: jest.fn(() => [].values()) };
    expectRefusal(new Outer({ inner: null, after: new Inner.Vec(rows) }), { code: 'NULL_MODEL' });
    expect(rows[Symbol.iterator]).not.toHaveBeenCalled();
  });
});

test.each([
  new Error('unknown tag: call stack size'),
  new Error('Maximum call stack size exceeded'),
  new RangeError('no such page: too much recursion'),
  new RangeError('Invalid string length in the title'),
  { message: Object.create(null) },
])('what an error says does not choose its code (%#)', async (cause) => {
  const Thrower = impl_dto(() => {
    throw cause;
  });
  expectRefusal(new Thrower({}), { code: 'FUNCTION_THREW', cause });
  await expect(new (impl_dto(() => Promise.reject(cause)))({}).resolve()).rejects.toMatchObject({
    code: 'REJECTED',
  });
});
