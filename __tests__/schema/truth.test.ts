// Types that promise more than the output keeps, and those like them that keep it.
import sortBy from 'lodash/sortBy';
import * as remeda from 'remeda';
import { run } from '../support/build';
import { IMPORT, loadedProject, validatorOf } from './support';

const PRELUDE = `${IMPORT}
  import { impl_helper } from 'impl_dto.macro';
  import sortBy from 'lodash/sortBy';
  import * as R from 'remeda';
  import { sorted, track } from 'unseen';
  const defaults = { theme: 'light', font: { size: 1 } };
  type Prefs = typeof defaults;
  interface Row { id: number; prefs: Prefs; maybe?: Prefs; list: Prefs[]; plain: { theme: string }; extra: { more: number } }
  const toView = (row: { id: number }) => ({ id: row.id, at: { x: 1 } });
  const helper = impl_helper(toView);`;

const prefs = { theme: 'dark', font: { size: 2, more: 1 }, more: 1 };
const ROW = { id: 1, prefs, maybe: prefs, list: [prefs], plain: prefs, extra: { more: 1 }, more: 1 };

/** Each writes a key that the literal behind its type lacks. */
const OPEN = [
  '(row: Row) => row',
  '(row: Row) => row.prefs',
  '({ prefs }: Row) => ({ prefs, defaults })',
  '(row: Row) => ({ font: row.prefs.font })',
  '(row: Row) => ({ prefs: row.maybe ?? defaults })',
  '(row: Row) => (row.id ? row : { prefs: defaults })',
  '(row: Row) => ({ ...defaults, ...row.prefs })',
  '(row: Row) => ({ list: row.list.map((prefs) => prefs ?? defaults) })',
  '(row: Row) => ({ all: [defaults, ...row.list] })',
  '(row: Row) => ({ prefs: json(row.prefs) })',
  '(row: Row) => ({ prefs: (JSON.parse(JSON.stringify(row.prefs)) as Prefs | null) ?? defaults })',
  '(row: { prefs: Partial<Prefs> }) => row.prefs',
  '(row: ReturnType<typeof toView>) => ({ row: { ...row, at: undefined } })',
  '(row: Row): Prefs => row.prefs',
  '(row: Row): Fields<{ prefs: Prefs }> => ({ prefs: row.prefs })',
  '(row: Row) => { class User { prefs = { theme: "" } } const user: User = row; return { prefs: user.prefs } }',
  '(row: Row) => { const load = <T,>(text: string, or: T): T => JSON.parse(text) ?? or; return load(JSON.stringify(row.prefs), defaults) }',
  '(row: Row) => { const out = { id: 1 }; Object.assign(out, row.extra); return out }',
  '(row: Row) => { const out = { at: { x: 1 } }; Object.assign(out.at, row.extra); return { ...out } }',
  '(row: Row) => { const out = toView(row); Object.assign(out, { more: 1 }); return { out } }',
  '(row: Row) => { const all = [row].map(toView); all.forEach((view) => Object.assign(view, row.extra)); return all }',
  '(row: Row) => Object.assign({}, { plain: { theme: "" } }, row as object)',
  '() => { const out = { id: 1 }; Reflect.set(out, "more", 1); return out }',
  '() => { const out = { id: 1 }; Object.defineProperty(out, "more", { value: 1, enumerable: true }); return out }',
  '() => { const out = { id: 1 }; (out as any).more = 1; return out }',
  '() => { const out = { id: 1 }; const bag: Record<string, unknown> = out; bag["mo" + "re"] ??= 1; return out }',
  '() => { const add = (to: object) => void Object.assign(to, { more: 1 }); const out = { id: 1 }; add(out); return out }',
  '(row: Row) => { let out = { theme: "" }; if (row.id) out = row.plain; return out }',
  '(row: Row) => { const out = { at: { theme: "" } }; out.at = row.plain; return out }',
  '(row: Row) => { const all = [{ theme: "" }]; all.push(row.plain); return all }',
  '(row: Row) => { const all = [defaults]; for (const each of row.list) all.push(each); return all }',
  '(row: Row) => { const all = []; for (const each of row.list) all.push({ each }); return { all, defaults } }',
  '(row: Row) => [{ theme: "" }].with(0, row.plain)',
  '(row: Row) => Object.fromEntries([["a", defaults], ["b", row.prefs]])',
  '(row: Row) => new Map([["a", { theme: "" }]]).set("b", row.plain)',
  '() => { const out = { id: 1 }; (out as any).more = null; return out }',
  '() => { let out = { id: 1 }; const wide = { id: 1, more: null }; out = wide; return out }',
];

/** Each writes the keys of its literals and no others. */
const EXACT = [
  '() => defaults',
  '(row: Row) => ({ id: row.id, theme: row.prefs.theme, defaults, font: defaults.font })',
  '(row: Row) => ({ ...defaults, id: row.id })',
  'toView',
  '(row: Row) => ({ one: toView(row), all: [row].map(toView).filter((view) => view.id), by: via(row, toView) })',
  '(row: Row) => ({ view: row.id ? toView(row) : null })',
  '(row: Row): ReturnType<typeof toView> => toView(row)',
  '(row: Row) => { const view: ReturnType<typeof toView> = toView(row); return { view } }',
  '(row: Row) => { const { at } = toView(row); return { at } }',
  '(row: Row) => { let view; view = toView(row); const all = []; all.push({ view }); return { all } }',
  '(row: Row) => { let out = { id: 1 }; if (row.id) out = { id: 2 }; out.id = 3; out["id"]++; return out }',
  '(row: Row) => { const all = [{ id: 1 }]; all.push({ id: row.id }); return all }',
  '(row: Row) => { const out = { id: 1 }; Object.assign(row.extra, out); JSON.stringify(out); return out }',
  '() => { const bump = (to: { id: number }) => void (to.id = 2); const out = { id: 1 }; bump(out); return out }',
  '() => { const same = <T,>(value: T, _note: string): T => value; return { a: Object.freeze(same(defaults, "")).font } }',
  '() => { class User { toJSON() { return { id: 1 } } view() { return { id: 1 } } get card() { return { id: 1 } } } const user = new User(); return { user, view: user.view(), card: user.card } }',
  '(row: Row) => (row.id ? { kind: 1 as const, at: { x: 1 } } : { kind: 2 as const, at: { x: 1, y: 2 } })',
  '(row: Row) => ({ all: row.id ? [{ x: 1 }] : [{ x: 1, y: 2 }], byName: new Map([["a", { x: 1 }]]) })',
  '(row: Row) => ({ sorted: sortBy([row].map(toView), "id"), own: R.sortBy([{ id: row.id }], R.prop("id")) })',
  '(row: Row) => { const out = toView(row); track(out); return { out, sorted: sorted([row], (each) => ({ id: each.id })) } }',
  '(row: Row) => ({ wrapped: json({ at: { x: row.id } }), helped: helper(row) })',
  'helper',
];

const VALUES = {
  brands: `
    type Brand<T, Name> = T & { readonly __brand: Name };
    interface Row {
      a: { cents: number } & { __brand: 'Money' }; b: Brand<{ cents: number }, { money: true }>[];
      c: { cents: number; _moneyBrand: 'Money' }; d: { cents: number } & { _type: 'Money' };
      e: { cents: number } & Record<'__kind', 'Money'>; f: Brand<number[], 'Sorted'>;
    }
    export const Dto = impl_dto((row: Row) => ({ ...row, copy: { ...row.a } }));
    const money = { cents: 1 };
    export const row = { a: money, b: [money], c: money, d: money, e: money, f: [1] };`,
  flags: `
    enum Used { Read = 1, Write = 2 } enum Shifted { A = 1 << 0, B = 1 << 1 } enum Doubling { None, A, B, C = 4 }
    enum StateFlags { A = 1, B = 2 } enum WithAll { A = 1, B = 2, C = 4, All = A | B | C }
    interface Row { a: Used; b: Shifted | null; c: Doubling[]; d?: StateFlags; e: WithAll }
    export const Dto = impl_dto((row: Row) => ({ ...row }));
    export const row = { a: Used.Read | Used.Write, b: 3, c: [7], d: 0, e: 5 };`,
  bytes: `
    export const Dto = impl_dto((row: { a: ArrayBuffer; b: DataView; c: ArrayBufferLike }) => ({ ...row }));
    export const row = { a: new ArrayBuffer(2), b: new DataView(new ArrayBuffer(1)), c: new SharedArrayBuffer(3) };`,
  overloads: `
    interface Doc<Data> { toJSON<T>(options: { flat: true }): T[]; toJSON<T>(): T; toJSON<T = Data>(options?: object): T }
    export const Dto = impl_dto((row: { docs: Doc<{ id: number }>[] }) => ({ docs: row.docs }));
    export const row = { docs: [{ toJSON: () => ({ id: 1 }) }] };`,
};

const sourceOf = (code) => `${PRELUDE}\nexport const Dto = impl_dto(${code});`;
const CASES = [...OPEN, ...EXACT];
const nameOf = (code) => `case${CASES.indexOf(code)}.ts`;

const { generate, typeErrorsOf } = loadedProject({
  ...Object.fromEntries(CASES.map((code) => [nameOf(code), sourceOf(code)])),
  ...Object.fromEntries(Object.entries(VALUES).map(([name, code]) => [`${name}.ts`, IMPORT + code])),
  'alike.ts': `${IMPORT}
    enum Level { Low = 1, High = 2 } enum Count { A = 1, B, C, D } enum Perm { A = 1 << 0, B = 1 << 1 }
    type Base = { id: number };
    interface Row {
      level: Level; count: Count; one: Perm.B; car: { brand: 'Ford' }; node: Base & { __typename: 'User' };
      either: (Base & { _tag: 'L' }) | (Base & { _tag: 'R' });
    }
    export const Dto = impl_dto((row: Row) => ({ ...row, own: { __brand: 'mine' } }));`,
  'node_modules/store/index.d.ts': `
    export class Timestamp { readonly seconds: number; toDate(): Date }
    export class Id { readonly bytes: number; toJSON(): string }
    export class Entity { save(): void }`,
  'node_modules/unseen/index.d.ts': `
    export function track(event: object): void;
    export function sorted<From, To>(list: From[], convert: (item: From) => To): To[];`,
  'assigned.ts': sourceOf('(row: Row) => Object.assign({ id: row.id }, { at: { x: 1 } })'),
  'library.ts': `${IMPORT}
    import type { Timestamp, Id, Entity } from 'store';
    declare class Later extends Timestamp { zone: string }
    declare class User extends Entity { name: string }
    interface Row { at: Timestamp; later: Later; id: Id; user: User; part: Pick<Timestamp, 'seconds'> }
    export const Dto = impl_dto(({ at, later, id, user, part }: Row) => ({ at, later, copy: { ...at }, id, user, part }));
    export const Promised = impl_dto((row: Row): Fields<{ at: { seconds: number } }> => ({ at: row.at }));
    export const Built = impl_dto((row: Row): Timestamp => ({ seconds: 1, toDate: row.at.toDate }));`,
  'barrel.ts': "export * from './lost'; export { Named } from 'absent';",
  'models.ts': "import type { Base } from './base'; export interface Post extends Base { data: any }",
  'causes.ts': `${IMPORT}
    import type { Gone } from './gone';
    import type { Passed, Named } from './barrel';
    import type { Post, Typo } from './models';
    import { format } from 'uninstalled';
    export const Model = impl_dto((row: Gone) => ({ id: row.id, names: [...row.tags].map((tag) => tag.name) }));
    export const Part = impl_dto(({ a }: Pick<Gone, 'a'>) => ({ a }));
    export const Base = impl_dto((post: Post) => ({ id: post.id, data: post.data, text: format(1) }));
    export const Others = impl_dto((row: { a: Passed; b: Named; c: Typo; d: Nowhere; e: import('./away').E }) => row);`,
  'untyped.js':
    "import { impl_dto } from 'impl_dto.macro';\nconst toId = (row) => row.id;\nexport const Id = impl_dto(toId);",
});

const validatorFor = (name) => validatorOf(generate(name).document, '/$defs/Dto');

const MODULES = {
  'lodash/sortBy': sortBy,
  remeda,
  unseen: { track() {}, sorted: (list, convert) => list.map(convert) },
};

function outputOf(source, given) {
  const { Dto, row = given } = run(source, { compiled: false, modules: MODULES });
  return JSON.parse(`${new Dto(row)}`);
}

/** Copies of the data, each with a key added to one of its objects. */
function withIntruders(data) {
  if (typeof data !== 'object' || data === null) return [];
  const set = (key, value) => Object.assign(structuredClone(data), { [key]: value });
  const inner = Object.keys(data).flatMap((key) => withIntruders(data[key]).map((value) => set(key, value)));
  return Array.isArray(data) ? inner : [set('intruder', 1), ...inner];
}

test.each(OPEN)('the other keys of %s are accepted', (code) => {
  expect(typeErrorsOf(nameOf(code))).toEqual([]);
  const output = outputOf(sourceOf(code), ROW);
  expect(JSON.stringify(output)).toContain('"more"');
  expect(validatorFor(nameOf(code))(output)).toEqual([]);
});

test.each(EXACT)('%s allows no other key', (code) => {
  expect(typeErrorsOf(nameOf(code))).toEqual([]);
  const [output, validate] = [outputOf(sourceOf(code), ROW), validatorFor(nameOf(code))];
  expect(validate(output)).toEqual([]);
  expect(withIntruders(output).filter((data) => validate(data).length === 0)).toEqual([]);
});

test('a literal stays exact beside a row of its type', () => {
  const { prefs, defaults } = generate(nameOf(OPEN[2])).document.$defs.Dto.properties;
  expect([prefs.additionalProperties, defaults.additionalProperties]).toEqual([undefined, false]);
});

test('a literal that Object.assign copies into another stays exact', () => {
  const { additionalProperties, properties } = generate('assigned.ts').document.$defs.Dto;
  expect([additionalProperties, properties.at.additionalProperties]).toEqual([undefined, false]);
});

test.each(Object.keys(VALUES))('what is written for %s is accepted, and no other type', (name) => {
  const [output, validate] = [outputOf(IMPORT + VALUES[name]), validatorFor(`${name}.ts`)];
  expect([validate(output), generate(`${name}.ts`).warnings]).toEqual([[], []]);
  for (const key of Object.keys(output)) expect(validate({ ...output, [key]: [[]] })).not.toEqual([]);
});

test('an enum that only counts, and a tag that is data, are still demanded', () => {
  const { level, count, one, car, node, either, own } = generate('alike.ts').document.$defs.Dto.properties;
  expect([level.enum, count.enum, one.const]).toEqual([[1, 2], [1, 2, 3, 4], 2]);
  expect([car, node, either.anyOf[0], own].map(({ required }) => required.at(-1))).toEqual([
    'brand',
    '__typename',
    '_tag',
    '__brand',
  ]);
});

test("a library's class that is written whole is warned of, and its fields are not demanded", () => {
  const { document, warnings } = generate('library.ts');
  const { Dto, Promised, Built } = document.$defs;
  const { at, later, copy, user, part } = Dto.properties;
  expect(
    [at, later, copy, Promised.properties.at, user, part, Built].map(({ required }) => required),
  ).toEqual([undefined, ['zone'], undefined, undefined, ['name'], ['seconds'], ['seconds']]);
  expect(warnings.map((warning) => /: (\S+) is written whole.* Timestamp,.* Fix: /.exec(warning)[1])).toEqual(
    ['Dto.at', 'Dto.later', 'Dto.copy', 'Promised.at'],
  );
});

test('the warning for any names its cause and a fix', () => {
  const warnings = ['causes.ts', 'untyped.js'].flatMap((name) => generate(name).warnings);
  const causes = warnings.map((warning) => {
    const [, path, cause = ''] = /: (\S+) has the type any(?: because (.*))?, so .* Fix: ./.exec(warning);
    return [path, cause.replace(/,? (imported )?at \S+:\d+:\d+,?/, '')];
  });
  const missing = (name) => `TypeScript finds no types for '${name}'`;
  expect(Object.fromEntries(causes)).toEqual({
    'Model.id': missing('./gone'),
    'Model.names[]': missing('./gone'),
    'Part.a': missing('./gone'),
    'Base.id': missing('./base'),
    'Base.data': '',
    'Base.text': missing('uninstalled'),
    'Others.a': missing('./lost'),
    'Others.b': missing('absent'),
    'Others.c': "'./models' does not export Typo",
    'Others.d': 'the name Nowhere is not declared',
    'Others.e': missing('./away'),
    Id: 'the parameter row has no type',
  });
});
