// What a projection is told of each list.
import { run } from '../support/build';
import { readDoc } from '../support/samples';
import { declare, demandOf, treeOf, usesOf } from './support';

const VIEWER = { id: 3, isAdmin: false, org: { id: 7 }, size: 2 };

const each = (title, cases) =>
  describe(title, () =>
    test.each(cases)('%s', (source, expected) => expect(usesOf(declare(source), VIEWER)).toEqual(expected)),
  );

/** The cases are callbacks of `some`. */
const eachTest = (title, cases) =>
  each(
    title,
    cases.map(([source, test]) => {
      const [callback, before = ''] = source.split(';;').reverse();
      return [`${before};; (p, v) => p.tags.some(${callback})`, { tags: [`some ${test}`] }];
    }),
  );

each('uses', [
  ['(p) => p.tags.length', { tags: ['length'] }],
  ['({ tags }) => ({ a: tags?.length ?? 0, b: tags ? 1 : 0 })', { tags: ['length'] }],
  ['({ tags: { length } }) => length', { tags: ['length'] }],
  ['(p) => [p.tags[0].name, p.tags.at(2)?.id]', { tags: ['head 1', 'head 3'] }],
  ['(p) => new Tag.Vec(p.tags.slice(1, 3))', { tags: ['head 3'] }],
  [
    'const N = 4;; (p, v) => [p.tags.slice(0, N).length, p.tags.slice(0, v.size).length]',
    { tags: ['head 4', 'head 2'] },
  ],
  ['(p) => { const [a] = p.tags.slice(0, 1); return { a: a.name }; }', { tags: ['head 1'] }],
  ['(p) => { const a = p.tags[0]; return { a: a.name }; }', { tags: ['head 1'] }],
  ['(p) => p.tags.every((t) => t.rank)', { tags: ['every rank'] }],
  ['(p) => new Tag.Option(p.tags.find((t) => t.rank))', { tags: ['find rank'] }],
  ['(p) => p.tags.filter((t) => t.rank).map((t) => t.id)', { tags: ['filter rank'] }],
  ['(p) => p.tags?.filter((t) => t.rank).length', { tags: ['count rank'] }],
  ['(p) => { const all = p.tags.filter((t) => t.rank); return all.length; }', { tags: ['count rank'] }],
  [
    '(p) => { const all = p.tags.filter((t) => t.rank); return all.length && all[0].id; }',
    { tags: ['filter rank'] },
  ],
  ['(p) => p.tags.map((t) => t.owner.followers.length)', { 'tags.owner.followers': ['length'] }],
  ['(p) => p.tags[0].length', { tags: ['head 1'] }],
  ['const size = (all) => all.length;; (p) => size(p.tags)', { tags: ['length'] }],
]);

each(
  'a list that is also used in another way',
  [
    'p.tags.map((t) => t.id)',
    'p.tags.map(() => 1)',
    '[...p.tags].length',
    '{ ...p.tags }.length',
    'p.tags',
    'Array.isArray(p.tags)',
    'p.tags === p.editor',
    '0 in p.tags',
    'p.tags.at(-1).id',
    'p.tags[p.tags.length - 1].id',
    'p.tags.slice(1).length',
    'p.tags.slice(0, -1).length',
    'p.tags.slice(0, p.id).length',
    'p.tags.some(function () { return this; }, 1)',
    'p.tags.some(...[() => true])',
    'p.tags.some((t, i, all) => all.reverse())',
    'p.tags.constructor.name',
    '[p.tags].flat().length',
    '[].concat(p.tags).length',
    '[1].flatMap(() => p.tags).length',
    '(([first]) => first.id)(p.tags)',
    '(p.tags.length = 0)',
    'delete p.tags[0]',
    'new Tag.Vec(p.tags)',
    'new Size.Vec(p.tags)',
    'new Ones.Vec([p.tags])',
    'new Ones(p.tags)',
    'show(p.tags)',
  ].map((code) => [
    `const Size = impl_dto((x) => x.length); const Ones = impl_dto((x) => x.map(() => 1));;
    (p) => ({ n: p.tags.length, other: ${code} })`,
    {},
  ]),
);

each('what always runs does not hide what a field does', [
  ['(p) => { const a = p.tags.some((t) => t.id); return { a, b: p.tags.map((t) => !t.id) }; }', {}],
]);

eachTest('tests', [
  ['(t) => t.id === v.id', 'id === 3'],
  ['(t) => v.org.id > t.id', 'id < 7'],
  [
    '(t) => t.id !== -1 && !(t.name >= "a" || t.rank == null)',
    '(!id === -1 && !(name >= a || rank == null))',
  ],
  [
    '({ id, rank: r }) => id === 10n || r === null || r === undefined',
    '(id === 10 || rank === null || rank === undefined)',
  ],
  ['function (t) { return Boolean(t?.["rank"]); }', 'rank'],
  ['(t) => v.isAdmin || t.rank', 'rank'],
  ['(t) => v.id === 4 && t.rank', '(false && rank)'],
  ['(t) => t.id === v.team.id', 'throws'],
  ['(t) => t.id === v.team?.lead.id', 'id === undefined'],
  ['(t) => t.id === (v.team?.lead).id', 'throws'],
  [
    'const KINDS = { a: "x" }; const N = 1 + 1;; (t) => t.name === KINDS.a && t.id <= N',
    '(name === x && id <= 2)',
  ],
  [
    'const enum Kind { A = "a", B = 4, C };; (t) => t.name === Kind.A && t.id > Kind.C',
    '(name === a && id > 5)',
  ],
  ['const isTop = (t) => t.rank > 1;; isTop', 'rank > 1'],
  ['const by = (id) => (t) => t.id === id;; by(v.org.id)', 'id === 7'],
  ['const is = (t, id) => t.id === id;; (t) => is(t, v.id)', 'id === 3'],
  ['const is = (t, id) => t.rank && t.id === id;; (t) => is(t, v.team.id)', '(throws && (rank && throws))'],
]);

eachTest('tests with a part that is not known', [
  ['(t) => t.rank && t.name.startsWith("a")', '(rank && unknown)'],
  ['(t) => t.id === p.id', 'unknown'],
  ['(t) => t.id === t.rank', 'unknown'],
  ['(t) => t.owner.id === 1', 'unknown'],
  ['(t) => t.id == 1', 'unknown'],
  ['(t) => t.id < v.org', 'unknown'],
  ['(t, i) => t.rank && i', 'unknown'],
  ['({ id = 1 }) => id', 'unknown'],
  ['async (t) => t.rank', 'unknown'],
  ['(t) => { show(1); return t.rank; }', 'unknown'],
  ['(t) => (show(1), t.rank)', 'unknown'],
  ['let n = 1; n++;; (t) => t.id === n', 'unknown'],
  ['const c = { get id() { return 1; } };; (t) => t.id === c.id', 'unknown'],
  ['const c = new Proxy({}, { get: Math.random });; (t) => t.id === c.id', 'unknown'],
]);

const MINE = 'const Mine = impl_dto((u, c) => u.followers.some((f) => f.id === c.id))';

each('contexts', [
  ['(p, { org: { id } }) => p.tags.some((t) => t.id === id)', { tags: ['some id === 7'] }],
  [
    '(p, v) => { const { org } = v; const id = org.id; return p.tags.some((t) => t.id === id); }',
    { tags: ['some id === 7'] },
  ],
  [
    'const has = (all, id) => all.some((t) => t.id === id);; (p, v) => [has(p.tags, v.id), has(p.tags, 5)]',
    { tags: ['some id === 3', 'some id === 5'] },
  ],
  ...[
    ['v', 'id === 3'],
    ['v.org', 'id === 7'],
    ['{ id: v.size, post: p.id }', 'id === 2'],
    ['{ ...v, post: p.id }', 'id === 3'],
    ['{ id: p.id }', 'unknown'],
    ['p.id ? v : v.org', 'unknown'],
    ['undefined', 'throws'],
  ].map(([context, test]) => [
    `${MINE}; const On = impl_dto((u, c) => new Mine(u, c));; (p, v) => [new Mine(p.author, ${context}), new On(p.editor, ${context})]`,
    { 'author.followers': [`some ${test}`], 'editor.followers': [`some ${test}`] },
  ]),
  [
    'const Size = impl_dto((x) => x.length); const Of = impl_dto((x) => new Size(x.all));; (p) => [new Size(p.tags), new Of({ all: p.author.followers }), new Size(p.links[1])]',
    { tags: ['length'], 'author.followers': ['length'], links: ['head 2'] },
  ],
]);

each('values that change', [
  ['(p) => { p.tags[0].name = "a"; return p.tags.find((t) => t.id).name; }', {}],
  ['(p) => { p.tags[0].links.pop(); return p.tags.find((t) => t.id).links.length; }', {}],
  ['(p) => { const n = p.tags.length; p.tags = []; return n; }', {}],
  ['(p, v) => { v.size++; return p.tags.some((t) => t.id === v.size); }', { tags: ['some unknown'] }],
  ['(p, v) => { v = v.org; return p.tags.some((t) => t.id === v.id); }', { tags: ['some unknown'] }],
  ['(p, v) => { Object.assign(v, { id: 1 }); return p.tags.some((t) => t.id === v.id); }', {}],
  ['(p, v = {}) => p.tags.some((t) => t.id === v.id)', { tags: ['some unknown'] }],
  ['(p, v) => { p.tags.some((t) => t.id === id); var id = v.id; }', { tags: ['some unknown'] }],
  [
    'const Bump = impl_dto((t) => ++t.rank);; (p) => [new Bump(p.tags[0]).toJSON(), p.tags.filter((t) => t.rank).length]',
    {},
  ],
  [
    `${MINE};; (p, v) => { const c = { id: v.id }; outside.fill(c); return new Mine(p.author, c); }`,
    { 'author.followers': ['some unknown'] },
  ],
  [
    `${MINE}; const On = impl_dto((u, c) => [outside.fill(c), new Mine(u, c)]);; (p, v) => new On(p.author, { id: v.id })`,
    { 'author.followers': ['some unknown'] },
  ],
  [
    'const walk = (all, a, b, c, n) => all.some((t) => t.id === a) || (n && walk(all, b, c, a, n - 1));; (p) => walk(p.tags, 1, 2, 3, 9)',
    { tags: expect.arrayContaining(['some unknown']) },
  ],
]);

test('a field that is not selected uses nothing', () => {
  const Dto = declare('(p) => ({ n: p.tags.length, all: new Tag.Vec(p.tags) })');
  expect([usesOf(Dto, VIEWER, 'n'), usesOf(Dto, VIEWER)]).toEqual([{ tags: ['length'] }, {}]);
});

test('an older expansion may do anything with a list', () => {
  const { X } = run(`import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
    const classes = Object.fromEntries(['One', 'Option', 'Vec', 'Record', 'Stream'].map((kind) => [kind, class extends Wrapper {}]));
    export const X = defineDto({ name: 'X', map: (p) => [...p.tags].length, reads: () => ({ '*': { tags: {} } }), ...classes });`);
  const { Article } = run(readDoc('__tests__/frozen/0.2.0/output.ts'), { compiled: false });
  expect(demandOf(X).bind().uses.properties.size).toBe(0);
  expect(demandOf(Article).bind().uses.properties.size).toBe(0);
});

test.each([
  ['a property', (v) => v.org.id++, false],
  ['an object on the way', (v) => (v.org = null), false],
  ['a date', (v) => v.since.setTime(1), false],
  ['a constant of the file', (v) => v.limits().rank++, false],
  ['a property that no test reads', (v) => (v.name = 'other'), true],
])('after a change to %s, whether the uses still hold', (_title, change, isCurrent) => {
  const { X, LIMITS } = run(`import { impl_dto } from 'impl_dto.macro';
    export const LIMITS = { rank: 1 };
    export const X = impl_dto((p, v) => p.tags.some((t) => t.id === v.org.id && t.at > v.since && t.rank < LIMITS.rank));`);
  const viewer = { org: { id: 1 }, since: new Date(0), limits: () => LIMITS };
  const bound = demandOf(X).bind(viewer);
  expect(bound.isCurrent()).toBe(true);
  change(viewer);
  expect(bound.isCurrent()).toBe(isCurrent);
});

test('a demand is worked out once, and clients cannot fill the memory with theirs', () => {
  const Dto = declare('(p) => ({ id: p.id })');
  const [all, rare, common] = [demandOf(Dto), demandOf(Dto, 'rare'), demandOf(Dto, 'id')];
  for (let n = 0; n < 1000; n++) {
    demandOf(Dto, `id,${n}`);
    expect(demandOf(Dto, ['id'])).toBe(common);
  }
  const long = 'id,'.repeat(1000);
  expect(demandOf(Dto, null)).toBe(all);
  expect(demandOf(Dto, 'rare')).not.toBe(rare);
  expect(demandOf(Dto, long)).not.toBe(demandOf(Dto, long));
  expect(demandOf(Dto, []).reads).toEqual({});
  expect(() => demandOf(Dto, [['id']])).toThrow('select() takes');
});

test('for entities, a method is a property, and may do anything with the lists under its row', () => {
  const Dto = declare('(p) => [p.author.label(), p.author.followers.length, p.at.getTime(), p.tags.length]');
  const demand = demandOf(Dto, null, true);
  expect(demandOf(Dto).reads).toEqual(treeOf('author at tags.length'));
  expect(demand.reads).toEqual(treeOf('author.label author.followers.length at tags.length'));
  expect([...demand.bind().uses.properties.keys()]).toEqual(['tags']);
});

test.each([
  ['(p) => new Tag({ ...p.link, ...p.link.tag })', 'link.name link.tag.name'],
  [
    '(p) => new Tag.Vec(p.links.map((link) => Object.assign({}, link, link.tag)))',
    'links.name links.tag.name',
  ],
  ['(p) => new Tag({ name: "none", ...p.link })', 'link.name'],
  ['(p) => (p.editor ?? p.org).name', 'editor.name org.name'],
  ['(p) => (p.editor ?? { name: "none" }).name', 'editor.name'],
  ['(p) => new Tag(p.id ? p.editor : p.org)', 'editor.name org.name'],
  ['(p) => [...p.users, ...p.orgs].map((one) => one.name)', 'users.name orgs.name'],
  [
    'const By = impl_dto((p) => (p.editor || p.org).name);; (p) => new By(p.parent)',
    'parent.editor.name parent.org.name',
  ],
  ['(p) => [p.editor?.name, new Tag.Vec(p.tags ?? []), new Tag({ ...p.link, id: 1 })]', ''],
])('in %s, these may be meant for another value: %s', (source, paths) => {
  const { reads, mayLack } = demandOf(declare(source));
  const pathsIn = (tree) =>
    Object.entries(tree).flatMap(([name, inner]) => [
      [name],
      ...pathsIn(inner).map((path) => [name, ...path]),
    ]);
  const lacking = pathsIn(reads).filter((path) => path.at(-1) === 'name' && mayLack(path));
  expect(lacking.map((path) => path.join('.')).sort()).toEqual(paths.split(' ').filter(Boolean).sort());
});
