// Which types the macro reads, which it refuses, and where a mapper may stand.
import { buildSync } from 'esbuild';
import { expand, ROOT, run } from '../support/build';
import { errorOf } from '../support/outputs';

const IMPORTS = "import { impl_dto, impl_mapper } from 'impl_dto.macro'; import type { Far } from './far';";
const moduleOf = (types) => `${IMPORTS} ${types}; export const map = impl_mapper<unknown, To>();`;

const inner = { x: 1, secret: 2 };
const source = { a: inner, b: [inner], c: 3 };
const X = { x: 1 };

test.each([
  ['type To = { a: Far; b: Far[] }', { a: inner, b: [inner] }],
  ['type To = { a: {}; b: Partial<Far>[] }', { a: inner, b: [inner] }],
  ['type To = { a: { x: 1; [key: string]: number } }', { a: inner }],
  ["type To = { a: Pick<Far, 'x'>; b: ReadonlyArray<Pick<Far, 'x'> | null> }", { a: X, b: [X] }],
  ["type To = Pick<Far & { a: { x: 1 } }, 'a' | 'c'>", { a: X, c: 3 }],
  ['type To = Pick<Far, keyof { c: 1 }>', { c: 3 }],
  ["type To = Record<'a', { x: 1 }> & {}", { a: X }],
  ['type To = { a: { x: 1 } } & { a: { y?: 1 } }', { a: X }],
  ["type L = { l?: { x: 1 }[] }; type To = { a: NonNullable<L['l']>[number] }", { a: X }],
  ['type P = { x: 1 }; type To = { b: readonly [first: P, ...rest: P[]] }', { b: [X] }],
  ['type To = { c: (string & { brand: 1 }) | `a${string}` | E }; enum E { A }', { c: 3 }],
  ['type V = 1 | V[] | { [K in string]?: V }; type L = L[]; type To = { a: V; d?: L }', { a: inner }],
  ['interface Box<T> { a?: T; x?: 1 } type To = Box<To>', { a: X }],
  ['interface L extends Array<{ x: 1 }> {} type To = { b: L }', { b: [X] }],
  ['interface B<T, U = T[]> { a: T; b: U } interface To extends B<{ x: 1 }> {}', { a: X, b: [X] }],
  [
    'namespace N { export interface P { x: 1 } } interface Q extends N.P {} type To = { a: N.P; b: Q[] }',
    { a: X, b: [X] },
  ],
  ['type Pick<T> = { a: T }; type To = Pick<{ x: 1 }>', { a: X }],
  ['class P { x = 0; y() {} } type To = { a: P }', { a: X }],
  ['class P { #id = 0; x = 0 } type To = { a: P }', { a: inner }],
  ["class P { constructor(public c: number, readonly a: { x: 1 }) {} } type To = Omit<P, 'c'>", { a: X }],
  ['class To { constructor(public c = 0) {} }', { c: 3 }],
  ['class B<T> { a!: T } class To extends B<{ x: 1 }> {}', { a: X }],
  ['class To { get c() { return 0 } set c(c: number) { this.twice = c * 2 } }', { twice: 6 }],
])('reads %s', (types, expected) => {
  expect(run(moduleOf(types)).map(source)).toEqual(expected);
});

test.each([
  ["type To = Omit<Far, 'a'>", 'DESTINATION_IMPORTED'],
  ['type To = Partial<Far> & { a: 1 }', 'DESTINATION_IMPORTED'],
  ["type To = import('./far').Far", 'DESTINATION_IMPORTED'],
  ['type To = { a: 1 } | null', 'DESTINATION_UNION'],
  ['type To = { a: 1 }[]', 'DESTINATION_UNREADABLE'],
  ['type To = Record<string, 1>', 'DESTINATION_UNREADABLE'],
  ['type To = any', 'DESTINATION_UNREADABLE'],
  ['type To = To', 'DESTINATION_UNREADABLE'],
  ['type To = typeof value', 'DESTINATION_UNREADABLE'],
  ['type To = Far extends 1 ? { a: 1 } : { b: 1 }', 'DESTINATION_UNREADABLE'],
  ['type To = Pick<Far, keyof Far>', 'DESTINATION_UNREADABLE'],
  ["type To = Pick<{ a: 1 }, 'b'>", 'DESTINATION_UNREADABLE'],
  ['type To = { a: 1; [KEY]: 1 }', 'DESTINATION_UNREADABLE'],
  ['type To = { __proto__: 1 }', 'DESTINATION_UNREADABLE'],
  ['class P { a = 1; b() {} } type To = P & { c: 1 }', 'DESTINATION_METHOD'],
  ['class To { onSave!: () => void }', 'DESTINATION_METHOD'],
  ['abstract class To { a = 1 }', 'DESTINATION_CLASS'],
  ['declare class To { a: 1 }', 'DESTINATION_CLASS'],
  ['class B { constructor(a: 1) {} } class To extends B {}', 'DESTINATION_CLASS'],
  ['class To { constructor(private a: 1) {} }', 'DESTINATION_CLASS'],
  ['class To { a: Date; constructor(a: string) { this.a = new Date(a) } }', 'DESTINATION_CLASS'],
  ['class To { constructor(public onSave: () => void) {} }', 'DESTINATION_METHOD'],
  ['namespace N { export class P { a = 1 } } type To = N.P', 'DESTINATION_CLASS'],
  ['type To = { a: { x: 1 } | { y: 1 } }', 'FIELD_UNREADABLE'],
  ['type To = { a: { k: 1; x: 1 } | { k: 1 | 2; y: 1 } }', 'FIELD_UNREADABLE'],
  ['type To = { a: { k: Far.A; x: 1 } | { k: Far.B } }', 'FIELD_UNREADABLE'],
  ['type To = { a: { x: 1 }[] | Far }', 'FIELD_UNREADABLE'],
  ["type To = { a: [string, Omit<Far, 'x'>] }", 'FIELD_UNREADABLE'],
  ["type To = { a: { k: 1 } | { k: 2; b: Omit<Far, 'x'> } }", 'FIELD_UNREADABLE'],
  ["enum E { A } type To = { a: Record<E, Omit<Far, 'x'>> }", 'FIELD_UNREADABLE'],
  ['type To = { a: Extract<Far, { k: 1 }> }', 'FIELD_UNREADABLE'],
  ['type To = { a: Far<{ x: 1 }> }', 'FIELD_UNREADABLE'],
  ['type To = { a: { b: { [K in keyof Far]: 1 } }[] }', 'FIELD_UNREADABLE'],
  ['interface G<T> { l: G<T[]>; r: G<[T]> } type To = { a: G<1> }', 'FIELD_UNREADABLE'],
])('refuses %s', (types, code) => {
  expect(errorOf(() => expand(moduleOf(types))).code).toBe(code);
});

test.each([
  ['<To>() => impl_mapper<unknown, To>()', 'DESTINATION_UNREADABLE'],
  ['(To) => impl_mapper<unknown, To>()', 'DESTINATION_CLASS'],
  ['impl_mapper<To>()', 'TYPE_ARGUMENTS'],
  ['impl_mapper<unknown, To>(rules)', 'RULES_NOT_LITERAL'],
  ["impl_mapper<unknown, To>({ a: { from: 'b' } })", 'BAD_RULE'],
  ["impl_mapper<unknown, To>({ a: { from: 'b', with: 'c' } })", 'BAD_RULE'],
  ['impl_mapper<unknown, To>({ a: { from: key, with: String } })', 'BAD_RULE'],
  ["impl_mapper<unknown, To>({ a: { from: 'b', with: f, ifPresent: f } })", 'BAD_RULE'],
  ['impl_mapper<unknown, To>({ a: { ifPresent: f } })', 'BAD_RULE'],
  [
    '() => { class C { constructor(public a: 1) {} } impl_mapper<unknown, C>({ a: null }) }',
    'REQUIRED_FIELD',
  ],
  ["impl_mapper<unknown, To>({ b: 'a' })", 'UNKNOWN_FIELD'],
  ['[impl_mapper]', 'NOT_CALLED'],
])('refuses %s', (code, expected) => {
  const error = errorOf(() =>
    expand(`${IMPORTS} class To { a = 1; get b() { return 1 } } export default ${code};`),
  );
  expect(error.code).toBe(expected);
});

test.each([
  [
    'an inner type hides an outer one',
    'type To = { a: 1 }; export function map(s) { type To = { c: 1 }; return impl_mapper<S, To>()(s) }',
    { c: 3 },
  ],
  [
    'a lambda keeps its this',
    'export const { map } = new (class { n = 5; map = impl_mapper<S, { c: 1 }>({ c: { compute: () => this.n } }) })()',
    { c: 5 },
  ],
  [
    'a lambda sees the variables around it',
    "export const map = ((n) => impl_mapper<S, { c: 1 }>({ c: { from: 'c', with: (c) => c * n } }))(2)",
    { c: 6 },
  ],
  [
    'a variable is read when the mapper is made',
    "let f = String; export const map = impl_mapper<S, { c: 1 }>({ c: { from: 'c', with: f } }); f = Boolean",
    { c: '3' },
  ],
  [
    'a mapper may be a rule',
    "export const map = impl_mapper<S, { a: 1; b: { x: 1 }[] }>({ a: { from: 'a', with: impl_mapper<S, { y: 1 }>({ y: { compute: (a) => a.x } }) } })",
    { a: { y: 1 }, b: [X] },
  ],
  [
    'a mapper may stand in a lambda',
    'export const map = impl_mapper<S, { b: { x: 1 }[]; c: 1 }>({ c: { compute: (s) => impl_mapper<S, { a: { x: 1 } }>()(s) } })',
    { b: [X], c: { a: X } },
  ],
  [
    'a mapper may stand in a DTO',
    'const D = impl_dto((s) => ({ d: impl_mapper<S, { a: { x: 1 } }>()(s) })); export const map = (s) => new D(s).toJSON()',
    { d: { a: X } },
  ],
  [
    "the user's names win",
    `const source = () => 1, target = () => 2, cloneValue = 3, map_c = 4, Map = 5; interface L { a?: L }
     export const map = impl_mapper<S, { source?: 1; class?: 1; c: 1; a: L; b: Far }>({
       source: { compute: source }, class: { compute: target }, c: { compute: () => cloneValue + map_c + Map } })`,
    { source: 1, class: 2, c: 12, a: {}, b: [inner] },
  ],
])('%s', (_name, code, expected) => {
  expect(run(`${IMPORTS} ${code}`).map(source)).toEqual(expected);
});

test('without the build step, it says that it needs one', () => {
  const error = errorOf(() => run(moduleOf('type To = { a: 1 }'), { compiled: false }));
  expect(error).toMatchObject({
    code: 'NOT_EXPANDED',
    message: expect.stringContaining('babel-plugin-macros'),
  });
});

test('a bundle holds the cloning code or the serializer only if it uses it', () => {
  const bundleOf = (code) =>
    buildSync({
      stdin: { contents: expand(code), loader: 'ts', resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      write: false,
    }).outputFiles[0].text;
  const bundles = [
    `${IMPORTS} export const D = impl_dto((s) => ({ a: s.a }));`,
    moduleOf('type To = { a: Far }'),
  ].map(bundleOf);
  expect(bundles.map((text) => [text.includes('toBytes'), text.includes('cloneGraph')])).toEqual([
    [true, false],
    [false, true],
  ]);
});
