// Ordinary code, which must need no more of the model than it uses.
import { expectReads } from './support';

const each = (title, cases) =>
  describe(title, () => test.each(cases)('%s', (source, paths) => expectReads(source, paths)));

each('paths', [
  ['(p) => ({ a: p.title, b: p.author.name })', 'title author.name'],
  ['(p) => ({ a: p.editor?.name ?? null, b: p["title"], c: p[`body`] })', 'editor.name title body'],
  ['(p: any) => ({ a: (p.author! as any).name satisfies string })', 'author.name'],
  ['(p) => ({ a: p.at.getFullYear(), b: `${p.id}`, c: -p.author.id })', 'at id author.id'],
  ['(p) => ({ a: (p.editor ?? p.author).name })', 'editor.name author.name'],
  ['(p) => ({ a: (p.parent ?? p).parent.id })', 'parent.parent.id parent.id'],
  ['(p) => p.title', 'title'],
  ['() => ({ a: 1 })', ''],
  ['(p, viewer) => ({ a: viewer.id, b: p.meta[viewer.locale].title })', 'meta'],
  ['const KEY = "title";; (p) => ({ a: p[KEY] })', 'title'],
  ['(p) => ({ [p.kind]: p.author.name })', 'kind author.name'],
  ['(p) => ({ a: String.raw`${p.id}` })', 'id'],
]);

each('recursion over the same rows', [
  [
    `const tree = (all, above) => all.filter((t) => t.id === above + 1).map((t) => ({ name: t.name, under: tree(all, t.id) }));;
    (p) => ({ tree: tree(p.tags, 0) })`,
    'tags.id tags.name',
  ],
  [
    `const turn = (a, b, c, d, n) => (n ? turn(b, c, d, a, n - 1) : a);;
    (p) => ({ a: turn(p.author, p.editor, p.parent, p, 3).id })`,
    'author.id editor.id parent.id id',
  ],
]);

each('presence', [
  ['(p) => ({ a: p.editor ? 1 : 0, b: !p.author, c: Boolean(p.parent) })', 'editor? author? parent?'],
  [
    '(p) => ({ a: p.editor !== null, b: undefined == p.author, c: typeof p.parent })',
    'editor? author? parent?',
  ],
  ['(p) => ({ a: p.editor && p.editor.name, b: Array.isArray(p.tags) })', 'editor.name tags?'],
  [
    '(p) => ({ ...(p.editor && { by: p.editor.name }), a: "email" in p.author })',
    'editor.name author.email?',
  ],
  ['(p) => { if (!p.editor) return null; return { a: p.kind === "note" }; }', 'editor? kind'],
]);

each('locals and patterns', [
  ['({ id, author: { name }, editor: e = null }) => ({ id, name, e: e.id })', 'id author.name editor.id'],
  ['({ id, ...rest }) => ({ id, a: rest.author.name })', 'id author.name'],
  [
    '({ author: { password, ...rest } }) => ({ a: new User(rest) })',
    'author.password? author.id author.name',
  ],
  [
    '(p) => { const [first, ...others] = p.tags; return [first.id, others.map((t) => t.name)]; }',
    'tags.id tags.name',
  ],
  ['(p) => { const by = p.author; const same = by; return { a: same.name }; }', 'author.name'],
  ['(p) => { let by = p.author; if (p.editor) by = p.editor; return by.name; }', 'author.name editor.name'],
  ['(p) => { let by; by ??= p.author; return by.name; }', 'author.name'],
  [
    '(p) => { const both = { by: p.author, of: p.parent }; return [both.by.name, both.of.id]; }',
    'author.name parent.id',
  ],
  ['(p) => { const [a, b] = [p.author, p.parent]; return [a.name, b.title]; }', 'author.name parent.title'],
  ['(p) => { const copy = { ...p, extra: 1 }; return [copy.title, copy.extra]; }', 'title'],
  [
    '(p) => { const dto = { id: p.id }; if (p.editor) dto.by = new User(p.editor); return dto; }',
    'id editor.id editor.name',
  ],
  ['(p) => Object.assign({ id: p.id }, { by: new User(p.author) })', 'id author.id author.name'],
  ['(p) => { switch (p.kind) { case "note": return p.title; default: return p.body; } }', 'kind title body'],
  [
    '(p) => { try { return p.author.name; } catch { return p.title; } finally { p.id; } }',
    'author.name title id?',
  ],
  ['(...given) => given[0].title', 'title'],
]);

each('lists', [
  ['(p) => ({ a: p.tags.length })', 'tags.length'],
  ['(p) => ({ a: p.tags.filter((t) => t.rank > 1).length })', 'tags.rank'],
  [
    '(p) => ({ a: p.tags[0].name, b: p.tags.at(-1).id, c: p.tags[p.tags.length - 1].rank })',
    'tags.name tags.id tags.length tags.rank',
  ],
  ['(p) => p.tags.map((t, i, all) => all[i + 1]?.name ?? t.id)', 'tags.name tags.id'],
  ['(p, viewer) => p.author.followers.some((f) => f.id === viewer.id)', 'author.followers.id'],
  ['(p, viewer) => viewer.ids.every((id) => id !== p.author.id)', 'author.id'],
  ['(p) => p.tags.find((t) => t.id === 2)?.owner.name', 'tags.id tags.owner.name'],
  ['(p) => p.tags[p.tags.findIndex((t) => t.id === 2)].name', 'tags.id tags.name'],
  [
    '(p) => [...p.tags].sort((a, b) => a.rank - b.rank).slice(0, 1).map((t) => t.name)',
    'tags.rank tags.name',
  ],
  ['(p) => p.tags.toSorted((a, b) => a.name.localeCompare(b.name)).toReversed()[0].id', 'tags.name tags.id'],
  ['(p) => p.tags.map((t) => t.name).sort().join()', 'tags.name'],
  ['(p) => [...new Set(p.tags.map((t) => t.owner.name))]', 'tags.owner.name'],
  ['(p) => p.tags.map(({ owner }) => owner).filter(Boolean).map((u) => u.name)', 'tags.owner.name'],
  ['(p) => p.tags.flatMap((t) => (t.rank ? [t.owner] : [])).map((u) => u.id)', 'tags.rank? tags.owner.id'],
  [
    '(p) => [[p.author], p.editor].flat().concat(p.tags).map((x) => x.name)',
    'author.name editor.name tags.name',
  ],
  ['(p) => Array.from(p.tags, (t) => t.name)', 'tags.name'],
  ['(p) => (p.tags ?? []).reduce((sum, t) => sum + t.rank, 0)', 'tags.rank'],
  ['(p) => p.tags.reduce((best, t) => (t.rank > best.rank ? t : best)).name', 'tags.rank tags.name'],
  ['(p) => p.tags.reduce((all, t) => ({ ...all, [t.id]: t.name }), {})', 'tags.id tags.name'],
  ['(p) => Math.max(...p.tags.map((t) => t.rank))', 'tags.rank'],
  [
    '(p) => { const all = []; for (const t of p.tags) if (t.rank) all.push(t.owner); return all.map((u) => u.id); }',
    'tags.rank? tags.owner.id',
  ],
  [
    '(p) => { let n = 0; for (let i = 0; i < p.tags.length; i++) n += p.tags[i].rank; return n; }',
    'tags.length tags.rank',
  ],
  [
    '(p) => { const all = []; for (const [i, t] of p.tags.entries()) all.push(i + t.name); return all; }',
    'tags.name',
  ],
  [
    '(p) => { const all = {}; p.tags.forEach((t) => (all[t.rank] ??= []).push(t.name)); return all; }',
    'tags.rank tags.name',
  ],
  ['(p) => Object.fromEntries(p.tags.map((t) => [t.name, { by: t.owner.id }]))', 'tags.name tags.owner.id'],
  ['(p) => new Map(p.tags.map((t) => [t.id, t])).get(1).name', 'tags.id tags.name'],
  [
    '(p) => Object.entries({ a: p.author, b: p.editor }).map(([key, u]) => key + u.name)',
    'author.name editor.name',
  ],
  ['(p) => Object.fromEntries(["id", "title"].map((key) => [key, p[key]]))', 'id title'],
]);

each('functions of the file', [
  ['(p) => ({ a: via(p.author, (u) => u.name), b: via(p, ({ id }) => id) })', 'author.name id'],
  [
    'function nameOf(u) { return u.name; };; (p) => [nameOf(p.author), via(p.editor, nameOf), p.tags.map(nameOf)]',
    'author.name editor.name tags.name',
  ],
  ['const same = (x) => x;; (p) => [same(p.author).name, same(p.parent).title]', 'author.name parent.title'],
  ['const field = (key) => (row) => row[key];; (p) => p.tags.map(field("name"))', 'tags.name'],
  [
    'const all = (list, f) => list.map((x) => f(x));; (p) => all([p.author], (u) => all(u.followers, (f) => f.id))',
    'author.followers.id',
  ],
  [
    'const pick = (row, ...keys) => Object.fromEntries(keys.map((k) => [k, row[k]]));; (p) => pick(p, "id", "body")',
    'id body',
  ],
  ['const base = (p) => ({ id: p.id });; (p) => ({ ...base(p), a: p.title })', 'id title'],
  [
    'export function by(p: any): string; export function by(p) { return p.author.name; };; (p) => by(p)',
    'author.name',
  ],
  [
    'const as = { note: (p) => p.title, page(p) { return p.body; } };; (p) => as[p.kind](p)',
    'kind title body',
  ],
  ['const KEYS = Object.freeze(["id", "body"] as const);; (p) => KEYS.map((key) => p[key])', 'id body'],
  ['const toDto = (p) => ({ a: p.author.name });; toDto', 'author.name'],
  ['(p) => { return by(); function by() { return p.author.name; } }', 'author.name'],
  ['(p) => { const of = { by: (u) => u.name }; return of.by(p.author); }', 'author.name'],
  ['(p) => p.title.replace(/T/, () => p.author.name)', 'title author.name'],
  [
    'const size = (x) => (typeof x === "object" ? Object.values(x).map(size) : 1);; (p) => size(p.meta)',
    'meta',
  ],
]);

each('keys and functions in an enum, an object or a class of the file', [
  ['enum F { A = "title", B = "body" };; (p) => p[F.A]', 'title'],
  ['export const enum At { First, Second };; (p) => p.tags[At.Second].name', 'tags.name'],
  [
    'enum F { A = "title", B = "body" }; show(F);; (p) => Object.values(F).map((key) => p[key])',
    'title body',
  ],
  ['export const F = { a: "title", b: "body" } as const;; (p) => p[F.a]', 'title'],
  [
    'const F = { en: "title", de: "body" } as const satisfies object;; (p, v) => p[F[v.locale]]',
    'title body',
  ],
  [
    'export const F = Object.freeze({ a: "title" }); show(F);; (p) => { const { a } = F; return p[a]; }',
    'title',
  ],
  [
    'export class F { static by(u) { return u.name; } static of = (p) => F.by(p.author); };; (p) => F.of(p)',
    'author.name',
  ],
  [
    'class F { static KEY = "name"; static by(u) { return u[this.KEY]; } static of(p) { return p.tags.map((t) => this.by(t)); } };; (p) => F.of(p)',
    'tags.name',
  ],
  [
    'const f = { sign: "@", by(u) { return this.sign + this.id(u); }, id: (u) => u.id };; (p) => f.by(p.author)',
    'author.id',
  ],
  [
    'const f = { by: (u) => u.name, now: new Date() };; (p) => [p.tags.map(f.by), via(p.author, f.by)]',
    'tags.name author.name',
  ],
]);

each('indexes', [
  [
    '(p) => { const all = []; p.tags.forEach((t, i) => all.push(p.tags[i - 1]?.rank)); return all; }',
    'tags.rank',
  ],
  ['({ tags }) => [...tags.entries()].map(([i]) => tags[i + 1]?.name)', 'tags.name'],
  ['({ tags }) => [...tags.entries()].map(([i]) => tags[tags.length - 1 - i].id)', 'tags.length tags.id'],
  [
    '({ tags }) => tags[Math.round((tags.length - 1) * 0.5)].id + tags[(tags.length / 2) | 0].id',
    'tags.length tags.id',
  ],
  [
    '({ tags }) => tags[Math.trunc(Math.abs(Math.random() * tags.length))].owner ? 1 : 0',
    'tags.length tags.owner?',
  ],
]);

each('promises', [
  ['async (p) => ({ a: (await p.lazy).name, b: (await p.author).id })', 'lazy.name author.id'],
  ['(p) => ({ a: p.lazy.then((u) => new User(u)) })', 'lazy.id lazy.name'],
  ['(p) => ({ a: via(p.author, async (u) => new User(u)) })', 'author.id author.name'],
  [
    'async (p) => { const [u, t] = await Promise.all([p.lazy, p.parent]); return [u.name, t.title]; }',
    'lazy.name parent.title',
  ],
  [
    '(p) => Promise.all(p.tags.map(async (t) => t.owner)).then((all) => all.map((u) => u.id))',
    'tags.owner.id',
  ],
]);

each('nested DTOs', [
  [
    '(p) => ({ a: new User(p.author), b: new User.Option(p.editor), c: new Tag.Vec(p.tags) })',
    'author.id author.name editor.id editor.name tags.name',
  ],
  ['(p) => ({ a: new User(p.author), b: p.author.email })', 'author.id author.name author.email'],
  ['(p) => ({ a: new Tag.Vec(p.tags.filter((t) => t.rank)) })', 'tags.rank? tags.name'],
  ['(p) => ({ a: new User.Vec(p.tags.map((t) => t.owner)) })', 'tags.owner.id tags.owner.name'],
  ['(p) => new Tag.Record(Object.fromEntries(p.tags.map((t) => [t.id, t])))', 'tags.id tags.name'],
  ['(p) => ({ ...new User(p.author).toJSON(), a: p.id })', 'author.id author.name id'],
  [
    'async (p) => ({ ...(await new User(p.author).resolve()).toJSON(), a: new Tag.Vec(p.tags) })',
    'author.id author.name tags.name',
  ],
  ['(p, viewer) => new (viewer.isAdmin ? User : Tag)(p.author)', 'author.id author.name'],
  ['(p) => new User(p.author).select("name")', 'author.name'],
  ['(p) => JSON.stringify(new Tag(p.author))', 'author.name'],
  ['(p) => ({ a: json({ by: new Tag(p.author), meta: p.meta }) })', 'author.name meta'],
  ['(p, viewer) => new Tag.Vec(p.tags, { ...viewer, post: p.id })', 'tags.name id'],
  [
    'const dtos = { User }; const nested = Tag;; (p) => [new dtos.User.Option(p.author), new nested(p.editor)]',
    'author.id author.name editor.name',
  ],
  ['(p) => new User({ ...p.author, id: p.id })', 'author.name id'],
  [
    'const Page = impl_dto((page) => ({ data: new Tag.Vec(page.rows), by: page.of.user.id }));; (p) => new Page({ rows: p.tags, of: { user: p.author }, more: p.editor })',
    'tags.name author.id editor?',
  ],
  ['(p) => new User.Vec(p.tags.map((t) => ({ ...t.owner, name: t.name })))', 'tags.owner.id tags.name'],
  ['(p) => new User({ id: p.id, name: p.author.name })', 'id author.name'],
]);
