// What a mapper does with values.
import { ObjectId } from 'bson';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { impl_mapper } from 'impl_dto.macro';
import { runInNewContext } from 'node:vm';

const copyBox = impl_mapper<{ value: unknown }, { value: unknown }>();
const clone = (value) => copyBox({ value }).value;

function objectsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  const members = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  return [value, ...members.flatMap(objectsIn)];
}

test('a clone is equal to any data, and shares no object with it', () => {
  const values = fc.anything({
    withDate: true,
    withSet: true,
    withTypedArray: true,
    withNullPrototype: true,
    withBigInt: true,
  });
  const property = fc.property(values, fc.dictionary(fc.string(), values), (first, entries) => {
    const value = [first, new Map(Object.entries(entries))];
    const copy = clone(value);
    const originals = new Set(objectsIn(value));
    expect(fc.stringify(copy)).toBe(fc.stringify(value));
    expect(objectsIn(copy).filter((object) => originals.has(object))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a Buffer stays a Buffer, on memory of its own', () => {
  const source = [Buffer.from([1, 2]), new Uint8Array([3]).buffer];
  const [buffer, memory] = clone(source);
  buffer[0] = new Uint8Array(memory)[0] = 9;
  expect(buffer).toStrictEqual(Buffer.from([9, 2]));
  expect([source[0][0], new Uint8Array(source[1])[0]]).toEqual([1, 3]);
});

test('values of another realm are cloned too', () => {
  const source = runInNewContext('[{ a: 1 }, new Date(5), new Map([[1, 2]]), new Set([3])]');
  const copy = clone(source);
  expect(copy).toEqual([{ a: 1 }, new Date(5), new Map([[1, 2]]), new Set([3])]);
  expect(copy.filter((value) => source.includes(value))).toEqual([]);
});

test('other instances, subclasses and the keys of a Map are kept', () => {
  class Registry extends Map {}
  class Day extends Date {}
  for (const kept of [
    new Decimal(1),
    new ObjectId(),
    new Registry(),
    new Day(0),
    /a/,
    Promise.resolve(),
    () => 1,
  ]) {
    expect(clone(kept)).toBe(kept);
    expect(clone([kept])[0]).toBe(kept);
  }
  const key = {};
  expect(clone(new Map([[key, 1]])).get(key)).toBe(1);
});

test('a field typed Date is cloned as any other value is, whatever it holds', () => {
  class Day extends Date {}
  const copyDates = impl_mapper<unknown, { dates: Date[] }>();
  const dates = [new Date(5), { at: 1 }, new Day(5), '2020', undefined];
  const copies = copyDates({ dates }).dates;
  expect(copies).toStrictEqual(dates);
  expect(copies.map((copy, index) => copy === dates[index])).toEqual([false, false, true, true, true]);
});

test('a clone keeps a cycle, and survives any depth', () => {
  const ring = { members: new Set() };
  ring.members.add(ring);
  const copy = clone(ring);
  expect(copy).not.toBe(ring);
  expect(copy.members.has(copy)).toBe(true);

  let chain = null;
  for (let depth = 0; depth < 50_000; depth++) chain = { next: chain };
  expect(clone(chain).next === chain.next).toBe(false);
});

test('a key of __proto__ stays a key', () => {
  const body = JSON.parse('{"__proto__":{"isAdmin":true,"name":"a"}}');
  const toNames = impl_mapper<unknown, { value: Record<string, { name: string }> }>();
  const [whole, narrowed] = [clone(body), toNames({ value: body }).value];
  expect(JSON.stringify([whole, narrowed])).toBe(
    '[{"__proto__":{"isAdmin":true,"name":"a"}},{"__proto__":{"name":"a"}}]',
  );
  expect([whole.isAdmin, narrowed.name, {}.isAdmin]).toEqual([undefined, undefined, undefined]);
});

test('a cycle through recursive types is narrowed and kept, for each type', () => {
  interface Author {
    name: string;
    posts: Post[];
  }
  interface Post {
    title: string;
    author: Author;
  }
  interface Link {
    next?: Link;
  }
  const author = { name: 'a', password: 'p', posts: [] };
  author.posts.push({ title: 't', draft: true, author });
  author.next = author;

  const toBoth = impl_mapper<unknown, { author: Author; link: Link }>({ link: 'author' });
  const both = toBoth({ author });
  expect(both.author.posts[0].author).toBe(both.author);
  expect(both.link.next).toBe(both.link);
  expect([both.author, both.author.posts[0], both.link].map(Object.keys)).toEqual([
    ['name', 'posts'],
    ['title', 'author'],
    ['next'],
  ]);
  expect(toBoth({ author }).author).not.toBe(both.author);
});

test('null and undefined stay apart, whatever the type says', () => {
  type Value = { a: { id: number }; b: string[]; c: Date; d: Map<string, { id: number }>; e?: string };
  const copy = impl_mapper<Value, Value>();
  const nulls = { a: null, b: null, c: null, d: null, e: null };
  expect(copy(nulls)).toStrictEqual(nulls);
  expect(copy({})).toStrictEqual({ a: undefined, b: undefined, c: undefined, d: undefined });
});

test('a frozen source works, and each field is read once', () => {
  const reads = [];
  const row = Object.freeze({
    tags: Object.freeze(['a']),
    note: 'n',
    at: Object.freeze({ x: 1 }),
    posts: [],
  });
  const source = new Proxy(row, { get: (target, key) => (reads.push(key), target[key]) });
  const copy = impl_mapper<unknown, { tags: string[]; note?: string; at: { x: number } }>()(source);
  copy.tags.push('b');
  copy.at.x++;
  expect(reads).toEqual(['tags', 'note', 'at']);
  expect(copy).toEqual({ tags: ['a', 'b'], note: 'n', at: { x: 2 } });
});
