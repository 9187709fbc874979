import DataLoader from 'dataloader';
import { DtoError, impl_dto, json, via } from 'impl_dto.macro';
import { setTimeout as sleep } from 'node:timers/promises';
import { expectJson, expectRefusal, expectSettledJson, textOf } from '../support/outputs';

const Field = impl_dto((model) => ({ value: model.value, after: 1 }));
const later = (value) => sleep(1, value);

test.each([
  ['a promise', () => later(1), 1],
  ['a promise of null', () => later(null), null],
  ['a promise of undefined', () => later(undefined), undefined],
  ['a promise of values to convert', () => later([new Date(0), 1n]), ['1970-01-01T00:00:00.000Z', '1']],
  ['promises within promises', () => later({ a: later([later(1), later(undefined)]) }), { a: [1, null] }],
  [
    'promises in a Map and a Set',
    () => new Map([['__proto__', later(new Set([later(1)]))]]),
    { ['__proto__']: [1] },
  ],
  ['a promise of a wrapper', () => later(new Field({ value: later(2) })), { value: 2, after: 1 }],
  ['a promise from toJSON', () => ({ toJSON: () => later(1) }), 1],
  ['a thenable list', () => Object.assign([], { then: (resolve) => resolve([1]) }), [1]],
  ['a thenable', () => ({ then: (resolve) => resolve(1) }), 1],
  ['a thenable that also has toJSON', () => ({ then: (resolve) => resolve(1), toJSON: () => 'pending' }), 1],
])('%s is settled, and keeps its place', async (_name, make, value) => {
  await expectSettledJson(new Field.Vec([{ value: 0 }, { value: make() }]), [
    { value: 0, after: 1 },
    { value, after: 1 },
  ]);
  await expectSettledJson(json(make()), value ?? null);
});

test('an async function is settled, and is null if it gives nothing', async () => {
  const Async = impl_dto(async (model) => (model.id ? { id: await later(model.id) } : undefined));
  await expectSettledJson(json({ a: new Async({ id: 1 }), b: new Async({}) }), { a: { id: 1 }, b: null });
  expectRefusal(json({ a: new Async({ id: 1 }) }), { code: 'UNRESOLVED_PROMISE', path: 'a' });
});

test('a promise keeps its place in literals within literals', async () => {
  const Deep = impl_dto((model) => ({ a: { b: { c: later(model.id) }, d: later(2) } }));
  await expectSettledJson(new Deep.Vec([{ id: 1 }]), [{ a: { b: { c: 1 }, d: 2 } }]);
});

test('then is called once, even for a query that is in two fields', async () => {
  const query = { then: jest.fn((resolve) => resolve('row')) };
  expectRefusal(json([query]), { code: 'UNRESOLVED_PROMISE' });
  expectJson(await json({ author: query, editor: query }).resolve(), { author: 'row', editor: 'row' });
  expect(query.then).toHaveBeenCalledTimes(1);
});

test('resolve() gives a snapshot', async () => {
  const model = { value: [1] };
  const snapshot = await new Field(model).resolve();
  model.value.push(2);
  snapshot.toJSON().value.push(3);
  expectJson(snapshot, { value: [1], after: 1 });
  expect(snapshot.model).toBe(model);
});

describe('1,000 rows with two levels of relations cost two batches', () => {
  const Org = impl_dto((org) => ({ id: org.id }));
  const User = impl_dto(async (user, { orgs }) => ({ org: new Org(await orgs.load(user.id % 7)) }));
  const Post = impl_dto((post, loaders) => ({
    title: post.title,
    author: via(post.id, async (id) => new User(await loaders.users.load(id), loaders)),
  }));
  const posts = Array.from({ length: 1000 }, (_, id) => ({
    id,
    title: 'a title of an ordinary length '.repeat(4),
  }));

  test.each([
    ['resolve()', async (loaders) => (await new Post.Vec(posts, loaders).resolve()).toString()],
    ['a Stream', (loaders) => textOf(new Post.Stream(posts, loaders).toStream())],
  ])('through %s', async (_name, write) => {
    const batches = [];
    const loader = () =>
      new DataLoader((ids) => {
        batches.push(ids.length);
        return later(ids.map((id) => ({ id })));
      });
    const text = await write({ users: loader(), orgs: loader() });
    expect(text).toBe(
      JSON.stringify(posts.map(({ id, title }) => ({ title, author: { org: { id: id % 7 } } }))),
    );
    expect(batches).toEqual([1000, 7]);
  });
});

describe('a rejection is a DtoError with its path', () => {
  const cause = new Error('no such row');
  const fail = () => later().then(() => Promise.reject(cause));

  test('in a field, below another promise', async () => {
    const Inner = impl_dto(() => ({ name: fail() }));
    const wrapper = new Field.Vec([{ value: 1 }, { value: later(new Inner({})) }]);
    for (const settle of [() => wrapper.resolve(), () => textOf(wrapper.toStream())]) {
      const error = await settle().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(DtoError);
      expect(error).toMatchObject({ code: 'REJECTED', path: '[1].value.name', cause });
    }
  });

  test('in an async function, whatever the other rows are doing', async () => {
    const Async = impl_dto(async (model) => ({ a: await model.a(), b: await model.b() }));
    const rows = [
      { a: later, b: () => sleep(20) },
      { a: fail, b: later },
      { a: () => 1, b: () => sleep(20) },
    ];
    await expect(new Async.Vec(rows).resolve()).rejects.toMatchObject({
      path: IS_COMPILED ? '[1].a' : '[1]',
      cause,
    });
  });

  test('without waiting for a promise that never settles', async () => {
    await expect(json([new Promise(() => {}), fail()]).resolve()).rejects.toMatchObject({ path: '[1]' });
  });

  test('and no mapper starts after it', async () => {
    const mapper = jest.fn();
    const Late = impl_dto(mapper);
    const slow = sleep(20, new Late({}));
    await expect(json([Promise.reject(cause), slow]).resolve()).rejects.toMatchObject({ path: '[0]' });
    await slow.then(later);
    expect(mapper).not.toHaveBeenCalled();
  });
});
