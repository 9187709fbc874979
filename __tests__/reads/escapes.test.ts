// Code that could hide a read. Each is run on a model cut down to its reads.
import { declare, expectReads } from './support';

const each = (title, cases) =>
  describe(title, () => test.each(cases)('%s', (source, paths) => expectReads(source, paths)));

each('what is written or compared', [
  ['(p) => ({ a: p.author })', 'author'],
  ['(p) => ({ ...p.author })', 'author'],
  ['({ author: { password, ...rest } }) => rest', 'author'],
  ['(p) => p.tags.filter((t) => t.rank)', 'tags'],
  ['(p) => json(p.author)', 'author'],
  ['(p) => p.editor || null', 'editor'],
  ['(p) => p.tags.includes(p.tags[0])', 'tags'],
  ['(p) => p.author === p.editor', 'author editor'],
  ['(p) => p.at > new Date(0) && p.meta instanceof Object', 'at meta'],
  ['(p) => [p.at, new Date(0)].sort().map((date) => typeof date)', 'at'],
  ['(p) => new Set([p.author, p.author]).size', 'author'],
]);

each('keys that are not known', [
  ['(p, viewer) => p[viewer.locale] ?? null', '*'],
  ['(p) => p.meta[2024].total', 'meta'],
  ['(p) => p.meta[p.at.getFullYear() + 23].total', 'meta at'],
  ['(p) => Object.keys(p.author).length', 'author'],
  ['(p) => Object.keys({ ...p.author }).length', 'author'],
  ['(p) => Object.values({ ...p.author }).length', 'author'],
  ['(p) => { let n = 0; for (const key in p.author) n++; return n; }', 'author'],
  ['(p) => p.author.hasOwnProperty("email")', 'author'],
  ['(p) => ({ ...p.author }).hasOwnProperty("email")', 'author'],
  ['(p) => p.author.__proto__ === null', 'author'],
  ['(p) => { const all = {}; all[p.kind] = p.author; return all.note.email; }', 'kind author.email'],
  ['(p) => new Tag.Record({ ...p.tags })', 'tags'],
  ['const ByKey = Tag.Record;; (p) => new ByKey(p.meta)', 'meta'],
]);

each('code that cannot be seen', [
  ['(p) => show(p.author)', 'author'],
  ['(p) => show({ deep: [p.author] })', 'author'],
  ['(p) => show(() => p.author)', 'author'],
  ['(p) => show(new User(p.author))', 'author'],
  ['(p) => show(...p.tags)', 'tags'],
  ['(p) => p.tags.map(show)', 'tags'],
  ['(p) => via(p, show)', '*'],
  ['(p) => new Box(p.author)', 'author'],
  ['(p) => new Box([p.author]).text', 'author'],
  ['(p) => { new Box(p.author); return 1; }', 'author'],
  ['(p) => new User(p.author).model.email', 'author'],
  ['(p) => json({ by: new User(p.author) }).model.by.model.email', 'author'],
  [
    'class Mine extends User { constructor(p) { super(p.editor); } }; const Same = Mine;; (p) => new Same(p)',
    '*',
  ],
  ['const By = impl_dto((_, p) => p.author.email);; (p) => new By(p.editor, p)', '*'],
  [
    'const By = impl_dto((_, get) => get().email);; (p) => new By(p.editor, () => p.author)',
    'editor? author',
  ],
  ['const By = impl_dto((pair) => show(pair));; (p) => new By({ by: p.author })', 'author'],
  ['const By = impl_dto((pair) => pair[0].email);; (p) => new By({ 0: p.author })', 'author'],
  ['const By = impl_dto((pair) => pair.note.email);; (p) => new By({ [p.kind]: p.author })', 'kind author'],
  [
    'const By = impl_dto((all) => all.at().email);; (p) => new By({ by: p.author, at() { return this.by; } })',
    'author',
  ],
  [
    'const By = impl_dto((all) => all.reverse().length);; (p) => { const all = [p.author, p.editor]; new By(all).toJSON(); return all[0].email; }',
    'author.email author.length editor.email editor.length',
  ],
  ['(p) => new Box({ by: p.author })', 'author'],
  ['let read = (u) => u.id; read = (u) => u.email;; (p) => read(p.author)', 'author'],
  ['const of = { by: (u) => u.id }; of.by = (u) => u.email;; (p) => of.by(p.author)', 'author'],
  ['const of = { read: (u) => u.id }; outside.fill(of);; (p) => of.read(p.author)', 'author'],
  ['export const of = { by: (u) => u.id };; (p) => of.by(p.author)', 'author'],
  ['const of = { by: (u) => u.id, set() { this.by = show; } }; of.set();; (p) => of.by(p.author)', 'author'],
  ['const of = { by: (u) => u.id }; of.valueOf().by = show;; (p) => of.by(p.author)', 'author'],
  [
    'const KEYS = ["id"] as const; (KEYS as any).push("email");; (p) => KEYS.map((key) => p.author[key])',
    'author',
  ],
  ['(p) => { const of = {}; outside.fill(of); return of.read(p.author); }', 'author'],
  ['(p) => { const Boolean = show; return Boolean(p.author); }', 'author'],
  ['const Array = { from: show };; (p) => Array.from(p.author).length', 'author'],
  ['(p) => { const Inner = impl_dto((u) => u.email + p.id); return new Inner(p.author); }', 'author id'],
  ['show', '*'],
]);

each('tables that may change', [
  ['const F = { a: "id" } as const; (F as any).a = "email";; (p) => p.author[F.a]', 'author'],
  ['const F = { a: "id" } as const; const same: any = F; same.a = "email";; (p) => p.author[F.a]', 'author'],
  ['const F = { a: "id", ...{ a: "email" } } as const;; (p) => p.author[F.a]', 'author'],
  ['const F = { get a() { return "email"; } };; (p) => p.author[F.a]', 'author'],
  ['enum F { A = "id" }; Object.assign(F, { A: "email" });; (p) => p.author[F.A]', 'author'],
  ['enum F { email };; (p, v) => p.author[F[v.id - 3]]', 'author'],
  ['class F { static read = (u) => u.id; static { this.read = show; } };; (p) => F.read(p.author)', 'author'],
  ['class F { static read(u) { return u.id; } }; outside.fill(F);; (p) => F.read(p.author)', 'author'],
  [
    'function set() { this.by = show; } const of = { by: (u) => u.id, set }; of.set();; (p) => of.by(p.author)',
    'author',
  ],
  [
    'const of = { id: (u) => u.id, by(u) { return this.id(u); } };; (p) => ({ id: show, by: of.by }).by(p.author)',
    'author',
  ],
  [
    '(p) => { const all = []; p.tags.forEach((t, key) => all.push(p.author[key])); return all; }',
    'tags? author',
  ],
]);

each('values that move', [
  ['let kept; const get = () => kept.email;; (p) => { kept = p.author; return get(); }', 'author'],
  ['const kept = [];; (p) => { kept.push(p.author); return kept.pop().email; }', 'author'],
  ['(p) => { p.parent.by = p.author; return p.parent.by.email; }', 'author parent.by.email'],
  ['(p) => { p.tags.push(p.author); return p.tags.map((t) => t.name); }', 'author tags.name'],
  ['(p) => { const a = {}; const b = a; b.by = p.author; return a.by.email; }', 'author.email'],
  ['(p) => { const box = {}; const read = () => show(box); box.by = p.author; return read(); }', 'author'],
  ['(p) => { let by; const get = () => by.email; by = p.author; return get(); }', 'author.email'],
  ['(p) => { let by; [p.author].forEach((u) => { by = u; }); return by.email; }', 'author.email'],
  ['(p) => { let by; show(() => { by = p.author; }); return by.email; }', 'author.email'],
  ['(p) => { let last, n; for (const t of p.tags) { n = last?.name; last = t; } return n; }', 'tags.name'],
  ['(p) => { p = p.author; return p.email; }', 'author email'],
  [
    '(p) => { let a = p.author, b = p.editor; [a, b] = [b, a]; return a.email; }',
    'author.email editor.email',
  ],
  [
    '(p) => { const all = [p.author, p.editor]; all.reverse(); return all[0].email; }',
    'author.email editor.email',
  ],
  [
    '(p) => { const all = [p.author, p.editor]; all.shift(); return all[0].email; }',
    'author.email editor.email',
  ],
  ['(p) => [[[p.author]]].flat(Infinity)[0].email', 'author'],
  ['(p) => { const all = new Map(); all.set("by", p.author); return [...all][0][1].email; }', 'author.email'],
  [
    'const put = (box, value) => { box.by = value; };; (p) => { const box = {}; put(box, p.author); return box; }',
    'author',
  ],
  ['(p) => { try { throw p.author; } catch (u) { return u.email; } }', 'author'],
  ['(p) => new Promise((resolve) => resolve(p.author)).then((u) => u.email)', 'author'],
  [
    '(p) => Promise.resolve(p.author).then(undefined, show).finally(() => 1).then((u) => u.email)',
    'author.email',
  ],
  ['(p) => Array.from(p.tags, p.isDraft ? undefined : (t) => t.id)', 'tags isDraft?'],
  ['(p) => { function* all() { yield p.author; } return [...all()][0].email; }', 'author'],
  ['(p) => ((a, b = a) => b.email)(p.author)', 'author.email'],
  ['(p) => ((a, b) => b.email)(...[1], p.author)', 'author.email'],
]);

each('receivers and hooks', [
  ['(p) => ({ by: p.author, read() { return this.by.email; } }).read()', 'author'],
  ['(p) => ({ by: p.author, get email() { return this.by.email; } }).email', 'author'],
  ['(p) => { let by; ({ set by(u) { by = u; } }).by = p.author; return by.email; }', 'author'],
  ['(p) => ({ a: { toJSON: () => p.author } })', 'author'],
  ['(p) => `${{ toString: () => p.author.email }}`', 'author.email'],
  ['(p) => [...{ *[Symbol.iterator]() { yield p.author.email; } }]', 'author.email'],
  ['async (p) => (await { then: (resolve) => resolve(p.author) }).email', 'author'],
  ['(p) => ({ __proto__: p.author }).email', 'author'],
  ['(p) => [1].map(function () { return this.email; }, p.author)', 'author'],
  ['function email() { return this.email; };; (p) => email.call(p.author)', 'author'],
  ['(p) => { const get = () => 1; get.by = p.author; return get.by.email; }', 'author'],
  ['function first() { return arguments[0].email; };; (p) => first(p.author)', 'author'],
  ['function () { return arguments[0].title; }', '*'],
  ['(p) => eval("p.title")', '*'],
  ['(p) => { const { author } = p; class By { email = author.email; } return new By(); }', 'author'],
  ['(p) => { class By { constructor(u) { this.email = u.email; } } return new By(p.author); }', 'author'],
]);

each('chains of no known length', [
  [
    '(p) => { let top = p.parent; while (top.parent) top = top.parent; return top.title; }',
    'parent.parent parent.title',
  ],
  ['const depth = (p) => (p ? 1 + depth(p.parent) : 0);; (p) => depth(p.parent)', 'parent.parent.parent'],
  [
    '(p) => { const box = { by: new Tag(p.author) }; box.self = p.isDraft ? null : box; return box; }',
    'author.name isDraft?',
  ],
]);

test('code that is too tangled to follow reads the whole model, and still builds', () => {
  const helpers = Array.from({ length: 40 }, (_, n) => `const f${n + 1} = (p) => [f${n}(p), f${n}(p)]`);
  expect(declare(`const f0 = (p) => p.id; ${helpers.join(';')};; (p) => f40(p)`).reads()).toBe(true);
});
