// What arrives of a field's value, for each way of writing its type.
import { run } from '../support/build';

const IMPORTS = "import { impl_mapper } from 'impl_dto.macro'; import { type Far, far } from './far';";

function mapperOf(declarations, destination, rules = '') {
  const code = `${IMPORTS} ${declarations}; export const map = impl_mapper<unknown, ${destination}>(${rules});`;
  return run(code, { modules: { './far': { far: () => ({}) } } }).map;
}

const copyOf = (declarations, type, value) => mapperOf(declarations, `{ value: ${type} }`)({ value }).value;

/** Keys and values, without the classes. A key that holds `undefined` shows. */
const plain = (value) => structuredClone(value);
const expectSame = (actual, expected) => expect(plain(actual)).toStrictEqual(plain(expected));

const X = { x: 1 };
const more = (object) => ({ ...object, isAdmin: true });

describe('only x arrives', () => {
  test.each([
    ['const d = { x: 0 }', 'typeof d'],
    ['const d = { x: 0, absent: 0 } as const', 'typeof d'],
    ['const d = Object.freeze({ x: 0 } satisfies Far)', 'Readonly<typeof d>'],
    ['let d: { x: number }', 'typeof d'],
    ['declare const d: { x: number }', 'typeof d'],
    ['const d = far() as { x: number }', 'typeof d'],
    ['const d = { inner: { x: 0 } }', 'typeof d.inner'],
    ['const d = { inner: { x: 0 } }', "(typeof d)['inner']"],
    ['const d = { inner: { x: 0 } }; const { inner: e } = d', 'typeof e'],
    ['const d = [{ x: 0 }, { y: 0 }]', '(typeof d)[number]'],
    ['const x = 0, base = { x }, d = { ...base, y: 0 }', 'typeof d'],
    ['const d = { ...(far() ? { x: 0 } : {}), ...(far() && { y: 0 }) }', 'typeof d'],
    ['const base = { a: { isAdmin: true } }, d = { ...base, a: { x: 0 } }', 'typeof d.a'],
    ['const d = Object.assign({}, { x: 0 }, { y: 0 })', 'typeof d'],
    ["const KEY = 'x', d = { [KEY]: 0 }", 'typeof d'],
    ['const d = { x: 0, isAdmin: false }', "Omit<typeof d, 'isAdmin'>"],
    ['const d = { x: 0 }', 'Partial<typeof d> & { y?: 1 }'],
    ['namespace N { export const d = { x: 0 } }', 'typeof N.d'],
    ['class C { static d = { x: 0 } }', 'typeof C.d'],
    ['function make() { return { x: 0 } }', 'ReturnType<typeof make>'],
    ['const make = async () => ({ x: 0 })', 'Awaited<ReturnType<typeof make>>'],
    ['function save(first: 1, second: { x: number }) {}', 'Parameters<typeof save>[1]'],
    ['const C = class { x = 0 }', 'InstanceType<typeof C>'],
    ["enum E { X = 'x', Y = 'y' }", 'Record<E, number>'],
    ["enum E { X = 'x' } enum E { Y = 'y' }", 'Partial<Record<E, number>>'],
    ["const enum E { X = 'x', A = 'isAdmin' }", 'Record<E.X, number>'],
    ["enum E { X = 'x', A = 'isAdmin' }", 'Record<Exclude<E, E.A>, number>'],
    ["enum E { X = 'x' }", '{ [Key in E]?: number }'],
    ["enum E { X = 'x' }", '{ [E.X]: number }'],
    ["enum E { X = 'x' }", 'Record<`${E}`, number>'],
    ['enum E { x, y }', 'Record<keyof typeof E, number>'],
    ["const KEYS = ['x', 'y'] as const", 'Record<(typeof KEYS)[number], number>'],
    ["const E = { X: 'x' } as const; type E = (typeof E)[keyof typeof E]", 'Record<E, number>'],
    ['', "Record<Lowercase<'X'>, number>"],
    ['', 'Record<`x${string}`, number>'],
    ['type All = { x: 1; isAdmin: true }', "Pick<All, Exclude<keyof All, 'isAdmin'>>"],
    ['type All = { x: 1; isAdmin: true }', "Record<keyof All & ('x' | 'y'), number>"],
    ['type Loose<T> = { [Key in keyof T]?: T[Key] | null }', 'Loose<{ x: 1; y: 1 }>'],
    ['', "{ [Key in 'X' as Lowercase<Key>]: number }"],
    ['type U = { x: 1 } | { x: 2; isAdmin: true }', 'Extract<U, { x: 1 }>'],
    ['', '{ x: 1; isAdmin?: never }'],
    ['', '{ x: 1; isAdmin?: undefined }'],
    ['', '{ x: 1; isAdmin?: boolean } & { isAdmin?: never }'],
    ['', "{ x: 1 } & Partial<Record<'isAdmin', never>>"],
    ['', 'Far & { isAdmin?: never }'],
    ['', '{ isAdmin?: never; [key: string]: unknown }'],
    ['', "{ x: 1 } & { __brand: 'Money' }"],
    ['', "{ x: 1 } & { readonly kind: 'Money' }"],
    ['type Brand<T, Name> = T & { __brand: Name }', 'Brand<{ x: 1 }, { money: true }>'],
    ['declare const brand: unique symbol', "{ x: 1 } & { [brand]: 'Money' }"],
    ['const brand = Symbol()', '{ x: 1; [brand]: true }'],
    ['', "{ x: 1; _type: 'Money' }"],
    ['', '{ x: 1; constructor?: string; toString?: string; valueOf?: { y: 1 } }'],
  ])('%s: %s', (declarations, type) => expectSame(copyOf(declarations, type, more(X)), X));

  test.each([
    'a = new P()',
    'a = { x: 0 }',
    'readonly a = { x: 0 } as const',
    'a = { ...defaults }',
    'a = structuredClone(defaults)',
    'a = P.create()',
    'a = make()',
    'a = far() ? new P() : null',
    'a = null as P | null',
    'a = new Box<P>().item',
    'b = new P(); a = this.b',
    'a; constructor() { this.a = new P() }',
    'constructor(public a = new P()) {}',
    'get a(): P { return this.kept } set a(value) { this.kept = value }',
  ])('in a class that has %s', (member) => {
    const declarations = `
      class P { x = 0; static create() { return new P() } } class Box<T> { item!: T }
      const defaults = { x: 0 }; const make = (): P => new P(); class To { ${member} }`;
    expectSame(mapperOf(declarations, 'To')({ a: more(X) }).a, X);
  });
});

test.each([
  ['a = [new P()]', [more(X)], [X]],
  ['a = [] as P[]', [more(X)], [X]],
  ['a = new Array<P>()', [more(X)], [X]],
  ['a = new Set([new P()])', new Set([more(X)]), new Set([X])],
  ['a = new Map<string, P>()', new Map([['k', more(X)]]), new Map([['k', X]])],
  ["a = new Map([['k', new P()]])", new Map([['k', more(X)]]), new Map([['k', X]])],
  ['a = []', [more(X)], [more(X)]],
  ['a = {}', more(X), more(X)],
  ['a = null', more(X), more(X)],
  ['a = { ...far(), x: 0 }', more(X), more(X)],
])('the items of a class field %s', (member, value, expected) => {
  expectSame(mapperOf(`class P { x = 0 } class To { ${member} }`, 'To')({ a: value }).a, expected);
});

test.each([
  [
    'enum E { A, B = 1 << 2, C, D = B | 2, F = -1 }',
    'Record<E, 1>',
    { 0: 1, 1: 1, 4: 1, 5: 1, 6: 1, '-1': 1 },
    { 0: 1, 4: 1, 5: 1, 6: 1, '-1': 1 },
  ],
  ['', 'Record<number, 1>', more({ 7: 1, '-1.5': 1 }), { 7: 1, '-1.5': 1 }],
  ['', '{ [key: `a.${number}/`]: 1 }', { 'a.1/': 1, 'ab1/': 1, 'a.1/\n': 1 }, { 'a.1/': 1 }],
  ['', 'Record<string, never>', more(X), {}],
  ['', '[number, number]', [1, 2, more(X)], [1, 2]],
  ['', '[string, { x: 1 }?, ...{ y: 1 }[]]', ['a', more(X), more({ y: 1 })], ['a', X, { y: 1 }]],
  ['', '[string, { x: 1 }?]', ['a'], ['a']],
  ['', "{ x: 1 }[] & { __brand: 'Sorted' }", [more(X)], [X]],
  ['interface L extends Far { a: { x: 1 } }', 'L', { a: more(X), b: more(X) }, { a: X, b: more(X) }],
  [
    '',
    '{ a: { x: 1; y: 1 }; [key: string]: { x: 1 } }',
    { a: more({ x: 1, y: 1 }), b: more(X) },
    { a: { x: 1, y: 1 }, b: X },
  ],
  ['interface A { x: 1; n?: A } interface B { n?: B }', 'A & B', more({ ...X, n: more(X) }), { ...X, n: X }],
  ["const KEY = 'x', KEYS = [KEY]", 'Record<(typeof KEYS)[number], 1>', more(X), more(X)],
  ['enum E { A = far() }', 'Record<E, 1>', more(X), more(X)],
])('%s: %s', (declarations, type, value, expected) =>
  expectSame(copyOf(declarations, type, value), expected),
);

test.each([
  ["declare const d: { a: Omit<Far, 'y'> }", 'typeof d'],
  ['declare const d: { a: Far extends 1 ? 1 : 2 }', 'Partial<typeof d>'],
  ['abstract class A { x = 0 } declare const d: { a: A }', 'typeof d'],
  ['interface M { x: 1; m(): void } declare const d: { a: M }', 'typeof d'],
  ['const d = { a: { x: 0 } }', 'Far<typeof d>'],
  ['const d = { a: { x: 0 } }', 'typeof d | Far'],
  ["enum E { A = 'a' }", 'Far<Record<E, unknown>>'],
  ["interface L extends Far { a: Omit<Far, 'y'> }", 'L'],
  ['declare const d: typeof d', 'typeof d'],
])('what is inferred and cannot be narrowed is cloned: %s: %s', (declarations, type) => {
  const value = { a: more(X) };
  const copy = copyOf(declarations, type, value);
  expectSame(copy, value);
  expect(copy.a).not.toBe(value.a);
});

describe('a union is narrowed to the member that the value is', () => {
  const all = { x: 1, y: 2, z: 3 };

  test.each([
    [
      "{ k: 'a'; x: 1 } | { k: 'b' | 'c'; y: 2 } | null",
      [
        { k: 'a', x: 1 },
        { k: 'c', y: 2 },
      ],
    ],
    [
      '{ k: true; x: 1 } | { k: false; y: 2 }',
      [
        { k: true, x: 1 },
        { k: false, y: 2 },
      ],
    ],
    [
      "{ k: 1; x: 1 } | { k: '1'; y: 2 } | { k: -1; z: 3 }",
      [
        { k: 1, x: 1 },
        { k: '1', y: 2 },
        { k: -1, z: 3 },
      ],
    ],
    [
      '{ k: E.A; x: 1 } | { k: E.B; y: 2 }',
      [
        { k: 0, x: 1 },
        { k: 1, y: 2 },
      ],
    ],
    ["{ k?: 'a'; x: 1 } | { k: null; y: 2 }", [X, { k: 'a', x: 1 }, { k: null, y: 2 }]],
    [
      "{ z: 3 } & ({ k: 'a'; x: 1 } | { k: 'b' })",
      [
        { z: 3, k: 'a', x: 1 },
        { z: 3, k: 'b' },
      ],
    ],
    [
      '{ k: 1; v: 1; x: 1 } | { k: 1; v: 2; y: 2 } | { k: 2 }',
      [{ k: 1, v: 1, x: 1 }, { k: 1, v: 2, y: 2 }, { k: 2 }],
    ],
    [
      'Cat | Dog',
      [
        { k: 'cat', x: 1 },
        { k: 'dog', y: 2 },
      ],
    ],
  ])('%s', (type, members) => {
    const declarations = `enum E { A, B }
      class Cat { readonly k = 'cat'; x = 0 } class Dog { k = 'dog' as const; constructor(public y: number) {} }`;
    const values = members.map((member) => ({ ...all, ...member }));
    expectSame(copyOf(declarations, `(${type})[]`, values), members);
  });

  test('by its kind, where it needs no tag', () => {
    const type = '(string | Date | P | P[] | Map<string, P> | Set<P>)[]';
    const valuesWith = (item) => [
      'a',
      null,
      new Date(5),
      item,
      [item],
      new Map([['k', item]]),
      new Set([item]),
    ];
    expectSame(copyOf('type P = { x: 1 }', type, valuesWith(more(X))), valuesWith(X));
  });

  test('to what the members share, if its tag is unknown', () => {
    const type = "{ k: 'a'; id: number; x: 1 } | { k: 'b'; id: number; y: 2 }";
    expectSame(copyOf('', type, { k: 'constructor', id: 7, ...all }), { k: 'constructor', id: 7 });
  });

  test('at each level of a recursive one, and through a cycle', () => {
    const declarations = "type T = { k: 'leaf' } | { k: 'node'; next: T } | T[]; type L = [{ x: 1 }, L?]";
    const node = more({ k: 'node' });
    node.next = [more({ k: 'leaf' }), node];
    const copy = copyOf(declarations, 'T', node);
    expect([Object.keys(copy), copy.next[0]]).toEqual([['k', 'next'], { k: 'leaf' }]);
    expect(copy.next[1]).toBe(copy);
    expectSame(copyOf(declarations, 'L', [more(X), [more(X)]]), [X, [X]]);
  });
});

test('a name that objects inherit is read only where it is data', () => {
  const map = mapperOf('', '{ constructor?: string; valueOf?: number; up?: Far }', "{ up: '__proto__' }");
  class Row {
    get valueOf() {
      return 2;
    }
  }
  expect(Object.entries(map(new Row()))).toEqual([['valueOf', 2]]);
  expect(Object.entries(map(JSON.parse('{"constructor":"Lotus","__proto__":1}')))).toEqual([
    ['constructor', 'Lotus'],
    ['up', 1],
  ]);
});

test("a field that only looks like a brand is copied, and a brand's rule is obeyed", () => {
  const type = "{ x: 1 } & { _tag: 'A' } & { __brand: 'B' } & { _brand: 'C' }";
  const map = mapperOf('', type, "{ __brand: { compute: () => 'B' }, _brand: null }");
  expectSame(map({ x: 1, _tag: 'A', _brand: 'C' }), { x: 1, _tag: 'A', __brand: 'B' });
});

test.each([
  "class To { theme: string | undefined = 'light' }",
  "class To { theme = 'light' }",
  "class To { constructor(public theme: string = 'light') {} }",
  "class To { constructor(public id: number, public theme = 'light') {} }",
  "class To { theme: string; constructor() { Object.assign(this, { theme: 'light' }) } }",
  "class Base { theme = 'light' } class To extends Base { id?: number }",
  "class Base { theme = 'light' } class To extends Base {} interface To { theme: string }",
  "class To { #theme = 'light'; get theme() { return this.#theme } set theme(to: string) { this.#theme = to } }",
])('a default stays unless the source has a value: %s', (declarations) => {
  const themes = [{}, { theme: undefined }, { theme: null }, { theme: 'dark' }].map(
    mapperOf(declarations, 'To'),
  );
  expect(themes.map(({ theme }) => theme)).toEqual(['light', 'light', null, 'dark']);
});

test('a constructor gets its fields, narrowed and by their rules, and what it makes of them stays', () => {
  const declarations = `
    class Base { constructor(public name: string) { this.name = name.trim() } }
    class To extends Base {
      note?: string;
      constructor(name: string, readonly at: { x: 1 }, label = 'none', public size?: number) { super(name + label) }
    }
    class Child extends To {}`;
  const map = mapperOf(declarations, 'Child', "{ size: { from: 'length', ifPresent: Number } }");
  const made = map(more({ name: ' a ', at: more(X), label: 'mine', note: 'n', length: '3' }));
  expect(made.constructor.name).toBe('Child');
  expectSame(made, { name: 'a none', at: X, size: 3, note: 'n' });
});

test('a rest parameter gets nothing', () => {
  const declarations =
    'class To { constructor(public a: 1, ...rest: 1[]) { Object.assign(this, { rest }) } }';
  expectSame(mapperOf(declarations, 'To')({ a: 1, rest: [1] }), { a: 1, rest: [] });
});

describe('a collection of any class becomes a new, plain one', () => {
  class Tracked extends Map {}
  class Tags extends Set {}
  class Counts {
    a = 1;
  }
  class Document {
    $parent = { password: 'p' };
    toJSON = () => ({ a: 1 });
  }

  test.each([
    ['Map<string, number>', new Tracked([['a', 1]]), new Map([['a', 1]])],
    ['ReadonlyMap<string, Far> | string', new Tracked([['a', X]]), new Map([['a', X]])],
    ['Record<string, Set<string>>', { a: new Tags(['t']) }, { a: new Set(['t']) }],
    ['Record<string, number>', new Counts(), { a: 1 }],
    ['Record<string, number>', new Document(), { a: 1 }],
    ['Record<string, any>', new Date(5), new Date(5)],
    ['DataView', new DataView(new Uint8Array([1, 2]).buffer, 1), new DataView(new Uint8Array([2]).buffer)],
  ])('%s', (type, value, expected) => {
    const copy = copyOf('', type, value);
    expect(copy).toStrictEqual(expected);
    expect(copy).not.toBe(value);
  });
});

test('an instance of a type that is only partly in sight is kept, and not changed', () => {
  const instance = Object.assign(new (class {})(), more({ a: more(X) }));
  expect(copyOf('', 'Far & { a: { x: 1 }; isAdmin?: never }', instance)).toBe(instance);
  expectSame(instance, more({ a: more(X) }));
});

test('ifPresent calls its function for all but undefined', () => {
  const map = mapperOf('', '{ a: string }', "{ a: { from: 'b', ifPresent: (b) => `${b}` } }");
  const sources = [{}, { b: undefined }, { b: null }, { b: 0 }, { b: '' }];
  expect(sources.map(map)).toStrictEqual([{}, {}, { a: 'null' }, { a: '0' }, { a: '' }]);
});
