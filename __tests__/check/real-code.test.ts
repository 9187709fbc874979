// Code as applications have it: libraries, drivers, envelopes and long declarations. The marks are those of `cases.ts`.
import { readDoc } from '../support/samples';
import { PRELUDE, SHARED } from './cases';
import { checkedProject, marked } from './support';

const IMPORTS = `${PRELUDE}
import _ from 'lodash';
import sortBy from 'lodash/sortBy';
import * as R from 'remeda';
import { impl_helper } from 'impl_dto.macro';
import * as any from './unseen';
const Text = impl_dto((text: string) => text);
`;

const UNSEEN = `
  import type { Post, User } from './models';
  export function pairs(from: object): [string, string][];
  export function entries<T>(from: T): { key: string; value: string }[];
  export function dump(from: unknown): string;
  export function render(page: { title: string; data: unknown }): string;
  export function urlOf(post: Post, options?: { by: User }): string;
  export function statsOf(post: Post): Promise<{ likes: number }>;
  export function columnsOf(user: User): string[];
  export function can(action: string, subject: unknown): boolean;
  export function visit(from: object, each: (value: string, index: number) => void): void;
  export function sorted<T>(list: T[], by: (item: T) => unknown): T[];
  export function collect(from: object, into: string[]): void;
  export function later(make: () => object): Record<string, string> | string;
  export function curry(from: object): () => string[];
  export function parse<T>(data: unknown): T;
  export function field<T, Key extends string>(from: T, key: Key): Key extends keyof T ? T[Key] : undefined;
  export function fail(about: object): never;
  export const db: { all(sql: string): Record<string, string | number | null>[]; get(sql: string): Record<string, string> };
  export interface HttpError extends Error { status: number; config: { headers: Record<string, string> } }`;

const fields = (text) => `impl_dto((p: Post, c: Context) => ({ ${text} }));`;
const block = (text) => `impl_dto(async (p: Post, c: Context) => { ${text} });`;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const growing = (count, last) =>
  block(`let out: object = {}, list: unknown[] = [];
    ${lines(count, (n) => `if (c.isAdmin) { out = { ...out, k${n}: p.title }; list = [...list, { n: p.title }]; }`)}
    return { ...out, list, ${last} };`);

const TABLE = [...readDoc('docs/leaks.md').matchAll(/^\| `(\S+\(.*)` +\| `(.*)` +\|$/gm)];
const OF_MANUAL = `import { render } from './unseen';
  impl_dto((user: User, { users, title }: { users: User[]; title: string }) => ({
    ${TABLE.map(([, reported, passing], n) => `a${n}: ${reported}, b${n}: ${passing}`)} }));`;

const CASES = {
  'a row at any depth of an argument': fields(`
    /*UNSEEN_CALL*/a: any.pairs({ ...p.author, n: 1 }), /*UNSEEN_CALL*/b: any.dump([[{ by: p.author }]]),
    /*UNSEEN_CALL*/c: any.render({ title: p.title, data: p.author }), /*UNSEEN_CALL*/d: any.later(() => p.author),
    /*UNSEEN_CALL*/e: any.curry(p.author)(), /*UNSEEN_CALL*/f: any.entries(p.author).map((e) => e.value),
    /*UNSEEN_CALL*/g: any.pairs(p.author).map(([k, v]) => k + v).join(), /*UNSEEN_CALL*/h: any.columnsOf(p.author),
    /*UNSEEN_CALL*/i: new URLSearchParams({ ...p.author.address }).toString(), ok: any.dump({ id: p.id })`),
  'what unseen code passes to a callback, or puts into an argument': block(`
    const seen: string[] = [], places: number[] = [], into: string[] = [], query = new URLSearchParams();
    any.visit(p.author, (value, index) => { seen.push(value); places.push(index); });
    any.collect(p.author, into);
    for (const [key, value] of Object.entries(p.author.address)) query.append(key, value);
    const all = await new Promise<string[]>((done) => done(Object.values(p.author.address)));
    return { /*UNSEEN_CALL*/seen, places, /*UNSEEN_CALL*/into, /*UNSEEN_CALL*/query: query.toString(), /*EVERY_FIELD*/all };`),
  'unseen code that is written for the row, gives a verdict, or is asked for a named field': block(`
    const tags = p.tags.filter((t) => t.id);
    return { a: any.urlOf(p, { by: c.viewer }), b: (await any.statsOf(p)).likes, c: any.can('edit', p),
      d: any.sorted(tags, (t) => t.id).map((t) => ({ name: t.name })), e: tags.map((t) => t.id),
      f: any.parse<{ color: string }>(p.meta).color, g: any.sorted(p.tags, (t) => t.id).length };`),
  'a result that only its generic type says is nothing': fields(`
    /*UNSEEN_CALL*/a: R.mergeDeep(p.author.address, p.labels), /*UNSEEN_CALL*/b: any.field(p.author, 'hash'),
    c: p.editor?.name ?? any.fail(p)`),
  'fields that become keys or text': fields(`
    /*EVERY_FIELD*/a: Object.fromEntries(Object.values(p.author.address).map((v) => [v, 1])),
    /*EVERY_FIELD*/b: new Map(Object.values(p.author.address).map((v) => [v, 1])),
    /*EVERY_FIELD*/c: String(Object.entries(p.author)), /*EVERY_FIELD*/d: new Text.Vec(Object.values(p.author.address))`),
  'lodash and Remeda on a row': block(`
    const out: Record<string, unknown> = {}, { password, ...rest } = p.author;
    _.forEach(p.author, (v, k) => { /*EVERY_FIELD*/out[k] = v; });
    return { out, a: _.omitBy({ /*EVERY_FIELD*/...p.author, role: 1 }, _.isNil), /*EVERY_FIELD*/b: _.mapKeys(rest, (v, k) => _.snakeCase(k)),
      /*EVERY_FIELD*/c: _.toPairs(p.author.address), /*EVERY_FIELD*/d: R.keys(p.author.address).map((k) => [k, p.author.address[k]]),
      /*EVERY_FIELD*/e: R.pipe(p.author.address, R.entries()), /*UNSEEN_CALL*/f: _.chain(p.author.address).values().value(),
      /*WHOLE_OBJECT*/g: _.pick(p.author, 'address'), /*EVERY_FIELD*/h: _.pick(p.author, c.field), /*UNSEEN_CALL*/i: _.invert(p.author) };`),
  'lodash and Remeda on what is safe': fields(`
    a: sortBy(p.tags.map((t) => ({ id: t.id })), 'id'), b: _.map(p.tags, (t) => ({ id: t.id })), c: _.pick(p.author, 'id', ['address.city']),
    d: _.map(p.comments, 'author.name'), e: _.mapValues(_.groupBy(p.tags, 'name'), (all) => all.length), f: _.omit({ id: p.id, p }, 'p'),
    g: R.pipe(p.tags, R.filter((t) => t.id > 0), R.sortBy(R.prop('id')), R.map(R.pick(['name']))), h: _.merge({}, { a: { b: p.id } }, p.counts),
    i: _.sumBy(p.tags, 'id'), j: _.times(2, (n) => ({ n })), k: _.omitBy({ id: p.id, at: p.at }, _.isNil), l: _.maxBy(p.tags, 'id')?.name`),
  'a record that is no data of the model': `
    json({ /*UNSEEN_CALL*/data: any.db.all('select * from users'), name: any.db.get('').name });
    json({ /*EVERY_FIELD*/...any.db.get(''), /*EVERY_FIELD*/values: Object.values(any.db.get('')), /*WHOLE_OBJECT*/env: process.env });
    impl_dto((e: any.HttpError) => ({ status: e.status, /*WHOLE_OBJECT*/headers: e.config.headers }));
    impl_dto((r: { headers: Headers; counts: Record<string, number> }, labels: Record<string, string>) => ({
      /*WHOLE_OBJECT*/a: r.headers, /*EVERY_FIELD*/b: Object.fromEntries(r.headers), c: r.headers.get('accept'),
      /*WHOLE_OBJECT*/labels, d: Object.keys(r.counts).map((key) => labels[key]), /*EVERY_FIELD*/e: Object.keys(labels).map((key) => labels[key]) }));`,
  'X.Record of an object with fixed keys': `export const send = (a: { city: string }, byId: Record<string, User>) => [
      new Text.Record(/*EVERY_FIELD*/a), new Text.Record(/*EVERY_FIELD*/{ ...a }), new Text.Record({ city: a.city }), new UserResponse.Record(byId)];
    ${fields('a: new UserResponse.Record(p.byName), b: new UserResponse.Record(_.keyBy([p.author], "id"))')}`,
  'json of an object that the code built': `class Page<T> { constructor(public data: T[], public total: number) {} }
    export function send(user: User) {
      const { password, ...safe } = user;
      return [json(/*EVERY_FIELD*/safe), json(/*WHOLE_OBJECT*/new Page([user], 1)), json(new Page([new UserResponse(user)], 1)),
        json(/*EVERY_FIELD*/Object.values(user)), json(/*EVERY_FIELD*/_.omit(user, 'password')), json(user), json(new Date())];
    }`,
  'an envelope whose callers pass DTOs': `const ok = <T,>(data: T, meta?: { page: number }) => json({ data, meta });
    const listed = (users: User[], meta: { page: number }) => ok(new UserResponse.Vec(users), meta);
    class Base { protected sent(data: unknown) { return json({ data }); } }
    export class Users extends Base { show(user: User) { return [this.sent(summary(user)), ok(new UserResponse(user)), listed([user], { page: 1 })]; } }`,
  'an envelope with one caller that passes a row, or that is handed on': `
    const ok = <T,>(data: T) => json({ /*WHOLE_OBJECT*/data }), each = <T,>(data: T) => json({ /*UNKNOWN_VALUE*/data });
    class Base { found(data: unknown) { return json({ /*UNKNOWN_VALUE*/data }); } }
    export const show = (user: User, base: { found(data: unknown): unknown }) =>
      [ok(new UserResponse(user)), ok(user), each(1), [user].map(each), new Base().found(1), base.found(user)];`,
  helpers: `const brief = impl_helper((user: User) => ({ name: user.name })), same = impl_helper((user: User) => user);
    const send = impl_helper((body: unknown) => json(body));
    impl_dto(brief); ${fields('a: brief(p.author), b: [p.author].map(brief), /*WHOLE_OBJECT*/c: via(p.author, same), d: send({ /*WHOLE_OBJECT*/p })')}`,
  "a getter of the project's entity": `class Entity { name = ''; get card() { return { name: this.name }; } get self() { return { all: this }; } }
    impl_dto((e: Entity) => ({ a: e.card, /*WHOLE_OBJECT*/b: e.self }));`,
  'hundreds of conditional spreads': growing(200, 'id: p.id') + growing(200, '/*WHOLE_OBJECT*/by: p.author'),
  'a row among many conditional spreads': block(`let out: object = {};
    ${lines(20, (n) => `if (c.isAdmin) out = { ...out, k${n}: p.title };`)}
    if (p.editor) out = { ...out, /*WHOLE_OBJECT*/k1: p.editor };
    return out;`),
  'a declaration that is too deep to follow, beside one that is not': `const v0: unknown = 1;
    ${lines(3000, (n) => `const v${n + 1}: unknown = v${n};`)}
    /*NOT_CHECKED*/${fields('v3000')} ${fields('/*WHOLE_OBJECT*/a: p.author')}`,
};

const STRICT = `${fields('/*WHOLE_OBJECT*/a: p.counts, /*EVERY_FIELD*/...p.counts, b: json(p.counts), c: p.counts[c.field], d: p.labels')}
  const ok = (body: unknown) => json(body);
  export const list = (rows: User[]) => [json(/*WHOLE_OBJECT*/rows), ok(/*WHOLE_OBJECT*/rows), ok(new UserResponse.Vec(rows)), json(rows.length)];`;

const LISTS = [
  ['...p.author', 'id: p.author.id, name: p.author.name, password: p.author.password, role: p.author.role'],
  ['at: p.author.address', 'at: { city: p.author.address.city, zip: p.author.address.zip }'],
  ['tags: p.tags', 'tags: p.tags.map((item) => ({ id: item.id, name: item.name }))'],
  [
    'at: p.editor?.address',
    'at: p.editor?.address && { city: p.editor?.address.city, zip: p.editor?.address.zip }',
  ],
  ['...p.texts.en, id: 0', 'name: p.texts.en.name'],
];

const cases = Object.entries(CASES).map(([name, code], index) => ({ name, code, file: `case${index}.ts` }));
const { findingsOf, typeErrorsOf } = checkedProject({
  ...SHARED,
  'unseen.d.ts': UNSEEN,
  'manual.ts': IMPORTS + OF_MANUAL,
  'strict.ts': IMPORTS + STRICT,
  'entity.ts': `${PRELUDE} declare function Exclude(): any;
    class Entity { id = 1; name = ''; @Exclude() password = '' }
    impl_dto((row: { by: Entity }) => ({ by: row.by }));`,
  ...Object.fromEntries(cases.map(({ file, code }) => [file, IMPORTS + code])),
  ...Object.fromEntries(
    LISTS.flatMap(([before, after], index) => [
      [`before${index}.ts`, PRELUDE + fields(before)],
      [`after${index}.ts`, PRELUDE + fields(after)],
    ]),
  ),
});

const markedIn = (file, code, options) =>
  marked(IMPORTS + code, findingsOf(file, options)).slice(IMPORTS.length);

test.each(cases)('it reports just what is marked in $name', ({ code, file }) => {
  expect(typeErrorsOf(file)).toEqual([]);
  expect(markedIn(file, code)).toBe(code);
});

test("of the manual's calls of libraries, just the first column is reported", () => {
  expect(typeErrorsOf('manual.ts')).toEqual([]);
  expect(findingsOf('manual.ts').map(({ node }) => node.name.text)).toEqual(['a0', 'a1', 'a2']);
});

test('strict also reports a record of the model, and a bare json(rows) outside a declaration', () => {
  expect(findingsOf('strict.ts')).toEqual([]);
  expect(markedIn('strict.ts', STRICT, { strict: true })).toBe(STRICT);
});

test.each(LISTS.map((pair, index) => [...pair, index]))(
  'the fix for %s lists fields that pass',
  (_, after, index) => {
    const [{ fix, suggestion }] = findingsOf(`before${index}.ts`);
    expect(suggestion).toBe(after);
    expect(fix.endsWith(after) || !after.includes(',')).toBe(true);
    expect([typeErrorsOf(`after${index}.ts`), findingsOf(`after${index}.ts`)]).toEqual([[], []]);
  },
);

test('the list leaves out what class-transformer excludes', () => {
  expect(findingsOf('entity.ts')).toMatchObject([{ suggestion: 'by: { id: row.by.id, name: row.by.name }' }]);
});
