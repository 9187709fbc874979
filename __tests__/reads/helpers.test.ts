// `impl_helper`: functions in other files, whose reads are looked up when they are asked for.
import { impl_helper } from 'impl_dto.macro';
import { expand, run, runFiles } from '../support/build';
import { expectEnoughReads } from '../support/reads';
import { demandOf, makePost, treeOf, usesOf } from './support';

const VIEWER = { id: 3 };
const IMPORT = "import { impl_dto, impl_helper, via } from 'impl_dto.macro';";

/** A declaration, which imports `h` and `User` from a file where `h` is a helper made of the function `helper`. */
function declare(helper, declaration) {
  return runFiles({
    main: `${IMPORT} import { h } from 'helpers'; import * as all from 'helpers'; import { show } from 'plain';
      export const X = impl_dto(${declaration});`,
    helpers: `${IMPORT} import { card, other } from 'other'; import { show } from 'plain';
      export const User = impl_dto((user) => ({ name: user.name }));
      export const h = impl_helper(${helper});`,
    other: `${IMPORT} import { h, User } from 'helpers';
      export const card = impl_helper((user) => [new User(user)]);
      export const other = impl_helper((user, n) => (n ? h(user, n - 1) : user.email));`,
    plain: 'export const show = (value) => JSON.stringify(value.model ?? value);',
  }).X;
}

const NAME = '(u) => u.name';

test.each([
  [NAME, '(p) => h(p.author).toUpperCase()', 'author.name'],
  [NAME, '(p) => all.h(p.author)', 'author.name'],
  [NAME, '(p) => [p.tags.map(h), via(p.editor, h)]', 'tags.name editor.name'],
  [NAME, '(p) => h({ ...p.author, id: 1 })', 'author.name'],
  ['(p) => ({ a: p.title, by: new User(p.author) })', 'h', 'title author.name'],
  ['(p, v) => p.id === v.id', 'all.h', 'id'],
  ['(a, b) => a.id + b.name', '(p) => h(p.author, p.editor, p.parent)', 'author.id editor.name parent?'],
  ['({ by }) => by.id', '(p) => h({ by: p.author, of: p.parent })', 'author.id parent?'],
  ['(all) => all.map((u) => u.id)', '(p) => h([p.author, p.editor])', 'author.id editor.id'],
  ['(t, i, all) => all[0].id', '(p) => p.tags.map(h)', 'tags.id'],
  ['(...all) => all.map((u) => u?.id)', '(p) => h(p.author, 1, 2, 3, 4, 5, p.editor)', 'author.id editor'],
  ['async (p) => (await p.lazy).id', 'async (p) => ({ a: await h(p) })', 'lazy.id'],
  [
    '(u) => ({ by: new User(u) })',
    '(p) => ({ ...h(p.author), b: h(p.editor).by.toJSON() })',
    'author.name editor.name',
  ],
  ['(u, n) => u.id + other(u, n)', '(p) => h(p.author, 3)', 'author.id author.email'],
  ['(u) => [new User(u)]', '(p) => ({ all: [...h(p.author), ...h(p.editor)] })', 'author.name editor.name'],
  ['(all) => all.map((u) => new User(u))', '(p) => h(p.author.followers)', 'author.followers.name'],
  ['(u) => [new User(u)]', '(p) => p.author.followers.flatMap(h)', 'author.followers.name'],
  ['(u) => [new User(u)]', '(p) => [h(p.author).length, h(p.editor)[0]]', 'author.name editor.name'],
  [
    '(u) => [new User(u)]',
    '(p) => [...h(p.author).slice(0, 1), h(p.editor).find((dto) => dto)]',
    'author.name editor.name',
  ],
  ['(u) => [new User(u)]', '(p) => h(p.author).filter(Boolean).map((dto) => dto.toJSON())', 'author.name'],
  ['(u) => card(u)', '(p) => ({ result: h(p.author) })', 'author.name'],
  // What goes back to the caller, or on to unseen code, is read whole.
  ['(p) => p.author', '(p) => h(p).name', 'author'],
  ['(p) => p.tags.filter((t) => t.rank)', '(p) => h(p).length', 'tags'],
  ['(u) => new User(u)', '(p) => h(p.author).model.email', 'author'],
  ['(u) => new User(u)', '(p) => show(h(p.author))', 'author'],
  ['(u) => card(u)', '(p) => h(p.author)[0].model.email', 'author'],
  ['(u) => [new User(u)]', '(p) => h(p.author).map((dto) => dto.model.email)', 'author'],
  ['(u) => [new User(u)]', '(p) => h(p.author).map(show)', 'author'],
  ['(u) => ({ map: () => u.email })', '(p) => h(p.author).map()', 'author.email'],
  [
    '(u) => ({ by: new User(u), find() { return this.by.model.email; } })',
    '(p) => h(p.author).find()',
    'author',
  ],
  ['(u) => [new User(u)]', '(p) => h(p.author).map((dto, i, all) => all[0].model.email)', 'author'],
  ['() => ({ map: (make) => make().email })', '(p) => h().map(() => p.author)', 'author'],
  ['() => ({ slice: (u) => u.email })', '(p) => h().slice(p.author)', 'author'],
  ['(u) => ({ at: () => u })', '(p) => h(p.author).at(0).email', 'author'],
  ['(u) => () => u.email', '(p) => h(p.author)()', 'author.email'],
  ['(u, read) => read(u)', '(p) => h(p.author, (u) => u.id)', 'author'],
  ['(box, u) => { box.by = u; }', '(p) => { const box = {}; h(box, p.author); return box.by.id; }', 'author'],
  ['(u) => show(u)', '(p) => h(p.author)', 'author'],
  ['show', '(p) => h(p.author)', 'author'],
  ['function () { return arguments[0].id; }', '(p) => h(p.author)', 'author'],
  [NAME, '(p) => h(...p.tags)', 'tags'],
  [NAME, '(p) => h.call(null, p.author)', 'author'],
  [NAME, '(p) => all.missing?.format(p.author) ?? 1', 'author'],
  ['(p) => p && other(p.parent, 1)', '(p) => h(p)', 'parent'],
])('%s, used by %s', async (helper, declaration, paths) => {
  const Dto = declare(helper, declaration);
  expect(Dto.reads()).toEqual(treeOf(paths));
  expect(await expectEnoughReads(Dto, makePost, { context: VIEWER })).not.toMatch(/^failed/);
});

const FOLLOWS = '(u, id) => u.followers.some((f) => f.id === id)';

test.each([
  [
    FOLLOWS,
    '(p, v) => [h(p.author, v.id), h(p.author, 5)]',
    { 'author.followers': ['some id === 3', 'some id === 5'] },
  ],
  [FOLLOWS, '(p) => h(p.author, p.id)', { 'author.followers': ['some unknown'] }],
  [FOLLOWS, '(p) => p.tags.map(h)', { 'tags.followers': ['some unknown'] }],
  ['(p, v) => p.tags.find((t) => t.id === v.id)?.name', 'h', { tags: ['find id === 3'] }],
  ['(all) => all.length', '(p) => [h(p.tags), h(p.links[0])]', { tags: ['length'], links: ['head 1'] }],
  ['(all) => [...all].length', '(p) => h(p.tags) + p.tags.length', {}],
  ['(t) => t.rank > 1', '(p) => p.tags.filter(h).length', { tags: ['count rank > 1'] }],
  ['(t, i) => t.rank > i', '(p) => p.tags.filter(h).length', { tags: ['count unknown'] }],
  [
    '({ id }, v) => id === v.id',
    '(p, v) => p.tags.some((t) => t.rank && !h(t, v))',
    { tags: ['some (rank && !id === 3)'] },
  ],
])('the lists of %s, used by %s', (helper, declaration, uses) => {
  expect(usesOf(declare(helper, declaration), VIEWER)).toEqual(uses);
});

test.each([
  [NAME, '(p) => show(p.author)', 'show'],
  [NAME, '(p) => [p.author].map(all.missing)', 'all.missing'],
  ['(p) => show(p.author)', '(p) => h(p)', 'show'],
  [NAME, '(p) => ({ by: p.author })', undefined],
])('with %s, used by %s, the function to blame is %s', (helper, declaration, name) => {
  expect(demandOf(declare(helper, declaration)).givenTo(['author'])).toBe(name);
});

test('a field that is not selected does not call its helper', () => {
  expect(declare(NAME, '(p) => ({ a: p.id, b: h(p.author) })').reads('a')).toEqual({ id: true });
});

test('a helper of the same file is followed as any function there is, with the rows that it returns', () => {
  const { X } = run(
    `${IMPORT} const by = impl_helper((p) => p.author); export const X = impl_dto((p) => by(p).id);`,
  );
  expect(X.reads()).toEqual({ author: { id: true } });
});

test('it returns its function, and adds nothing that can be listed', () => {
  const nameOf = (user) => user.name;
  const frozen = Object.freeze((user) => user.id);
  expect(impl_helper(nameOf)).toBe(nameOf);
  expect([frozen].map(impl_helper)).toEqual([frozen]);
  expect({ ...nameOf }).toEqual({});
});

test('with no build step it records nothing, so all is read', () => {
  const helpers = run(`${IMPORT} export const h = impl_helper(${NAME});`, { compiled: false });
  const { X } = run(`${IMPORT} import { h } from 'helpers'; export const X = impl_dto((p) => h(p.author));`, {
    modules: { helpers },
  });
  expect([X.reads(), new X(makePost()).toJSON()]).toEqual([{ author: true }, 'user 2']);
});

test('only a function that is written in the call may be dropped by a bundler', () => {
  expect(expand(`${IMPORT} const h = impl_helper(${NAME});`)).toContain('__PURE__');
  expect(expand(`${IMPORT} export const h = ${NAME}; impl_helper(h);`)).not.toContain('__PURE__');
});
