import { DtoError, guard, impl_dto, json } from 'impl_dto.macro';
import { errorOf, expectJson, expectSettledJson, textOf } from '../support/outputs';

const undos = [];
afterEach(() => undos.splice(0).forEach((undo) => undo()));

/** Sets a guard for this test, and gives the leaks that it is told of. */
function guarding(...never) {
  const leaks = [];
  undos.push(guard({ never, onLeak: (leak) => leaks.push(leak) }));
  return leaks;
}

const user = { name: 'Ada', password: 'hunter2' };
const User = impl_dto((row) => ({ name: row.name, password: row.password }));
const Post = impl_dto((post) => ({ author: post.author }));

test('a guard holds for a DTO that has already run, until it is undone', () => {
  const wrapper = json([new User(user), new Post({ author: user })]);
  expectJson(wrapper, [user, { author: user }]);
  guarding('password');
  expectJson(wrapper, [{ name: 'Ada' }, { author: { name: 'Ada' } }]);
  undos.pop()();
  expectJson(wrapper, [user, { author: user }]);
});

test('it holds in literals, inline lists, Maps, promises and what toJSON gives', async () => {
  const Everywhere = impl_dto((row) => ({
    inner: { password: row.password },
    ...(row.name && { PASSWORD: 1 }),
    map: new Map(Object.entries(row)),
    own: { toJSON: () => row },
    later: Promise.resolve(row),
  }));
  const Listed = impl_dto((rows) => ({
    list: rows.map((row) => ({ name: row.name, password: row.password })),
  }));
  expectJson(new Listed([user]), { list: [user] });
  guarding('password');
  const safe = { name: 'Ada' };
  await expectSettledJson(new Everywhere(user), { inner: {}, map: safe, own: safe, later: safe });
  expectJson(new Listed([user]), { list: [safe] });
});

test('names match whole, ignoring case, _ and -', () => {
  guarding('passwordHash', '_token', 'Пароль', '2fa');
  const kept = { hasPasswordHash: 1, passwordHashes: 1, password: 1, 'password hash': 1, '': 1 };
  const long = `password${'_'.repeat(99)}hash`;
  const secret = {
    password_hash: 1,
    'PASSWORD-HASH': 1,
    __passwordhash: 1,
    [long]: 1,
    Token: 1,
    toKen: 1,
    пАроль: 1,
    '2FA': 1,
  };
  expectJson(json({ ...secret, ...kept }), kept);
});

test('a regular expression is tested on the key as it is written, whatever its flags', () => {
  const leaks = guarding(Object.freeze(/Token$/g), /^pass/i, 'pin');
  const kept = { access_token: 1, Tokens: 1, bypass: 1 };
  expectJson(json({ accessToken: 1, idToken: 1, PASS_HASH: 1, PIN: 1, ...kept }), kept);
  expect(leaks.slice(0, 4).map(({ path }) => path)).toEqual(['accessToken', 'idToken', 'PASS_HASH', 'PIN']);
  expectJson(new User(user), { name: 'Ada' });
});

test('a name with a * warns once, and shows an expression that works', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  guarding('*token', 'pass*', 'a.b*c', '*', 'plain');
  guarding('*token');
  const shown = warn.mock.calls.map(([text]) => /Write (\S+) instead/.exec(text)[1]);
  warn.mockRestore();
  expect(shown).toEqual([/token$/i, /^pass/i, /^a\.b.*c$/i, /^/i].map(String));
});

test.each([Headers, URLSearchParams])('the pairs of %p are guarded by their names', async (Pairs) => {
  const leaks = guarding('authorization');
  const pairs = new Pairs({ accept: 'a', authorization: 'hunter2' });
  const Request = impl_dto((given) => ({ all: given, entries: given.entries(), names: given.keys() }));
  const expected = { all: [['accept', 'a']], entries: [['accept', 'a']], names: ['accept', 'authorization'] };
  expectJson(new Request(pairs), expected);
  await expectSettledJson(new Request(pairs), expected);
  expect(leaks[0].path).toBe('all.authorization');
});

test("a Record's keys are exempt, in a snapshot too, and its models are not", async () => {
  guarding('password');
  const Sparse = impl_dto((row) => ({ none: row.none, byName: new User.Record({ password: row }) }));
  const expected = { byName: { password: { name: 'Ada' } } };
  expectJson(new Sparse(user), expected);
  await expectSettledJson(new Sparse(user), expected);
  expect(await textOf(new Sparse.Stream([user]).toStream())).toBe(JSON.stringify([expected]));
});

test('it holds for a snapshot that was taken before it, and for the rest of a stream', async () => {
  const snapshot = await json([user, new Map(Object.entries(user))]).resolve();
  const reader = new User.Stream(Array(5000).fill(user)).toStream().getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toContain('hunter2');
  guarding('password');
  expectJson(snapshot, [{ name: 'Ada' }, { name: 'Ada' }]);
  expect(Buffer.from((await reader.read()).value).toString()).not.toContain('hunter2');
  await reader.cancel();
});

test.each(['toBytes', 'toJSON', 'resolve'])(
  '%s tells onLeak the path once, and never the value',
  async (method) => {
    const leaks = guarding('password');
    await json({ users: new User.Vec([user]), post: new Post({ author: user }) })[method]();
    expect(leaks.map(({ code, path }) => [code, path])).toEqual([
      ['SECRET_FIELD', 'users[0].password'],
      ['SECRET_FIELD', 'post.author.password'],
    ]);
    expect(leaks[0]).toBeInstanceOf(DtoError);
    expect(JSON.stringify(leaks.map((leak) => [leak, leak.stack, leak.cause]))).not.toContain('hunter2');
  },
);

test('a key that would not be written is no leak', () => {
  const leaks = guarding('password');
  expectJson(new User({ name: 'Ada' }), { name: 'Ada' });
  expectJson(new Post({ author: user }).select('author.name'), { author: { name: 'Ada' } });
  expect(leaks).toEqual([]);
});

test('what onLeak throws is what the output call fails with', async () => {
  const own = new Error('refused');
  const onLeak = jest.fn((leak) => {
    throw leak;
  });
  undos.push(guard({ never: ['password'], onLeak }));
  expect(errorOf(() => new User(user).toBytes())).toMatchObject({ code: 'SECRET_FIELD', path: 'password' });
  onLeak.mockImplementation(() => {
    throw own;
  });
  for (const method of ['toBytes', 'toString', 'toJSON'])
    expect(errorOf(() => json([new User(user)])[method]())).toBe(own);
  await expect(json(Promise.resolve(user)).resolve()).rejects.toBe(own);
  await expect(textOf(new User.Stream([user]).toStream())).rejects.toBe(own);
});

test('by default it warns, once for each DTO and name', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  undos.push(guard({ never: ['password', 'token'] }));
  new User.Vec([user, user]).toString();
  json([user, { Pass_Word: 1, token: 1 }]).toString();
  const warnings = warn.mock.calls.map(([text]) => / at (\S+):/.exec(text)[1]);
  warn.mockRestore();
  expect(warnings).toEqual(['[0].password', '[0].password', '[1].token']);
});

test('guards add up, each is told of its own names, and each is undone alone', () => {
  const [first, second] = [guarding('a', 'b'), guarding('b', 'c')];
  const wrapper = json({ a: 1, b: 2, c: 3, d: 4 });
  expect(wrapper.toString()).toBe('{"d":4}');
  expect([first, second].map((leaks) => leaks.map(({ path }) => path).join())).toEqual(['a,b', 'b,c']);
  undos[0]();
  undos[0]();
  expectJson(wrapper, { a: 1, d: 4 });
});

test.each([
  [undefined],
  [['password']],
  [{ never: 'password' }],
  [{ never: [1] }],
  [{ never: ['_'] }],
  [{ never: [], onLeak: 1 }],
  [{ never: [], onleak() {} }],
])('guard(%j) is refused', (options) =>
  expect(errorOf(() => guard(options))).toMatchObject({ code: 'BAD_ARGUMENT' }),
);
