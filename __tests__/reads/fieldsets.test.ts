// `X.reads(fields)`, and what it refuses.
import { DtoError, impl_dto } from 'impl_dto.macro';
import { readDoc } from '../support/samples';
import { run } from '../support/build';
import { errorOf } from '../support/outputs';
import { declare, expectReads, treeOf } from './support';

const POST = `(p) => ({
  title: p.title,
  by: new User(p.author),
  stats: { tags: p.tags.length, year: p.at.getFullYear() },
  owners: p.tags.map((t) => ({ id: t.id, user: new User(t.owner) })),
})`;

test.each([
  ['title', 'title'],
  [['title', 'by'], 'title author.id author.name'],
  ['by.name', 'author.name'],
  ['by.name,by', 'author.id author.name'],
  ['by.password', 'author?'],
  ['stats.year', 'at'],
  ['stats', 'tags.length at'],
  ['owners.user.name', 'tags.id tags.owner.name'],
  ['owners.id', 'tags.id tags.owner?'],
  ['title.length', 'title'],
  ['password,__proto__,constructor,*', ''],
  ['', ''],
  [[], ''],
  [null, 'title author.id author.name tags.length at tags.id tags.owner.id tags.owner.name'],
])('the fieldset %j', (fields, paths) => expectReads(POST, paths, fields));

describe('what always runs stays', () => {
  test.each([
    ['(p) => { const by = p.author.name.trim(); return { by, a: p.id }; }', 'author.name id'],
    ['({ id, title }) => ({ a: id, title })', 'id title'],
    ['(p) => ({ a: p.id, ...(p.isDraft && { b: p.body }) })', 'id isDraft?'],
    ['(p) => ({ a: p.id, b: { ...(p.isDraft && { c: p.body }) } })', 'id isDraft?'],
    ['(p) => ({ a: p.id, ...new User(p.author).toJSON() })', 'id author.id author.name'],
    ['(p) => ({ a: p.id, [p.kind]: p.body })', 'id kind body'],
    ['(p) => (p.isDraft ? { a: p.id } : { b: p.body })', 'id isDraft?'],
    ['(p) => { let by; return { b: (by = p.author).id, a: by.name }; }', 'author.id author.name'],
    ['(p) => { try { return { a: p.id, b: p.body }; } catch { return null; } }', 'id body'],
    ['(p) => ({ a: p.id, b: p.body, c() {} })', 'id body'],
    ['(p) => { const dto = { a: p.id, b: p.body }; return dto; }', 'id body'],
    ['const toDto = (p) => ({ a: p.id, b: p.body });; toDto', 'id body'],
    ['(p) => ({ a: new User(p.author).toJSON() })', 'author.id author.name'],
  ])('%s', (source, paths) => expectReads(source, paths, 'a.id'));
});

describe('what is skipped goes', () => {
  test.each([
    ['(p) => ({ a: p.id, b: show(p) })', 'id'],
    ['(p) => ({ a: p.id, b: { ...new User(p.author).toJSON() } })', 'id'],
    [
      '(p) => ({ a: p.id, b: via(p.tags, (all) => { let n = 0; for (const t of all) n += t.rank; return n; }) })',
      'id',
    ],
    ['(p) => { const { author } = p; return { a: p.id, b: author.name }; }', 'id author?'],
    ['(p) => { const b = new User(p.author); return { a: p.id, b }; }', 'id author?'],
    ['async (p) => ({ a: p.id, b: (await p.lazy).name })', 'id'],
    ['(p) => new Tag(p.author)', 'author?'],
    ['(p) => json({ b: new Tag(p.author) })', 'author?'],
  ])('%s', (source, paths) => expectReads(source, paths, 'a'));
});

test.each(['a.b', '', '*'])('a field named %j keeps its reads', async (key) => {
  const source = `(p) => ({ ${JSON.stringify(key)}: p.id, a: { b: p.body } })`;
  await expectReads(source, 'id body');
  await expectReads(source, 'id', '*');
});

test('a column may have the name of a method of objects', () => {
  const reads = declare('(p) => [p.constructor.name, p.toString, p["a.b"]]').reads();
  expect(Object.entries(reads)).toEqual([
    ['constructor', { name: true }],
    ['toString', true],
    ['a.b', true],
  ]);
});

test('no code of the user runs, and each call gives a tree of its own', () => {
  const called = jest.fn();
  const Inner = impl_dto((row) => called(row.id));
  const Outer = impl_dto((row) => ({ inner: new Inner(row.inner) }));
  Outer.reads().inner.extra = true;
  expect(Outer.reads()).toEqual({ inner: { id: true } });
  expect(called).not.toHaveBeenCalled();
});

test('a DTO is looked up when reads is called, so it may come later, or be a parameter', () => {
  const pageOf = (Item) => impl_dto((page) => ({ data: new Item.Vec(page.rows) }));
  const Early = impl_dto((row) => new Late(row.late));
  const Late = impl_dto((row) => ({ id: row.id, name: row.name }));
  expect(pageOf(Early).reads('data.name')).toEqual({ rows: { late: { name: true } } });
  expect(pageOf(pageOf(Late)).reads('data.data.id')).toEqual({ rows: { rows: { id: true } } });
});

test('a recursion that the fieldset ends has reads', () => {
  const Thread = impl_dto((post) => ({ id: post.id, replies: new Thread.Vec(post.replies) }));
  const Early = impl_dto((post) => {
    const replies = new Early.Vec(post.replies);
    return { id: post.id, replies };
  });
  expect(Thread.reads('id')).toEqual({ id: true });
  expect(Thread.reads('replies.id,replies.replies.id')).toEqual(treeOf('replies.id replies.replies.id'));
  expect(Early.reads('replies.id')).toEqual(treeOf('replies.id replies.replies?'));
});

// Each would take 2 ** 60 steps.
test.each([
  ['is not selected', 'a: new D(row.left), b: new D(row.right)', 'id'],
  ['is given the same row again', 'a: new D(row), b: new D(row)', undefined],
])('a DTO is not walked where it %s', (_title, nested, fields) => {
  const levels = Array.from({ length: 60 }, (_, n) => {
    return `const D${n + 1} = impl_dto((row) => ({ id: row.id, ${nested.replaceAll('D', `D${n}`)} }))`;
  });
  const Dto = declare(`const D0 = User.Ref; ${levels.join(';')};; (row) => new D60(row)`);
  expect(Dto.reads(fields)).toEqual(treeOf(fields ?? 'id name'));
});

describe('a DTO in another file', () => {
  const User = impl_dto((user) => ({ id: user.id, name: user.name }));
  const modules = { './user': { __esModule: true, User, default: User } };

  test.each([
    ["import { User } from './user';", 'User'],
    ["import Person from './user';", 'Person.Option'],
    ["import * as users from './user';", 'users.User.Vec'],
    ["const { User } = require('./user');", 'User'],
    ["const user_1 = require('./user'); exports.User = user_1.User;", 'exports.User'],
  ])('%s', (imports, name) => {
    const { X } = run(
      `import { impl_dto } from 'impl_dto.macro'; ${imports}
      export const X = impl_dto((post) => ({ by: new ${name}(post.author) }));`,
      { modules },
    );
    expect(X.reads('by.name')).toEqual({ author: { name: true } });
  });
});

test('a class that a helper sees, and that the declaration hides, is not taken for the hiding one', () => {
  const { X } = run(`import { impl_dto } from 'impl_dto.macro';
    const By = impl_dto((user) => user.email);
    const by = (user) => new By(user);
    export const X = ((By) => impl_dto((post) => by(post.author)))(impl_dto((user) => user.id));`);
  expect(X.reads()).toEqual({ author: true });
});

describe('refusals', () => {
  function expectRefusal(action, code, dto) {
    const error = errorOf(action);
    expect(error).toBeInstanceOf(DtoError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(`^${dto}: `) });
  }

  test('a recursion that the fieldset does not end', () => {
    const Thread = impl_dto((post) => ({ id: post.id, replies: new Thread.Vec(post.replies) }));
    const Author = impl_dto((user) => ({ posts: new Post.Vec(user.posts) }));
    const Post = impl_dto((post) => ({ by: new Author(post.author) }));
    expectRefusal(() => Thread.reads(), 'CYCLE', 'Thread');
    expectRefusal(() => Thread.reads('id,replies.replies'), 'CYCLE', 'Thread');
    expectRefusal(() => Post.reads(), 'CYCLE', 'Post');
    expect(() => Post.reads()).toThrow('(Post > Author > Post)');
  });

  test('an uncompiled DTO, alone or nested', () => {
    const source =
      "import { impl_dto } from 'impl_dto.macro'; export const X = impl_dto(function Plain(row) { return row.id; });";
    const { X } = run(source, { compiled: false });
    expectRefusal(() => X.reads(), 'NOT_EXPANDED', 'Plain');
    expectRefusal(() => impl_dto((row) => new X.Vec(row.all)).reads(), 'NOT_EXPANDED', 'Plain');
  });

  test('an older expansion, alone or nested', () => {
    const { Closed } = run(readDoc('__tests__/frozen/0.1.0/output.ts'), { compiled: false });
    expectRefusal(() => Closed.reads(), 'NOT_EXPANDED', 'Closed');
    expectRefusal(() => impl_dto((row) => new Closed(row.one)).reads(), 'NOT_EXPANDED', 'Closed');
  });

  test('a fieldset that select would refuse', () => {
    expect(errorOf(() => declare('(p) => p.id').reads({ a: 1 })).code).toBe('BAD_ARGUMENT');
  });
});
