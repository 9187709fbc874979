import { impl_dto, json, via } from 'impl_dto.macro';
import { errorOf, expectJson, expectSettledJson, textOf } from '../support/outputs';

const Author = impl_dto((author) => ({ name: author.name, email: author.email }));
const Post = impl_dto((post) => ({
  id: post.id,
  author: new Author.Option(post.author),
  stats: { views: post.views, likes: post.likes },
  tags: post.tags.map((tag) => ({ tag, size: tag.length })),
  byRole: new Author.Record(post.roles),
}));

const author = { name: 'a', email: 'e' };
const post = {
  id: 1,
  author: { ...author, password: 'p' },
  views: 2,
  likes: 3,
  tags: ['x'],
  roles: { editor: author },
  password: 'p',
};
const whole = {
  id: 1,
  author,
  stats: { views: 2, likes: 3 },
  tags: [{ tag: 'x', size: 1 }],
  byRole: { editor: author },
};

test.each([
  [undefined, whole],
  [null, whole],
  [[], {}],
  ['', {}],
  ['id,author.name', { id: 1, author: { name: 'a' } }],
  [' author.name , id ,,', { id: 1, author: { name: 'a' } }],
  [['stats.likes', 'id,stats.views'], { id: 1, stats: whole.stats }],
  ['author,author.name', { author }],
  ['author.name,author', { author }],
  ['tags.size', { tags: [{ size: 1 }] }],
  ['byRole.name', { byRole: { editor: { name: 'a' } } }],
  ['password,author.password,nope,__proto__,constructor.name,toString', { author: {} }],
])('select(%j) keeps just that, in declared order', async (fields, expected) => {
  expectJson(new Post(post).select(fields), expected);
  await expectSettledJson(new Post(post).select(fields), expected);
  expectJson((await new Post(post).resolve()).select(fields), expected);
  expectJson((await (await new Post(post).resolve()).resolve()).select(fields), expected);
});

test('an empty list does not name the empty key', () => {
  for (const fields of [[], '', ' ,']) expectJson(json({ '': 1 }).select(fields), {});
});

test('on a Vec, a Record and a Stream it applies to each model', async () => {
  expectJson(new Post.Vec([post]).select('id'), [{ id: 1 }]);
  expectJson(new Post.Record({ first: post }).select('id'), { first: { id: 1 } });
  expectJson((await new Post.Record({ first: post }).resolve()).select('id'), { first: { id: 1 } });
  expect(await textOf(new Post.Stream([post, post]).select('id').toStream())).toBe('[{"id":1},{"id":1}]');
});

test('it reaches into envelopes, Maps and what toJSON gives, and leaves null alone', () => {
  const envelope = json({
    data: new Post.Vec([{ ...post, author: null }]),
    map: new Map([
      ['a', 1],
      ['b', 2],
    ]),
    own: { toJSON: () => author },
    total: 1,
  });
  expectJson(envelope.select('data.author.name,map.b,own.name'), {
    data: [{ author: null }],
    map: { b: 2 },
    own: { name: 'a' },
  });
});

test('it only ever narrows, and leaves the wrapper as it was', () => {
  const wrapper = new Post(post);
  const narrowed = wrapper.select('id,author.name');
  expectJson(narrowed.select('author,stats'), { author: { name: 'a' } });
  expectJson(narrowed.select(undefined), { id: 1, author: { name: 'a' } });
  expectJson(json({ post: narrowed, after: author }).select('post.author.email,after'), {
    post: { author: {} },
    after: author,
  });
  expectJson(json([narrowed, wrapper]), [{ id: 1, author: { name: 'a' } }, whole]);
  expect(narrowed.model).toBe(post);
});

test('compiled, the mapper of a field that is not selected does not run', async () => {
  const costly = jest.fn();
  const Closed = impl_dto((m) => ({
    id: m.id,
    a: via(m, (n) => costly(n)),
    inner: { id: m.id, b: costly() },
    ...(m.id && { c: costly() }),
  }));
  const Open = impl_dto((m) => ({
    id: m.id,
    a: costly(),
    ...m.rest,
    inner: { id: m.id, b: costly() },
    ...(m.id && { c: costly() }),
  }));
  const Async = impl_dto(async (m) => ({
    id: await m.id,
    a: costly(),
    inner: { id: m.id, b: costly() },
    c: costly(),
  }));
  for (const Class of [Closed, Open, Async]) {
    costly.mockClear();
    const snapshot = await new Class.Vec([{ id: 1 }, { id: 2 }]).select('id,inner.id').resolve();
    expectJson(snapshot, [
      { id: 1, inner: { id: 1 } },
      { id: 2, inner: { id: 2 } },
    ]);
    expect(costly).toHaveBeenCalledTimes(IS_COMPILED ? 0 : 6);
  }
});

test('a selected field keeps a value that depends on a skipped one', () => {
  const Numbered = impl_dto((start) => {
    let next = start;
    return { first: next++, second: next };
  });
  expectJson(new Numbered(1).select('second'), { second: 2 });
});

test('a toJSON that a spread brings in sees no value that the function did not make', () => {
  let seen;
  const extra = {
    toJSON() {
      seen = [this.id, this.name, this.inner.name];
      return { id: this.id, inner: this.inner };
    },
  };
  const Spread = impl_dto((m) => ({ id: m.id, name: m.name, inner: { id: m.id, name: m.name }, ...m.extra }));
  expectJson(new Spread({ id: 1, name: 'n', extra }).select('id,inner.id'), { id: 1, inner: { id: 1 } });
  expect(seen).toEqual(IS_COMPILED ? [1, undefined, undefined] : [1, 'n', 'n']);
});

test('the variables of a skipped field are left alone where they do not exist yet, or are hidden', () => {
  const Early = impl_dto((m) => {
    const name = m.name.trim();
    const later = () => [name, late];
    if (m.id) {
      const name = m.id;
      return { id: name, lazy: m.never && later() };
    }
    const late = m.name.trim();
    return { late };
  });
  expectJson(new Early({ id: 1, name: 'n' }).select('id'), { id: 1 });
});

test.each([[5], [{ a: 'b' }], [['id', 1]]])('select(%j) is refused', (fields) => {
  expect(errorOf(() => new Post(post).select(fields))).toMatchObject({ code: 'BAD_ARGUMENT' });
});
