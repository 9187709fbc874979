// Declarations, by whether they leak. A comment with a code marks where each finding must stand.

export const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'esnext',
    lib: ['esnext'],
    types: ['node'],
    module: 'esnext',
    moduleResolution: 'bundler',
    experimentalDecorators: true,
    skipLibCheck: true,
    resolveJsonModule: true,
    esModuleInterop: true,
  },
};

export const SHARED = {
  'models.ts': `
    export class Decimal { d = [1]; toJSON(): string { return '1'; } }
    export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };
    export enum Role { Guest, Admin }
    export enum Status { Open = 'open', Shut = 'shut' }
    export interface Address { city: string; zip: string }
    export interface User { id: number; name: string; password: string; address: Address; role: Role }
    export interface Input { name?: string | { set: string }; at?: Date | { set: Date }; labels?: string[] | { push: string } }
    export interface Tag { id: number; name: string }
    export interface Comment { text: string; author: User; replies: Comment[] }
    export interface Post {
      id: string & { __brand: 'PostId' }; title: string; title_en: string; title_fr: string;
      at: Date; views: bigint; price: Decimal; url: URL; cover: Buffer;
      author: User; editor?: User | null; owner: string | User; tags: Tag[]; comments: Comment[];
      labels: string[]; point: [number, number]; seen: Set<string>; counts: Record<string, number>;
      scores: Map<string, Date[]>; byId: Map<number, User>; byName: Record<string, User>;
      texts: { en: Tag; fr: Tag }; later: Promise<string>; lazy: Promise<User>;
      meta: JsonValue; raw: any; blob: unknown; error: Error;
      event: { kind: 'text'; body: string } | { kind: 'user'; body: User };
    }
    export interface Context {
      isAdmin: boolean; locale: 'en' | 'fr'; viewer: User; field: string;
      load(id: number): Promise<User>; t(key: string, values?: object): string; fill(target: object): void;
      logger: { info(value: unknown): void };
    }`,
  'send.ts': `
    import { json } from 'impl_dto.macro';
    export class Controller {
      created(body: unknown) { return ok(201, body); }
      found = (body: unknown) => this.created(body);
    }
    export const ok = <T>(status: number, body: T) => ({ status, text: json(body).toString() });
    export const echo = (body: unknown): unknown => echo(body);`,
  'helpers.ts': `
    import { impl_dto } from 'impl_dto.macro';
    import type { User } from './models';
    export const UserResponse = impl_dto((user: User) => ({ id: user.id, name: user.name }));
    export const summary = (user: User) => ({ name: user.name });
    export function full(user: User): { name: string } { return user; }
    export default function initials(user: User) { return { first: user.name[0] }; }
    export function pick<T, K extends keyof T>(from: T, ...keys: K[]) {
      const picked = {} as Pick<T, K>;
      for (const key of keys) picked[key] = from[key];
      return picked;
    }
    export function omit<T extends object, K extends keyof T>(from: T, key: K): Omit<T, K> {
      const copy = { ...from };
      delete copy[key];
      return copy;
    }
    export const maybe = <T, R>(value: T | null | undefined, map: (value: T) => R) => (value ? map(value) : null);
    export const LINKS = { docs: { href: '/docs' } };
    export const recent: { name: string }[] = [];
    export const named: { name: string }[] = [];`,
  'writer.ts': `
    import { recent as list } from './helpers';
    import type { User } from './models';
    export function remember(user: User) { list.push(user); }`,
  'countries.json': { fr: { name: 'France' }, de: { name: 'Germany' } },
  // TypeScript 4.9's library lacks it.
  'group-by.d.ts':
    'interface ObjectConstructor { groupBy<T>(items: T[], keyOf: (item: T) => string): Record<string, T[]> }',
  'barrel.ts': "export { impl_dto as dto, json as whole } from 'impl_dto.macro';",
  'library.d.ts': `
    export function hash(value: object): string;
    export function merge(target: object, source: object): boolean;
    export function pick<T, K extends keyof T>(from: T, key: K): Pick<T, K>;
    export function omitBy<T>(from: T, test: (value: unknown) => boolean): Record<string, string>;
    export function uniq<T>(list: T[]): T[];
    export function each<T>(list: T[], visit: (item: T) => void): void;
    export function json<T>(value: T): T;
    export class Long { low: number; high: number }`,
};

export const PRELUDE = `
import { impl_dto, impl_mapper, json, via, type DtoClass, type Fields, type Serializer } from 'impl_dto.macro';
import { identity, mapper } from 'impl_dto.macro/fn';
import initials, { full, LINKS, maybe, named, omit, pick, recent, summary, UserResponse } from './helpers';
import * as helpers from './helpers';
import * as library from './library';
import countries from './countries.json';
import { Status } from './models';
import type { Address, Comment, Context, Decimal, Post, Tag, User } from './models';
`;

const fields = (text) => `impl_dto((p: Post, c: Context) => ({ ${text} }));`;
const block = (text) => `impl_dto(async (p: Post, c: Context) => { ${text} });`;

export const PASSING = {
  primitives: fields(
    'id: p.id, views: p.views, role: p.author.role, n: -p.point[0], t: typeof p, no: void 0',
  ),
  'values whose toJSON gives a primitive, and bytes': fields(
    'a: p.at, b: p.price, c: p.url, d: p.cover, e: new Date()',
  ),
  'collections of what passes': fields(
    'a: p.labels, b: p.point, c: p.seen, d: p.counts, e: p.scores, f: p.later',
  ),
  'a spread of a record or a list': fields('...p.counts, all: [...p.labels, ...p.seen]'),
  'nested DTOs': fields(
    'a: new UserResponse(p.author), b: new UserResponse.Option(p.editor).select("id"), c: new UserResponse.Record(p.byId)',
  ),
  "a DTO's data": fields(
    '...new UserResponse(p.author).toJSON(), list: new UserResponse.Vec([p.author]).toJSON().map((u) => ({ ...u, n: u.name.trim() }))',
  ),
  'a resolved DTO': block('return { ...(await new UserResponse(p.author).resolve()).toJSON() };'),
  json: fields(
    'a: json(p.meta), b: json(p.raw), c: json(p.tags.slice(1)), ...json(p.author.address).toJSON()',
  ),
  conditions: fields(
    'a: p.editor && p.editor.name, b: p.editor && { n: p.editor.name }, c: p.editor?.name ?? null, ...(c.isAdmin && { d: p.title }), ...(p.editor ? { e: 1 } : {})',
  ),
  'array methods': fields(`
    a: p.tags.filter((t) => t.id).sort((x, y) => x.id - y.id).slice(0, 3).map(({ name }) => ({ name })),
    b: p.comments.flatMap((x) => x.replies.map((r) => r.text)), c: p.tags.find((t) => t.id)?.name,
    d: p.tags.at(-1)?.id, e: p.tags.length, f: p.tags.some((t) => t.id), g: p.tags.reduce((n, t) => n + t.id, 0),
    h: p.labels.map(String).map(Number).filter(Boolean), i: [...p.tags.keys()], j: p.tags.map(summary as never),
    k: [...p.tags].reverse()[0]?.name, l: p.tags.map((t) => t.name).join(), m: p.title.split(',').map((w) => ({ w }))`),
  'Maps, Sets and entries': fields(`
    a: new Map(p.tags.map((t) => [t.id, t.name])), b: [...new Set(p.tags.map((t) => t.name))],
    c: Object.fromEntries(p.tags.map((t) => [t.name, { id: t.id }])), d: Array.from(p.byId.values(), summary),
    e: Object.entries(p.byName).map(([key, user]) => ({ key, name: user.name })), f: [...p.byId.keys()],
    g: Object.keys(p.byName), h: p.byId.get(1)?.name, i: Array.from({ length: 3 }, (_, i) => ({ i })),
    j: Object.values(p.texts).map((t) => t.name), k: [...p.byId].map(([id, user]) => [id, user.name]),
    l: Object.groupBy(p.tags.map((t) => ({ n: t.name })), (t) => t.n), m: Object.values(p.counts)`),
  'a Map that is keyed by rows': block(
    'const seen = new Map<Tag, number>(); p.tags.forEach((t, i) => seen.set(t, i)); return [...seen.values()];',
  ),
  reduce: fields(
    'a: p.tags.reduce((all, t) => ({ ...all, [t.name]: t.id }), {}), b: p.tags.reduce<Record<string, string[]>>((all, t) => { (all[t.id] ??= []).push(t.name); return all; }, {})',
  ),
  'an object that is filled in steps': block(`
    const out: Record<string, unknown> = { id: p.id };
    if (c.isAdmin) out.author = summary(p.author);
    const tags = [];
    for (const tag of p.tags) tags.push({ name: tag.name });
    return Object.assign(out, { tags });`),
  destructuring:
    'impl_dto(({ author: { name, address: { city } }, tags: [first], ...rest }: Post) => ({ name, city, tag: first?.name, title: rest.title }));',
  'a field that replaces a leak': block(
    'const base = { id: p.id, author: p.author }; const { author, ...rest } = base; return [rest, { ...base, author: author.name }];',
  ),
  'a literal that only carries rows': block(
    'const both = { a: p.title, b: p.author }; const { a } = both; return p.tags.map((tag) => ({ tag, a })).map(({ tag }) => tag.name);',
  ),
  promises: block(`
    const [user, title] = await Promise.all([c.load(1), p.later]);
    return { title, a: user.name, b: p.lazy.then(summary).catch(() => null), c: Promise.all(p.tags.map(async (t) => ({ n: (await c.load(t.id)).name }))) };`),
  via: fields(
    'a: via(p.author, summary), b: via(p.tags, (tags) => tags.map((t) => t.id)), c: via(p.labels, library.uniq)',
  ),
  'field mappers': `const short = mapper((u: User) => u.address).andThen((a) => ({ city: a.city })).when((u) => u.id).orElse(() => null).named('short');
    ${fields('a: via(p.author, short), b: via(p.title, identity<string>())')}`,
  'functions of other files': fields(
    "a: summary(p.author), b: initials(p.author), c: helpers.summary(p.author), d: pick(p.author, 'id', 'name'), e: maybe(p.editor, summary), f: maybe(p.at, (at) => at)",
  ),
  'a helper that is also given rows': `const same = <T,>(value: T) => value; ${fields('a: same(p.title), b: same(p.author).name')}`,
  'call, apply and bind': fields(
    'a: summary.call(null, p.author), b: summary.apply(null, [p.author]), c: summary.bind(null, p.author)()',
  ),
  recursion: `type Node = { text: string; replies: Node[] };
    const tree = (x: Comment): Node => ({ text: x.text, replies: x.replies.map(tree) });
    const flat = (x: Comment): string[] => [x.text, ...x.replies.flatMap((r) => flat(r).slice(1))];
    ${fields('a: p.comments.map(tree), b: p.comments.map(flat)')}`,
  'a recursive DTO': `type Dto = { replies: Dto[] };
    const Thread = impl_dto((x: Comment): Fields<Dto> => ({ replies: new Thread.Vec(x.replies) }));`,
  'a generic envelope':
    'const pageOf = <M, O>(Item: DtoClass<M, O>) => impl_dto((page: { rows: M[] }) => ({ data: new Item.Vec(page.rows) }));',
  'a function that another makes':
    "const only = <T, K extends keyof T>(key: K) => (row: T) => ({ value: row[key] }); impl_dto(only<User, 'name'>('name'));",
  narrowing: block(`
    const { owner, blob } = p;
    return { a: typeof owner === 'string' ? owner : owner.name, b: typeof p.blob === 'number' ? p.blob : null,
      c: blob instanceof Date ? blob : null, d: p.event.kind === 'text' ? p.event.body : p.event.body.name,
      e: [p.owner].filter((x): x is string => typeof x === 'string') };`),
  'an absent row that is passed on': `const orAbsent = <T, R>(value: T | null | undefined, map: (value: T) => R) => (value == null ? value : map(value));
    function nameOf<T extends { name: string }>(value?: T | null) { if (value === null || value === undefined) { return value; } return value.name; }
    ${fields('a: orAbsent(p.editor, summary), c: nameOf(p.editor), b: p.editor ? p.editor.name : p.editor')}`,
  'keys that the code shows': fields(
    "a: p[`title_${c.locale}`], b: p.texts[c.locale].name, c: p['title'], d: p.counts[c.field], e: (['id', 'title'] as const).map((key) => p[key])",
  ),
  'a part of a JSON column': fields(
    'color: (p.meta as { color: string }).color, n: Number(p.raw.n), s: `${p.raw}`',
  ),
  constants: `const NONE: Tag[] = []; const LABELS = { en: { text: 'a' }, fr: { text: 'b' } };
    ${fields('a: LINKS, b: LABELS[c.locale], c: NONE, ...helpers.LINKS.docs, d: named')}`,
  'enums and JSON modules': fields(
    'a: Object.values(Status), b: countries[c.field as keyof typeof countries], c: countries',
  ),
  'what a library is given and cannot change': `const FIXED = { a: { b: 1 } } as const;
    ${block('const query = { limit: 9 }, names: string[] = [], out = { id: 1 }; c.fill({ query, names, FIXED, text: JSON.stringify(out) }); return { limit: query.limit, names, FIXED, out };')}`,
  'a toJSON that makes more of its kind': `const view = (x: Comment): object => ({ toJSON: () => ({ replies: x.replies.map(view) }) });
    class View { constructor(private x: Comment) {} toJSON(): object { return this.x.replies.map((r) => new View(r)); } }
    ${fields('a: p.comments.map(view), b: p.comments.map((x) => new View(x))')}`,
  'untyped helpers that are given primitives': `const pipe = (...steps: ((value: any) => any)[]) => (value: any) => steps.reduce((last, step) => step(last), value);
    ${fields('a: pipe((s) => s.trim(), (s) => s.toUpperCase())(p.title)')}`,
  'a page that a service built': `class Service { async page(c: Context) { const rows = [await c.load(1)]; return { rows, meta: { total: rows.length } }; } }
    export class Controller { constructor(private service: Service) {}
      async list(c: Context) { const { rows, meta } = await this.service.page(c); return json({ data: new UserResponse.Vec(rows), meta }); } }`,
  'calls that only read': block(
    "const out = { id: p.id }; c.logger.info(out); console.log(out); return { ...out, etag: library.hash(out), text: c.t('a', out) };",
  ),
  'a list of primitives from a library': fields(
    'a: library.uniq(p.tags.map((t) => t.name)), b: library.uniq(p.tags).map((t) => t.id)',
  ),
  'a class of the project': `
    class Base { kind = 'view'; constructor(readonly id: number) {} }
    class View extends Base { #user: User; name: string; constructor(user: User) { super(user.id); this.#user = user; this.name = user.name; }
      static of(user: User) { return new View(user); } get all() { return this.#user; } }
    class Presenter { constructor(private user: User) {} toJSON() { return { name: this.user.name }; } }
    ${fields('a: new View(p.author), b: View.of(p.author), c: new Presenter(p.author)')}`,
  "a method of the project's entity": `class Entity { name = ''; hash = ''; brief() { return { name: this.name }; } short = () => ({ n: this.name }); }
    impl_dto((e: Entity) => ({ a: e.brief(), b: e.short() }));`,
  'a generator': `function* names(tags: Tag[]) { for (const tag of tags) yield { n: tag.name }; } ${fields('a: names(p.tags), b: [...names(p.tags)]')}`,
  'an envelope of DTOs': `export async function list(c: Context) { const data = new UserResponse(await c.load(1)); return json({ data, page: { total: 1 } }); }
    export const wrap = (data: Serializer<unknown>) => json({ data });
    export const later = (c: Context) => c.load(1).then(summary).then((data) => json({ data }));`,
  "a mapper of primitives into an ORM's input":
    "impl_mapper<{ name: string; at?: Date; labels: string[] }, Pick<import('./models').Input, 'name' | 'at' | 'labels'>>();",
  'DTOs given to a helper that sends them': `import { ok } from './send';
    export const show = (user: User) => [ok(200, { user: new UserResponse(user) }), ok(200, user)];`,
  "another package's json": 'export const send = (user: User) => library.json({ user });',
  'a mapper of this file': `interface Flat { title: string; at: Date; price: Decimal; labels: string[]; counts: Record<string, number>; author: { name: string }; tags: { id: number }[]; by: { name: string } }
    const toFlat = impl_mapper<Post, Flat>({ by: { from: 'author', with: summary } });
    ${fields('flat: toFlat(p)')}`,
  "a mapper's unions, tuples and keys": `enum Flag { A = 'a' }
    interface Page { pair: [Decimal, { id: number }]; flags: Record<Flag, boolean>; note: unknown; event: { kind: 'text'; body: Post['title'] } | { kind: 'user'; body: { name: string } } }
    impl_mapper<Page & { note: string }, Page>();`,
  'a mapper that says that it copies':
    "impl_mapper<User, { address: Address }>({ address: { from: 'address', with: (a) => json(a).toJSON() } });",
};

export const LEAKING = {
  'a related row': fields('id: p.id, /*WHOLE_OBJECT*/author: p.author, /*WHOLE_OBJECT*/viewer: c.viewer'),
  'the model': 'impl_dto((user: User) => /*WHOLE_OBJECT*/user);',
  'rows in collections': fields(
    '/*WHOLE_OBJECT*/a: p.tags, /*WHOLE_OBJECT*/b: p.byId, /*WHOLE_OBJECT*/c: p.byName, /*WHOLE_OBJECT*/d: p.lazy, /*WHOLE_OBJECT*/e: [1, p.editor], /*WHOLE_OBJECT*/f: p.owner, /*WHOLE_OBJECT*/g: p.texts',
  ),
  'a nested field': fields(
    'a: { b: p.comments.map((x) => ({ text: x.text, /*WHOLE_OBJECT*/by: x.author })) }',
  ),
  spreads: fields(
    '/*EVERY_FIELD*/...p.author.address, zip: 1, a: { /*EVERY_FIELD*/...(c.isAdmin && p.author) }, b: { /*EVERY_FIELD*/...p.price }',
  ),
  rest: 'impl_dto(({ password, ...rest }: User) => /*EVERY_FIELD*/rest);',
  'a contract':
    'impl_dto((p: Post): Fields<{ author: { name: string } }> => ({ /*WHOLE_OBJECT*/author: p.author }));',
  casts: block(`
    const text: string | null = p.author as unknown as string;
    let loose;
    loose = p.editor as any as number;
    const record: Record<string, string> = p.author.address as never;
    return { /*WHOLE_OBJECT*/a: text ? text : null, /*WHOLE_OBJECT*/loose, /*WHOLE_OBJECT*/record, /*UNKNOWN_VALUE*/b: p.raw as string,
      /*WHOLE_OBJECT*/c: (p as unknown as { author: string }).author, /*WHOLE_OBJECT*/d: p.title as unknown as User, /*WHOLE_OBJECT*/e: p.owner as string };`),
  'any and unknown': fields(
    '/*UNKNOWN_VALUE*/a: p.raw, /*UNKNOWN_VALUE*/b: p.blob, /*UNKNOWN_VALUE*/c: p.raw.x.y, /*UNKNOWN_VALUE*/d: JSON.parse(p.title), /*UNKNOWN_VALUE*/e: p.raw.list.map((x: Tag) => x.id)',
  ),
  'a JSON column': fields('/*WHOLE_OBJECT*/meta: p.meta'),
  'a test that only the annotation passes': `const lie = (user: User): string => user as any;
    ${block('const a: string | null = p.raw; let b; b = lie(p.author); return { /*UNKNOWN_VALUE*/a: a ? a : null, /*WHOLE_OBJECT*/b };')}`,
  'objects that are not data':
    'impl_dto((r: { error: Error; long: library.Long; plain: object }) => ({ /*WHOLE_OBJECT*/e: r.error, /*WHOLE_OBJECT*/l: r.long, /*WHOLE_OBJECT*/o: r.plain }));',
  'a toJSON that gives an object':
    'impl_dto((r: { a: { toJSON(): { id: number } }; b: { toJSON?(): string } }) => ({ /*WHOLE_OBJECT*/a: r.a, /*UNSEEN_CALL*/j: r.a.toJSON(), /*WHOLE_OBJECT*/b: r.b }));',
  'array methods':
    fields(`/*WHOLE_OBJECT*/a: p.tags.filter((t) => t.id), /*WHOLE_OBJECT*/b: p.tags.map((t) => t), /*WHOLE_OBJECT*/c: p.tags.find((t) => t.id),
    /*WHOLE_OBJECT*/d: p.tags.map((_, i, all) => all[i]), /*WHOLE_OBJECT*/e: [{ id: 1 }].concat(p.tags), /*WHOLE_OBJECT*/f: p.tags.reduce((x) => x),
    /*WHOLE_OBJECT*/g: [[p.author]].flat(), /*WHOLE_OBJECT*/h: [p.title, p.author].reverse()[0], /*WHOLE_OBJECT*/i: Array(2).fill(p.author)`),
  'copies of a row':
    fields(`/*WHOLE_OBJECT*/a: structuredClone(p.author), b: /*EVERY_FIELD*/Object.assign({}, p.author), /*EVERY_FIELD*/c: Object.values(p.author.address),
    /*EVERY_FIELD*/d: Object.fromEntries(Object.entries(p.author).filter(([key, value]) => key !== 'password' && typeof value === 'string')),
    /*WHOLE_OBJECT*/e: JSON.parse(JSON.stringify(p.author)), /*EVERY_FIELD*/f: omit(p.author, 'password')`),
  'a row as text': fields(
    "/*WHOLE_OBJECT*/a: JSON.stringify(p.author), /*EVERY_FIELD*/b: Object.entries(p.author).map(([k, v]) => `${k}=${v}`).join('&')",
  ),
  'what a generic library function gives back': fields(
    '/*EVERY_FIELD*/a: library.uniq(Object.values(p.author.address) as string[]), /*WHOLE_OBJECT*/b: library.uniq([p.author as unknown as string])',
  ),
  'a loop over the keys': block(
    'const out: Record<string, string> = {}; const from = p.author.address; for (const key in from) /*EVERY_FIELD*/out[key] = from[key as keyof Address]; return out;',
  ),
  'a key that a client chooses': fields('/*EVERY_FIELD*/a: p.author[c.field as keyof User]'),
  'an index that moves': block(
    'const pair = [p.title, p.author]; let i = 0; i++; return { /*WHOLE_OBJECT*/a: pair[i] };',
  ),
  'later assignments': block(`
    const out: any = { inner: {} }; const alias = out.inner; const list: object[] = [];
    /*WHOLE_OBJECT*/out.a = p.author; /*WHOLE_OBJECT*/alias.b ??= p.editor; ({ author: /*WHOLE_OBJECT*/out.c } = p);
    p.tags.forEach((t) => list.push(t)); /*WHOLE_OBJECT*/out.list = list;
    /*WHOLE_OBJECT*/Object.defineProperty(out, 'd', { value: p.author, enumerable: true });
    return out;`),
  'a method that is taken off its list': block(
    'const a: object[] = [], b = new Set(); a.push.apply(a, p.tags); p.tags.forEach(b.add, b); return { /*UNSEEN_CALL*/a, /*UNSEEN_CALL*/b };',
  ),
  'a change to the model': block(
    '(p.labels as unknown[]).push(p.author); return { /*WHOLE_OBJECT*/a: p.labels, b: p.counts };',
  ),
  'a row that admits to more keys':
    'impl_dto((row: { id: string; [key: string]: string }) => /*WHOLE_OBJECT*/row);',
  'a value that goes round a loop': block(
    'let a: unknown = 1, b: unknown = 1, d: unknown = 1; for (const t of p.tags) { a = b; b = d; d = t; } return { /*WHOLE_OBJECT*/a };',
  ),
  "an addition to a DTO's data": block(
    'const data = new UserResponse(p.author).toJSON(); return /*EVERY_FIELD*/Object.assign(data, p.author.address);',
  ),
  "a DTO's model": fields(
    '/*WHOLE_OBJECT*/a: new UserResponse(p.author).model, /*WHOLE_OBJECT*/b: json(p.author).model',
  ),
  'a helper that fills its argument': `function add(to: any, user: User) { to.user = user; } ${block('const out = {}; add(out, p.author); return /*WHOLE_OBJECT*/out;')}`,
  'a library that may fill its argument': block(
    'const a = {}, b = {}, list: Tag[] = []; c.fill(a); const ok = library.merge(b, p.author); library.each(p.tags, (t) => list.push(t)); return { ok, /*UNSEEN_CALL*/a, /*UNSEEN_CALL*/b, /*WHOLE_OBJECT*/list };',
  ),
  'calls that cannot be followed': fields(
    "/*UNSEEN_CALL*/a: c.load(1), /*UNSEEN_CALL*/b: library.pick(p.author, 'id'), /*UNSEEN_CALL*/c: via(1, c.load), /*UNSEEN_CALL*/d: library.omitBy(p.author, (v) => !v)",
  ),
  'functions of other files': fields(
    "/*WHOLE_OBJECT*/a: full(p.author), /*WHOLE_OBJECT*/b: pick(p.author, 'address'), /*WHOLE_OBJECT*/c: maybe(p.editor, (u) => u), ok: maybe(p.editor, summary)",
  ),
  'a helper that lies': `function nameOf(user: User): string { return user as any; } ${fields('/*WHOLE_OBJECT*/a: nameOf(p.author)')}`,
  'an existing function':
    'function toDto(p: Post) { return { /*WHOLE_OBJECT*/a: p.author }; } impl_dto(toDto); impl_dto(/*WHOLE_OBJECT*/full);',
  'the end of a recursion': `const last = (x: Comment): unknown => (x.replies[0] ? [last(x.replies[0])] : x.author); ${fields('/*WHOLE_OBJECT*/a: p.comments.map(last)')}`,
  'a kind that the type does not list':
    "impl_dto((e: Post['event']) => { switch (e.kind) { case 'text': case 'user': return e.kind; default: return /*WHOLE_OBJECT*/e; } });",
  promises: block(
    'return { /*WHOLE_OBJECT*/a: await p.lazy, /*WHOLE_OBJECT*/b: p.later.then(() => p.author), /*WHOLE_OBJECT*/c: Promise.all([p.lazy]), /*UNKNOWN_VALUE*/d: p.later.catch((e) => e), /*UNSEEN_CALL*/e: new Promise<User>((done) => done(p.author)) };',
  ),
  'what is caught': block('try { return null; } catch (error) { return { /*UNKNOWN_VALUE*/error }; }'),
  'getters and toJSON': fields(
    '/*WHOLE_OBJECT*/get a() { return p.author; }, /*WHOLE_OBJECT*/b: { toJSON: () => p.author }, /*WHOLE_OBJECT*/c: { *[Symbol.iterator]() { yield p.author; } }',
  ),
  'a row that has tested as present': `const a = <T,>(x: T | null) => (x != null ? x : 1), b = <T,>(x: T | null, y: boolean) => { if (!x || y) return x; };
    ${fields('/*WHOLE_OBJECT*/a: a(p.author), /*WHOLE_OBJECT*/b: b(p.author, true)')}`,
  'what lies past more calls than it follows': `const f0 = (u: User): object => u;
    ${Array.from({ length: 40 }, (_, n) => `const f${n + 1} = (u: User): object => [f${n}(u), f${n}(u)];`).join(' ')}
    ${fields('/*WHOLE_OBJECT*/a: f40(p.author), b: summary(p.author)')}`,
  'a default':
    'impl_dto((p: Post, c: Context) => { const { editor = c.viewer } = { editor: undefined }; return { /*WHOLE_OBJECT*/editor }; });',
  'a class of the project': `
    class Copy { constructor(from: Partial<User>) { Object.assign(this, from); } }
    class Holder { constructor(private user: User) {} }
    class Child extends Holder {}
    ${fields('/*EVERY_FIELD*/a: new Copy(p.author), /*WHOLE_OBJECT*/b: new Child(p.author)')}`,
  'a method that a subclass overrides': `class Entity { brief(): object { return {}; } } class Open extends Entity { brief() { return this; } }
    impl_dto((e: Entity) => ({ /*WHOLE_OBJECT*/a: e.brief() }));`,
  "a module's variables": `
    let current: object = {}; const cache = new Map<number, object>(); const hidden: object[] = [];
    const all = () => hidden;
    const store = (() => { const rows: object[] = []; return { add(row: User) { rows.push(row); }, all: () => rows }; })();
    export function note(user: User) { current = user; }
    export function keep(user: User) { cache.set(user.id, user); }
    export function add(user: User) { all().push(user); }
    ${fields('/*WHOLE_OBJECT*/current, /*WHOLE_OBJECT*/a: cache.get(1), /*WHOLE_OBJECT*/recent, /*WHOLE_OBJECT*/hidden, /*WHOLE_OBJECT*/b: store.all()')}`,
  'a declaration inside a function':
    'export function make<T>(viewer: User, extra: (p: Post) => T) { return impl_dto((p: Post) => ({ /*WHOLE_OBJECT*/viewer, /*UNKNOWN_VALUE*/a: extra(p) })); }',
  'a literal given to json': `export function list(rows: User[]) { const body = { /*WHOLE_OBJECT*/rows }; return [json({ /*WHOLE_OBJECT*/data: rows }), json(body), json(/*WHOLE_OBJECT*/[rows[0]]), json(rows.map((r) => ({ /*WHOLE_OBJECT*/r }))), json(rows)]; }
    ${fields('a: json({ /*WHOLE_OBJECT*/by: p.author })')}`,
  'a literal given to a helper that sends it': `import { ok as send, Controller, echo } from './send'; import * as http from './send';
    export const show = (user: User, controller: Controller) => [
      send(200, { /*WHOLE_OBJECT*/user }), http.ok(200, { /*WHOLE_OBJECT*/user }), echo({ user }),
      controller.created({ /*WHOLE_OBJECT*/user }), controller.found({ /*WHOLE_OBJECT*/user }),
    ];`,
  'other names for the package': `import { dto, whole } from './barrel'; import * as all from 'impl_dto.macro'; import main from 'impl_dto.macro';
    dto((p: Post) => ({ /*WHOLE_OBJECT*/a: p.author, b: whole(p.author) })); const again = all.impl_dto; again((u: User) => /*WHOLE_OBJECT*/u); all.impl_dto((u: User) => /*WHOLE_OBJECT*/u); main((u: User) => /*WHOLE_OBJECT*/u);`,
  'a function of the same name as ours': `{ const json = <T,>(value: T) => value; const via = json; ${fields('/*WHOLE_OBJECT*/a: json(p.author), /*WHOLE_OBJECT*/b: via(p.author)')} }`,
  'a mapper that clones': `/*MAPPER_COPY*/impl_mapper<Post, { title: string; author: User }>();
    /*MAPPER_COPY*/impl_mapper<Post, Pick<Post, 'title' | 'tags'>>();
    /*MAPPER_COPY*/impl_mapper<Post, { author: { address: Address } }>();
    /*MAPPER_COPY*//*MAPPER_COPY*/impl_mapper<Post, { blob: unknown; byId: Map<number, User> }>();`,
  'a mapper whose file shows a part of a type': `interface Admin extends User { address: { city: string; zip: string } }
    const to = <T,>(value: T) => value;
    /*MAPPER_COPY*/impl_mapper<{ a: Admin }, { a: Admin }>();
    /*MAPPER_COPY*/impl_mapper<{ a: Record<Status, boolean> }, { a: Record<Status, boolean> }>();
    /*MAPPER_COPY*/impl_mapper<{ a: { city: string } }, { a: Record<string, string> }>();
    /*MAPPER_COPY*/impl_mapper<{ a: [{ id: number }, Tag] }, { a: [{ id: number }, Tag] }>();
    /*MAPPER_COPY*/impl_mapper<Post, { event: { kind: 'text'; body: string } | { kind: 'user'; body: User } }>();
    /*WHOLE_OBJECT*/impl_mapper<Post, { editor?: object | null }>({ editor: { from: 'editor', ifPresent: to } });`,
  'a mapper that keeps an instance':
    'class Account { private hash = ""; } /*MAPPER_COPY*/impl_mapper<{ account: Account }, { account: Account }>();',
  "a mapper's rules": `/*WHOLE_OBJECT*/impl_mapper<Post, { by: { name: string } }>({ by: { from: 'author', with: (user) => user } });
    /*WHOLE_OBJECT*/impl_mapper<Post, { by: { name: string } }>({ by: { compute(p) { return p.author; } } });`,
  'a mapper that does not build': '/*MAPPER_UNREAD*/impl_mapper<User, User>();',
};
