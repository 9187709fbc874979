// What `check` and `schema` say of DTOs that are given to `projection`. The real `projection` has the last word.
import { runFiles } from '../support/build';
import { checkedProject, marked } from './support';

const DATABASE = `
  import { relations } from 'drizzle-orm';
  import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
  import { drizzle } from 'drizzle-orm/sqlite-proxy';
  import type { Row } from 'impl_dto.macro/drizzle';
  const users = sqliteTable('users', { id: integer().primaryKey(), name: text().notNull(), bossId: integer() });
  const posts = sqliteTable('posts', {
    id: integer().primaryKey(), authorId: integer().notNull(), at: integer({ mode: 'timestamp' }).notNull(),
    meta: text({ mode: 'json' }).$type<{ color: string }>().notNull(),
  });
  const ofUsers = relations(users, ({ one, many }) => ({
    posts: many(posts), boss: one(users, { fields: [users.bossId], references: [users.id] }),
  }));
  const ofPosts = relations(posts, ({ one }) => ({ author: one(users, { fields: [posts.authorId], references: [users.id] }) }));
  export const db = drizzle(async () => ({ rows: [] }), { schema: { users, posts, ofUsers, ofPosts } });
  export type User = Row<typeof db, 'users'>;
  export type Post = Row<typeof db, 'posts'>;`;

const FORMAT = `
  import { impl_dto, impl_helper } from 'impl_dto.macro';
  import type { Post, User } from './db';
  export const plain = (user: User) => user.name;
  export const day = (at: Date) => at.toISOString();
  export const color = (meta: { color: string }) => meta.color;
  export const name = impl_helper((user: User) => user.name);
  export const byline = impl_helper((prefix: string, post: Post) => prefix + name(post.author));
  export const titled = impl_helper(({ post }: { post: Post }) => post.id);
  export const idOf = impl_helper((post: Post) => post.id);
  export function marked(user: User) { return user.name; }
  impl_helper(marked);
  export const all = { name, plain };
  export const Brief = impl_dto((user: User) => ({ name: user.name }));`;

const IMPORTS = `import { impl_dto, impl_helper, json, via } from 'impl_dto.macro';
  import { projection } from 'impl_dto.macro/drizzle';
  import _ from 'lodash';
  import { db, type Post, type User } from './db';
  import * as f from './format';
  import { Brief, name, plain as renamed } from './format';
`;

const dto = (fields, before = '') => `${before} const X = impl_dto((p: Post) => ({ ${fields} }));`;
const CASES = {
  'helpers of other files': dto(`a: name(p.author), b: f.byline('', p), c: via(p.author, f.all.name),
    d: [p.author].map(name), e: f.marked(p.author), f: f.titled({ post: p })`),
  'a helper as the declaration': 'const X = impl_dto(f.idOf);',
  'columns that go anywhere': dto('a: f.day(p.at), b: f.color(p.meta), c: json(p.meta), d: _.size(p.meta)'),
  'nested DTOs': dto('a: new Brief(p.author), b: new f.Brief.Option(p.author.boss)'),
  'X.from': dto('a: /*UNKNOWN_READS*/Brief.from(p.author)'),
  'a field that the fieldset leaves out': dto(
    "a: new Wide(p.author).select('id')",
    'const Wide = impl_dto((u: User) => ({ id: u.id, name: renamed(u) }));',
  ),
  'a function of another file': dto('a: /*UNKNOWN_READS*/renamed(p.author)'),
  "an object's function": dto('a: /*UNKNOWN_READS*/f.all.plain(p.author)'),
  'a function that is given to map': dto('a: /*UNKNOWN_READS*/[p.author].map(f.plain)'),
  'a library': dto("a: /*UNKNOWN_READS*/_.pick(p.author, 'id')"),
  'a call inside a helper': dto(
    'a: inner(1, p)',
    'const inner = impl_helper((n: number, post: Post) => n + /*UNKNOWN_READS*/f.plain(post.author));',
  ),
  'a call inside a nested DTO that is given a built object': dto(
    'a: new Wide({ user: p.author, meta: p.meta })',
    "const Wide = impl_dto((m: { user: User; meta: Post['meta'] }) => [f.color(m.meta), /*UNKNOWN_READS*/f.plain(m.user)]);",
  ),
  'a call inside a DTO that a helper returns': dto(
    'a: wrapped(p.author)',
    `const Wide = impl_dto((u: User) => /*UNKNOWN_READS*/f.plain(u));
    const wrapped = impl_helper((u: User) => new Wide(u));`,
  ),
  'a helper that calls itself on a relation': dto(
    'a: top(p.author)',
    'const top: (user: User) => string = impl_helper((user: User) => (user.boss ? top(/*UNKNOWN_READS*/user.boss) : user.name));',
  ),
  'a subclass of a DTO': dto('a: /*UNKNOWN_READS*/new Sub(p.author)', 'class Sub extends Brief {}'),
  'a relation inside json': dto('a: json(/*UNKNOWN_READS*/p.author.posts)'),
  'a relation that is sent whole': dto('/*WHOLE_OBJECT*/a: p.author'),
};

const ENVELOPE = `${IMPORTS}
  import { type Dto, type Serializer } from 'impl_dto.macro';
  export const Card = impl_dto((p: Post, viewer: User) => ({ at: p.at, by: new Brief(p.author), name: name(p.author), mine: p.authorId === viewer.id }));
  export const InHand = impl_dto((p: Post) => ({ by: Brief.from({ name: p.author.name }) }));
  const cards = projection(db, 'posts', Card);
  interface Feed { page: Awaited<ReturnType<typeof cards.findMany<{}, undefined>>>; first: Serializer<Dto<typeof Card>> | null }
  export const Envelope = impl_dto(({ page, first }: Feed) => ({ all: page, some: page.slice(0, 2), first }));
  export async function feed(viewer: User) {
    const page = await cards.findMany({}, { context: viewer, also: { id: true } });
    const first = await cards.findFirst({}, { context: viewer });
    return [
      new Envelope({ page, first }),
      json({ data: page.slice(0, 20), first, plain: page.toJSON(), next: page.model[20]?.id }),
      json({ stream: cards.stream({}, { by: 'id', context: viewer }), /*WHOLE_OBJECT*/rows: page.model }),
    ];
  }`;

const RETURNED = IMPORTS + dto('a: bossOf(p.author)?.name', "import { bossOf } from './returns';");
const PROJECTED = "\nexport const query = projection(db, 'posts', X);";
const cases = Object.entries(CASES).map(([title, code], index) => ({ title, code, file: `case${index}.ts` }));
const { findingsOf, typeErrorsOf, schemaOf } = checkedProject({
  'db.ts': DATABASE,
  'format.ts': FORMAT,
  'envelope.ts': ENVELOPE,
  'unprojected.ts': IMPORTS + dto('a: renamed(p.author), b: json(p.author)'),
  'returns.ts': `${IMPORTS} export const bossOf = impl_helper((user: User) => user.boss);`,
  'returned.ts': RETURNED + PROJECTED,
  'ping.ts': `${IMPORTS} import { pong } from './pong';
    export const ping: (user: User) => string = impl_helper((user: User) => pong(user)); ${dto('a: pong(p.author)')}${PROJECTED}`,
  'pong.ts': `${IMPORTS} import { ping } from './ping';
    export const pong: (user: User) => string = impl_helper((user: User) => (user.boss ? ping(user.boss) : user.name));`,
  'column.ts': IMPORTS + dto('a: p.meta') + PROJECTED,
  'shared.ts': IMPORTS + dto('a: renamed(p.author)') + 'export { X as Shared };',
  'route.ts': `${IMPORTS} import { Shared as X } from './shared';${PROJECTED}`,
  ...Object.fromEntries(cases.map(({ file, code }) => [file, IMPORTS + code + PROJECTED])),
});

function errorCodeOf(code) {
  const { query } = runFiles({ main: IMPORTS + code + PROJECTED, './db': DATABASE, './format': FORMAT });
  try {
    query.explain();
  } catch (error) {
    return error.code ?? error;
  }
}

test.each(cases)('it agrees with projection on $title', ({ code, file }) => {
  expect(typeErrorsOf(file)).toEqual([]);
  expect(errorCodeOf(code)).toBe(code.includes('/*') ? 'UNKNOWN_READS' : undefined);
  expect(marked(IMPORTS + code, findingsOf(file)).slice(IMPORTS.length)).toBe(code);
});

test("a DTO is reported in its own file, with the projection's place, and only if it is projected", () => {
  expect(['unprojected.ts', 'route.ts', 'format.ts'].flatMap((file) => findingsOf(file))).toEqual([]);
  expect(findingsOf('shared.ts')).toMatchObject([
    {
      cause: expect.stringMatching(
        /^projection would refuse X \(\S*route.ts:\d+:\d+\): the row at author is passed to renamed,/,
      ),
      fix: expect.stringMatching(/^Wrap renamed in impl_helper/),
    },
  ]);
});

test('a row that a helper returns is reported in the helper', () => {
  const found = findingsOf('returns.ts').map(({ code, node }) => [code, node.getText()]);
  expect(found).toEqual([['UNKNOWN_READS', 'user.boss']]);
});

test('helpers of two files that call each other on a relation are reported', () => {
  expect(findingsOf('ping.ts')).toMatchObject([{ cause: expect.stringContaining('its reads have no end') }]);
});

test('json(...) is advised for a JSON column, and not for a relation of a projected DTO', () => {
  const fixes = ['column.ts', cases.at(-1).file].map((file) => findingsOf(file)[0].fix);
  expect(fixes.map((fix) => fix.includes('json('))).toEqual([true, false]);
});

test("a projection's result, a slice and a stream pass, and its model does not", () => {
  expect(typeErrorsOf('envelope.ts')).toEqual([]);
  expect(marked(ENVELOPE, findingsOf('envelope.ts'))).toBe(ENVELOPE);
});

test("the schema refers to the DTO behind X.from and behind a projection's result", () => {
  const { document, warnings } = schemaOf('envelope.ts');
  const { Card, Envelope, InHand } = document.$defs;
  const card = { $ref: '#/$defs/Card' };
  expect(warnings).toEqual([]);
  expect(Card.properties).toMatchObject({ by: { $ref: '#/$defs/Brief' }, name: { type: 'string' } });
  expect(InHand.properties.by).toEqual({ $ref: '#/$defs/Brief' });
  expect(Envelope.properties).toEqual({
    all: { type: 'array', items: card },
    some: { type: 'array', items: card },
    first: { anyOf: [card, { type: 'null' }] },
  });
});
