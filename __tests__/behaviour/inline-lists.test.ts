// `list.map((item) => ({ ... }))` as a field, which the compiler writes by its known shape.
import { impl_dto } from 'impl_dto.macro';
import { errorOf, expectJson, expectRefusal, expectSettledJson } from '../support/outputs';

const Post = impl_dto((post) => ({ tags: post.tags.map((tag, index) => ({ name: tag, rank: index })) }));

test('each value in an item follows the value rules', () => {
  const values = ['a"é', -0, NaN, 1.5, 1n, new Date(0), new Set([1]), undefined, () => 1, null, true];
  const names = ['a"é', 0, null, 1.5, '1', new Date(0), [1], undefined, undefined, null, true];
  expectJson(new Post({ tags: values }), { tags: names.map((name, rank) => ({ name, rank })) });
  // Alone as well, since one value that needs converting changes how the whole list is built.
  values.forEach((value, at) =>
    expectJson(new Post({ tags: [value] }), { tags: [{ name: names[at], rank: 0 }] }),
  );
  expectJson(new Post({ tags: [] }), { tags: [] });
});

test('a hole, or an item that is not returned, is null', () => {
  const Odd = impl_dto((list) => ({
    odd: list.map((n) => {
      if (n % 2) return { n };
    }),
  }));
  expectJson(new Odd(Object.assign([], { 1: 1, 2: 2, 3: 3 })), { odd: [null, { n: 1 }, null, { n: 3 }] });
  expectJson(new Odd([1, 2]), { odd: [{ n: 1 }, null] });
});

test('keys come in the order of an object, and a repeated one keeps its last value', () => {
  const Row = impl_dto((list) => ({
    list: list.map((n) => ({ b: 0, 'a-b': n, 2: n, class: n, b: n, 1: n })),
  }));
  expect(new Row([7]).toBytes().toString()).toBe('{"list":[{"1":7,"2":7,"b":7,"a-b":7,"class":7}]}');
});

test('one field may be lists of different shapes, or no list', () => {
  const Row = impl_dto((row) => ({
    list: row.isShort ? row.list?.map((a) => ({ a })) : (row.list?.map((b) => ({ b, c: 1 })) ?? []),
  }));
  const rows = [
    { isShort: true, list: [1] },
    { list: [2] },
    { isShort: true, list: [3] },
    { isShort: true },
    {},
  ];
  expectJson(new Row.Vec(rows), [
    { list: [{ a: 1 }] },
    { list: [{ b: 2, c: 1 }] },
    { list: [{ a: 3 }] },
    {},
    { list: [] },
  ]);
});

test('the items are made at once, before the fields after them', () => {
  const Queue = impl_dto((make) => {
    const jobs = make();
    return { waiting: jobs.map((job) => ({ job })), next: jobs.shift() };
  });
  expectJson(new Queue(() => [1, 2]), { waiting: [{ job: 1 }, { job: 2 }], next: 1 });
});

test("a collection's own map decides what the list is", () => {
  class Page extends Array {
    toJSON() {
      return { size: this.length };
    }
  }
  const redacting = Object.assign(['a'], {
    map: (toItem) => [{ ...toItem('a', 0), name: undefined, more: 1 }],
  });
  expectJson(new Post({ tags: Page.of('a', 'b') }), { tags: { size: 2 } });
  expectJson(new Post({ tags: redacting }), { tags: [{ rank: 0, more: 1 }] });
  expectJson(new Post({ tags: { map: (toItem) => toItem('a', 0).name } }), { tags: 'a' });
});

test('an item with toJSON or a spread, and a literal that may gain toJSON, mean what they say', () => {
  const Row = impl_dto((row) => ({
    own: row.list.map((n) => ({ n, toJSON: () => 'own' })),
    spread: row.list.map((n) => ({ n, ...row.more })),
    open: { list: row.list.map((n) => ({ n })), ...row.counting },
  }));
  const counting = {
    toJSON() {
      return this.list.length;
    },
  };
  expectJson(new Row({ list: [1], more: { m: 2 }, counting }), {
    own: ['own'],
    spread: [{ n: 1, m: 2 }],
    open: 1,
  });
});

test('select looks through the list', () => {
  expectJson(new Post({ tags: ['a', { x: 1, y: 2 }] }).select('tags.name.y'), {
    tags: [{ name: 'a' }, { name: { y: 2 } }],
  });
});

test('a failure has the path of its item, and a promise is settled in place', async () => {
  const post = new Post.Vec([{ tags: [] }, { tags: ['a', Promise.resolve('b')] }]);
  expectRefusal(post, { code: 'UNRESOLVED_PROMISE', path: '[1].tags[1].name' });
  await expectSettledJson(post, [{ tags: [] }, { tags: ['a', 'b'].map((name, rank) => ({ name, rank })) }]);
  expect(expectRefusal(new Post({}), { code: 'FUNCTION_THREW' }).cause.message).toContain("reading 'map'");
});

test('a list and its items count as levels', () => {
  const within = (levels) => (levels ? [within(levels - 1)] : new Post({ tags: ['a'] }));
  const Same = impl_dto((value) => value);
  expect(new Same(within(997)).toBytes().length).toBe(JSON.stringify(new Same(within(997))).length);
  expectRefusal(new Same(within(998)), { code: 'TOO_DEEP' });
});

test('a callback with two results, or an async one, means what it says', async () => {
  const Either = impl_dto((list) => ({
    list: list.map((n) => {
      if (n % 2) return { odd: n };
      return { even: n };
    }),
  }));
  const Later = impl_dto((list) => ({ list: list.map(async (n) => ({ n })) }));
  expectJson(new Either([1, 2]), { list: [{ odd: 1 }, { even: 2 }] });
  await expectSettledJson(new Later([1]), { list: [{ n: 1 }] });
});

test('the items count towards the limit on size', () => {
  const error = errorOf(() => new Post({ tags: Array(600).fill('x'.repeat(1e6)) }).toJSON());
  expect(error.code).toBe('TOO_LARGE');
});
