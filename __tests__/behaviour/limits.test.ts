// The limits that need a capped heap to mean anything are in `../heap.test.ts`.
import { impl_dto, json } from 'impl_dto.macro';
import { expectJson, expectRefusal, textOf } from '../support/outputs';

const Chain = impl_dto((link) => ({ next: new Chain.Option(link.next) }));
const Tree = impl_dto((node) => ({ children: new Tree.Vec(node.children) }));

function chainOf(length) {
  let link = null;
  for (let count = 0; count < length; count++) link = { next: link };
  return link;
}

test.each([
  ['DTOs', (link) => new Chain(link)],
  ['plain objects', json],
])('1,000 levels of %s are written, and 1,001 are refused', async (_name, wrap) => {
  const text = JSON.stringify(chainOf(1000));
  expect(wrap(chainOf(1000)).toBytes().toString()).toBe(text);
  expect(JSON.stringify(wrap(chainOf(1000)))).toBe(text);
  expect((await wrap(chainOf(1000)).resolve()).toString()).toBe(text);
  const error = expectRefusal(wrap(chainOf(1001)), { code: 'TOO_DEEP' });
  expect(error.cause).toBeUndefined();
  expect(error.message.length).toBeLessThan(300);
});

test('a model that is wrapped more than once does not make deep nesting a cycle', () => {
  const Id = impl_dto((model) => model.id);
  const Holder = impl_dto((model) => ({ chain: new Chain(model) }));
  const shared = { id: 1 };
  let list = [];
  for (let count = 0; count < 1000; count++) list = [new Id(shared), list];
  expectRefusal(json(list), { code: 'TOO_DEEP' });
  expectRefusal(new Holder(chainOf(1000)), { code: 'TOO_DEEP' });
});

test('a cycle is named where it first closes', async () => {
  const root = { children: [{ children: [] }, { children: [] }] };
  root.children[1].children.push(root);
  const expected = { code: 'CYCLE', path: 'children[1].children[0]' };
  expectRefusal(new Tree(root), expected);
  expectRefusal(json(root), expected);
  await expect(new Tree(root).resolve()).rejects.toMatchObject(expected);
  await expect(textOf(new Tree.Stream([root]).toStream())).rejects.toMatchObject({ code: 'CYCLE' });
});

test('a cycle through a Map, a Set or toJSON is a cycle', () => {
  const map = new Map();
  const set = new Set();
  const own = { toJSON: () => ({ own }) };
  for (const value of [map.set('self', map), set.add(set), own])
    expectRefusal(json(value), { code: 'CYCLE' });
});

test('a cycle of toJSON() calls, or of wrappers alone, is refused too', () => {
  const Spread = impl_dto((link) => ({ next: { ...new Spread(link).toJSON() } }));
  const Itself = impl_dto((link) => new Itself(link));
  expectRefusal(new Spread({}), { code: 'TOO_DEEP' });
  expectRefusal(new Itself({}), { code: 'TOO_DEEP' });
  expectJson(new Chain(chainOf(2)), chainOf(2));
});

test('a context or a selection may end the recursion over a cycle', () => {
  const loop = {};
  loop.next = loop;
  const Limited = impl_dto((link, depth) => ({ next: depth > 1 ? new Limited(link.next, depth - 1) : null }));
  expectJson(new Limited(loop, 50), chainOf(50));
  expectJson(new Chain(loop).select('next.next.none'), { next: { next: {} } });
});

test('a huge select is refused, and a deeply dotted one is cheap', () => {
  const wrapper = new Chain(chainOf(2));
  expect(() => wrapper.select('a,'.repeat(1e6))).toThrow('65,536');
  expect(() => wrapper.select(Array(1e6).fill(''))).toThrow('65,536');
  const dotted = 'next.'.repeat(13_000);
  expectJson(wrapper.select(dotted).select(dotted), chainOf(2));
});

test('one model under several DTOs is no cycle', () => {
  const Leaf = impl_dto((user) => ({ deep: user.deep }));
  const Inner = impl_dto((user) => ({ leaf: new Leaf(user) }));
  const Outer = impl_dto((user) => ({ inner: new Inner(user) }));
  expectRefusal(new Outer({ deep: chainOf(1000) }), { code: 'TOO_DEEP' });
});

test('a cycle is named though another field comes before it', () => {
  const Node = impl_dto((node) => ({ tags: node.tags, next: new Node(node.next) }));
  const node = { tags: [] };
  node.next = node;
  expectRefusal(new Node(node), { code: 'CYCLE', path: 'next' });
});

test('a literal inside a DTO is a level', () => {
  const Leaf = impl_dto((id) => ({ inner: { id } }));
  const within = (levels) => (levels ? [within(levels - 1)] : new Leaf(1));
  expect(json(within(998)).toBytes().toString()).toContain('{"inner":{"id":1}}');
  expectRefusal(json(within(999)), { code: 'TOO_DEEP' });
});
