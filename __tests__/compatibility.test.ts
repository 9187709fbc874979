// What has been released keeps working. The lists here may grow, and nothing in them may go or change.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { usesOf } from './reads/support';
import { ROOT, run } from './support/build';
import { expectJson, expectRefusal, expectSettledJson } from './support/outputs';
import { readDoc } from './support/samples';

const TYPES = ['Dto', 'DtoClass', 'Fields', 'Json', 'Reads', 'Serializer'];
const EXPORTS = {
  '.': [
    ...TYPES,
    'DtoError',
    'default',
    'guard',
    'impl_dto',
    'impl_helper',
    'impl_mapper',
    'isSerializer',
    'json',
    'via',
  ],
  './runtime': [
    ...TYPES,
    'DtoError',
    'Wrapper',
    'cloneValue',
    'defineDto',
    'guard',
    'impl_helper',
    'inlineList',
    'isSerializer',
    'json',
    'mapValues',
    'via',
  ],
  './fn': ['Mapper', 'Mutating', 'Mutator', 'identity', 'mapper', 'mutating', 'mutator', 'stateful'],
  './prisma': ['Explanation', 'Projection', 'Row', 'projection'],
  './drizzle': ['Explanation', 'Projection', 'Row', 'projection'],
  './typeorm': ['Explanation', 'Projection', 'projection'],
  './babel': ['default'],
  './vite': ['default'],
  './rollup': ['default'],
  './esbuild': ['default'],
  './webpack': ['default'],
  './eslint': ['default'],
  './rspack': ['default'],
  './bun': ['default'],
  './loader': ['default'],
  './register': [],
  './plugin': ['before', 'factory', 'name', 'version'],
  './nest': ['ApiDto', 'DtoInterceptor', 'withDtoSchemas'],
};

const RUN_TIME_CODES = `NULL_MODEL PROMISE_MODEL NOT_A_LIST NOT_A_RECORD FUNCTION_THREW REJECTED UNRESOLVED_PROMISE
  STREAM_AS_VALUE SOURCE_CONSUMED BAD_MAP_KEY CYCLE TOO_DEEP TOO_LARGE COPIED_WRAPPER NOT_EXPANDED CALLED_TWICE
  BAD_ARGUMENT SECRET_FIELD UNKNOWN_READS MISSING_READ`;
const BUILD_CODES = `NOT_CALLED UNKNOWN_IMPORT ARGUMENT_COUNT NOT_A_FUNCTION GENERATOR TOO_MANY_PARAMETERS MODEL_SPREAD
  NO_RETURN WRAPPER_SPREAD VIA_ARGUMENTS TYPE_ARGUMENTS RULES_NOT_LITERAL BAD_RULE UNKNOWN_FIELD REQUIRED_FIELD
  DESTINATION_IMPORTED DESTINATION_UNION DESTINATION_CLASS DESTINATION_METHOD DESTINATION_UNREADABLE FIELD_UNREADABLE`;

test('the entries export these names, and no others', () => {
  const entries = Object.entries(require('../package.json').exports).filter(([, entry]) => entry.import);
  const files = entries.map(([, entry]) => join(ROOT, entry.import.replace(/js$/, 'd.ts')));
  const program = ts.createProgram(files, { noLib: true, noResolve: true, types: [] });
  const checker = program.getTypeChecker();
  const namesIn = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(({ name }) => name);
  expect(
    Object.fromEntries(entries.map(([subpath], index) => [subpath, new Set(namesIn(files[index]))])),
  ).toEqual(Object.fromEntries(Object.entries(EXPORTS).map(([subpath, names]) => [subpath, new Set(names)])));
});

test.each([
  ['src/runtime/core/errors.ts', /\| '([A-Z_]+)'/g, RUN_TIME_CODES],
  ['src/compiler/diagnostics.ts', /^ {2}([A-Z_]+):/gm, BUILD_CODES],
])('%s has these codes, each with a row in the manual', (file, pattern, list) => {
  const codes = list.split(/\s+/);
  expect(new Set([...readDoc(file).matchAll(pattern)].map(([, code]) => code))).toEqual(new Set(codes));
  const manual = readDoc('docs/errors.md') + readDoc('docs/mapper.md');
  expect(codes.filter((code) => !manual.includes(`| \`${code}\``))).toEqual([]);
});

describe('an expansion made by 0.1.0 runs on this runtime', () => {
  const load = (file) =>
    run(readFileSync(join(ROOT, '__tests__/frozen/0.1.0', file), 'utf8'), { compiled: false });
  const frozen = load('output.ts');
  const user = { id: 1n, name: 'a', at: new Date(0), isAdmin: true, rest: { extra: 1 } };
  const dto = { id: '1', profile: { name: 'A', at: user.at }, role: 'admin' };

  test('a written literal', async () => {
    expectJson(new frozen.Closed.Vec([user]), [dto]);
    await expectSettledJson(new frozen.Closed.Record({ user }), { user: dto });
    expectJson(new frozen.Closed({ ...user, name: null }).select('profile.at'), { profile: { at: user.at } });
    expectRefusal(new frozen.Closed.Option({}), { code: 'FUNCTION_THREW', path: 'profile.name' });
    expect(await new frozen.Closed.Stream([user]).toResponse().text()).toBe(JSON.stringify([dto]));
    expect(frozen.Closed.fields).toEqual(['id', 'profile', 'role']);
  });

  test('a built literal, an async function and the general path', async () => {
    expectJson(new frozen.Open(user), { name: 'a', extra: 1 });
    await expectSettledJson(new frozen.Async(user), { name: 'a' });
    expectJson(frozen.envelope(user), { data: 'a!' });
  });

  test('runs of fields, and an inline list', () => {
    const { Post } = load('lists.output.ts');
    const post = new Post({ id: 1, title: 't', tags: ['a', 'b'] });
    expectJson(post, { id: 1, title: 't', tags: ['a', 'b'].map((name, rank) => ({ name, rank })) });
    expectJson(post.select('tags.rank'), { tags: [{ rank: 0 }, { rank: 1 }] });
  });

  test('a mapper', () => {
    const source = { name: 'a', at: new Date(0), tags: { x: { label: 'l', secret: 1 } }, secret: 1 };
    const copy = frozen.toCopy(source);
    expect(copy).toEqual({ name: 'a', at: source.at, tags: { x: { label: 'l' } } });
    expect(copy.at).not.toBe(source.at);
  });
});

describe('an expansion made by 0.2.0 runs on this runtime', () => {
  const frozen = run(readDoc('__tests__/frozen/0.2.0/output.ts'), { compiled: false });
  const author = { id: 1, name: 'a', role: 'r' };

  test('nested DTOs and an inline list', () => {
    expectJson(new frozen.Article({ title: 't', author, tags: [{ name: 'n', secret: 1 }] }), {
      title: 't',
      author: { name: 'a', role: 'r' },
      role: { role: 'r' },
      renamed: { name: 'other', role: 'r' },
      pair: { id: 1 },
      tags: [{ name: 'n' }],
    });
  });

  test.each([
    [undefined, { title: true, author: { id: true, name: true, role: true }, tags: { name: true } }],
    ['author.name', { author: { name: true } }],
    ['role', { author: { role: true } }],
    ['renamed', { author: { role: true } }],
    ['pair', { author: { id: true } }],
  ])('its reads under %s', (fields, reads) => expect(frozen.Article.reads(fields)).toEqual(reads));

  test('a skipped field that would have handled a promise', async () => {
    await expectSettledJson(new frozen.Loaded(author, async () => ' t '), { id: 1, text: 't' });
    const loading = Promise.resolve('');
    const then = jest.spyOn(Promise.prototype, 'then');
    new frozen.Loaded(author, () => loading).select('id').toBytes();
    const handled = [...then.mock.contexts];
    then.mockRestore();
    expect(handled).toContain(loading);
  });

  test('a mapper', () => {
    const edit = frozen.toEdit({ shape: { kind: 'dot', side: 1 }, extras: { 'x-a': 1, b: 2 } });
    expect(edit).toStrictEqual({ shape: { kind: 'dot' }, extras: { 'x-a': 1 } });
  });
});

describe('an expansion made by 0.3.0 runs on this runtime', () => {
  const frozen = run(readDoc('__tests__/frozen/0.3.0/output.ts'), { compiled: false });
  const viewer = { id: 7 };
  const post = {
    author: { first: 'a', last: 'b', followers: [{ userId: 7 }] },
    likes: [{ userId: 1 }],
    comments: [2, 3].map((score) => ({ id: score, score })),
    tags: ['x', 'y', 'z'].map((name) => ({ name })),
  };

  test('counts, tests, limits and helpers', () => {
    const author = { name: 'a b', following: true };
    expectJson(frozen.Card.from(post, viewer), { likes: 1, liked: false, good: 1, tags: ['x', 'y'], author });
    expect(usesOf(frozen.Card, viewer)).toEqual({
      likes: ['length', 'some userId === 7'],
      comments: ['count score >= 3'],
      tags: ['head 2'],
      'author.followers': ['some userId === 7'],
    });
  });

  test('its helpers, called from a file of this version', () => {
    const source = `import { impl_dto } from 'impl_dto.macro';
      import { follows, fullName } from 'frozen';
      export const X = impl_dto((user, viewer) => [fullName(user), follows(user, viewer.id)]);`;
    const { X } = run(source, { modules: { frozen } });
    expect(X.reads()).toEqual({ first: true, last: true, followers: { userId: true } });
    expect(usesOf(X, viewer)).toEqual({ followers: ['some userId === 7'] });
  });

  test('a field that another depends on', () => {
    expectJson(new frozen.Scores(post).select('total'), { total: 5 });
  });
});
