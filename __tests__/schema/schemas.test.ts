// One TypeScript program serves every case here. `npm run fixtures` rewrites the snapshots.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateSchema } from '../../dist/cjs/tools/schema';
import { loadProjects } from '../../dist/cjs/tools/typescript/project';
import { ROOT, run } from '../support/build';
import { errorOf } from '../support/outputs';
import { blocksOf } from '../support/samples';
import { alterationsOf, projectOf, validatorOf } from './support';

const FIXTURES = join(ROOT, '__fixtures__');
const read = (path) => readFileSync(join(FIXTURES, path), 'utf8');
const DTO_FIXTURES = readdirSync(join(FIXTURES, 'dto'));
const SCHEMA_FIXTURES = readdirSync(join(FIXTURES, 'schema')).flatMap(
  (name) => /(.*)\.ts$/.exec(name)?.[1] ?? [],
);

const codeIn = (language) =>
  blocksOf('docs/schema.md').flatMap((block) => (block.language === language ? block.code : []));
const IMPORT = "import { impl_dto } from 'impl_dto.macro';\n";
const CASES = {
  'open.ts': `
    import type { Gone } from './gone';
    interface Row { a: any; b: unknown; c: object; d: Record<string, unknown>; e: { f: any[] }; g: Gone }
    export const Open = impl_dto(({ a, b, c, d, e, g }: Row) => ({ a, b, c, d, e, g }));`,
  'covered.ts': `
    import type { Fields } from 'impl_dto.macro';
    export const Covered = impl_dto((row: any): Fields<{ id: number }> => ({ id: row.id }));`,
  'stream.ts': `
    const Id = impl_dto((id: number) => id);
    export const Feed = impl_dto((ids: number[]) => ({ ids: new Id.Stream(ids) }));`,
  'a/user.ts': 'export const User = impl_dto((id: number) => ({ id }));',
  'b/user.ts': 'export const User = impl_dto((name: string) => ({ name }));',
  'nests-other.ts': `
    import { User as Other } from './b/user';
    export const User = impl_dto((name: string) => ({ other: new Other(name) }));`,
  'index.ts': `
    export * from './a/user';
    export { User as Account } from './a/user';
    export { User as NamedUser } from './b/user';`,
  'by-path.ts': `
    import * as b from '@/b/user';
    export const Team = impl_dto((row: GlobalRow) => ({ lead: new b.User(row.lead), since: row.since }));`,
  'globals.d.ts': 'declare global { interface GlobalRow { lead: string; since: Date } }',
  'order-line.ts': 'export default impl_dto((id: number) => id);',
  'subclass.ts': 'export class Price extends impl_dto((cents: bigint) => cents) {}',
  'script.js':
    '/** @param {{ at: Date }} row */\nconst toStamp = (row) => row.at;\nexport const Stamp = impl_dto(toStamp);',
  'library.d.ts': "export const Published: import('impl_dto.macro').DtoClass<number, { id: number }>;",
  'uses-library.ts': `
    import { Published } from './library';
    export const Mine = impl_dto((id: number) => [new Published(id)]);`,
  'odd-names.ts': `
    export const Größe$ = impl_dto((size: number) => ({ ['__proto__']: size }));
    export const Box = impl_dto((size: number) => new Größe$(size));`,
  'same-as-type.ts': `
    interface Tree { children: Tree[] }
    export const Tree = impl_dto((tree: Tree) => ({ root: tree }));`,
  'met-first.ts': "export const Early = impl_dto((row: { y: 'z' | 'b' }) => row.y);",
  'met-later.ts': "export const Late = impl_dto((row: { y: Record<'b' | 'z', 'b' | 'z'> }) => row.y);",
  'entities.ts': `
    ${Array.from({ length: 150 }, (_, n) => `interface E${n} { up: E${n >> 1} | null; next: E${(n + 1) % 150}[] }`).join('\n')}
    export const Graph = impl_dto((entity: E0) => ({ entity }));`,
  'dialect.ts': `
    interface Row {
      text: string | null; tag: 'a' | null; either: number | string | null; nothing: null;
      pair: [number, string]; none: []; bytes: Uint8Array;
    }
    const Id = impl_dto((id: number) => id);
    export const Dialect = impl_dto((row: Row) => ({
      ...row,
      option: new Id.Option(1),
      /** A note. */
      noted: new Id(1),
    }));`,
  'whole.ts': `
    import { json } from 'impl_dto.macro';
    interface Tree { children: Tree[] }
    interface Row {
      /** The settings. */
      meta: { at: Date; size: bigint }; tree: Tree; note?: Date; ids: number[];
    }
    const Id = impl_dto((id: number) => ({ id }));
    export const Bare = impl_dto((row: Row) => ({ meta: row.meta, tree: row.tree, note: row.note ?? null, page: { data: new Id.Vec(row.ids) } }));
    export const Whole = impl_dto((row: Row) => ({ meta: json(row.meta), tree: json(row.tree), note: json(row.note), page: json({ data: new Id.Vec(row.ids) }) }));`,
  'none.ts': 'const Hidden = impl_dto((id: number) => id);\nexport const limit = 1;',
  'circular.ts': `
    interface Post { replies: Post[] }
    export const Fine = impl_dto((id: number) => id);
    export const Thread = impl_dto((post: Post) => ({ replies: new Thread.Vec(post.replies) }));`,
  'endless.ts': `
    interface Nest<Item> { item: Item; deeper: Nest<Item[]> }
    export const Endless = impl_dto((nest: Nest<number>) => ({ nest }));`,
};

const sources = Object.fromEntries([
  ...Object.entries(CASES).map(([name, text]) => [name, IMPORT + text]),
  ...SCHEMA_FIXTURES.map((name) => [`schema/${name}.ts`, read(`schema/${name}.ts`)]),
  ...DTO_FIXTURES.flatMap((name) => [
    ...['input', 'run'].map((file) => [`${name}/${file}.ts`, read(`dto/${name}/${file}.ts`)]),
    [
      `${name}/actual.ts`,
      `${IMPORT}import { actual } from './run';\nexport const Actual = impl_dto(() => actual);`,
    ],
  ]),
  ...codeIn('ts').map((code, index) => [`docs${index}.ts`, code]),
]);
const compilerOptions = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  types: ['node'],
  module: 'esnext',
  moduleResolution: 'bundler',
  paths: { '@/*': ['./*'] },
};
const folder = projectOf({
  ...sources,
  'tsconfig.json': { compilerOptions },
  'package.json': { name: 'shop', version: '1.2.3' },
});
const [project] = loadProjects(Object.keys(sources).map((name) => join(folder, name)));

const fileOf = (name) => project.program.getSourceFile(join(folder, name));
const generate = (names, options) =>
  generateSchema([{ ...project, files: [names].flat().map(fileOf) }], options);
const defsOf = (names) => generate(names).document.$defs;
const accepted = (validate, candidates) => candidates.filter((data) => validate(data).length === 0);

test.each(DTO_FIXTURES)('the schema of the fixture %s accepts its output and nothing altered', (name) => {
  const validate = validatorOf(generate(`${name}/actual.ts`).document, '/$defs/Actual');
  const output = JSON.parse(read(`dto/${name}/result.json`));
  expect(validate(output)).toEqual([]);
  expect(accepted(validate, alterationsOf(output))).toEqual([]);
});

describe.each(SCHEMA_FIXTURES)('%s', (name) => {
  const file = `schema/${name}.ts`;

  test('is well typed, and gives its snapshot', () => {
    expect(
      project.program.getSemanticDiagnostics(fileOf(file)).map(({ messageText }) => messageText),
    ).toEqual([]);
    const { document, warnings } = generate(file);
    const text = `${JSON.stringify(document, null, 2)}\n`;
    if (process.env.UPDATE_FIXTURES) writeFileSync(join(FIXTURES, `schema/${name}.json`), text);
    expect(text).toBe(read(`schema/${name}.json`));
    expect(warnings).toEqual([]);
  });

  test.each(Object.entries(run(read(file)).samples))('Ajv accepts what %s writes', async (dto, wrappers) => {
    const validate = validatorOf(generate(file).document, `/$defs/${dto}`);
    for (const wrapper of wrappers) {
      const output = JSON.parse(`${await wrapper.resolve()}`);
      expect(validate(output)).toEqual([]);
      // A row that is passed on whole may hold more than its type says.
      if (name !== 'rows') expect(accepted(validate, alterationsOf(output))).toEqual([]);
    }
  });
});

test.each([
  ['a missing field', { id: undefined }],
  ['a bigint as a number', { id: 1 }],
  ['a bigint with a fraction', { id: '1.5' }],
  ['a date with no time', { created: '1970-01-01' }],
  ['bytes that are not base64', { avatar: '-_8' }],
  ['a value outside an enum', { role: 'Admin' }],
  ['a number outside an enum', { level: 3 }],
  ['null for an optional field', { note: null }],
])('Ajv refuses %s', async (_name, change) => {
  const [wrapper] = run(read('schema/values.ts')).samples.Scalars;
  const validate = validatorOf(generate('schema/values.ts').document, '/$defs/Scalars');
  expect(validate({ ...(await wrapper.resolve()).toJSON(), ...change })).toHaveLength(1);
});

test('json(value) has the schema of its value, with null for one that is absent', () => {
  const { Bare, Whole } = defsOf('whole.ts');
  expect(Whole).toEqual(Bare);
  expect(Whole.properties.meta).toMatchObject({
    description: 'The settings.',
    properties: { at: { format: 'date-time' } },
  });
});

test('the samples of the manual give the schemas shown', () => {
  const shown = [generate('docs0.ts').document, generate('docs1.ts').document.$defs.Contact.properties.email];
  expect(shown).toEqual(codeIn('json').map((code) => JSON.parse(code)));
});

describe('a type that says nothing', () => {
  test('gives an open schema, and a warning that names the field', () => {
    const { document, warnings } = generate('open.ts');
    expect(document.$defs.Open.properties.a).toEqual({});
    expect(document.$defs.Open.required).toEqual(['d', 'e']);
    expect(warnings.map((warning) => /open\.ts:5:18: (.*), so/.exec(warning)[1])).toEqual([
      'Open.a has the type any',
      'Open.b has the type unknown',
      'Open.c has the type object',
      'Open.d.* has the type unknown',
      'Open.e.f[] has the type any',
      expect.stringMatching(/^Open.g has the type any because TypeScript finds no types for '.\/gone'/),
    ]);
  });

  test('is no matter under a contract', () => {
    const { document, warnings } = generate('covered.ts');
    expect([document.$defs.Covered.properties, warnings]).toEqual([{ id: { type: 'number' } }, []]);
  });
});

test('a Stream as a field, which fails at run time, is warned of', () => {
  expect(generate('stream.ts').warnings).toEqual([expect.stringContaining('Feed.ids is a stream')]);
});

describe('finding DTOs', () => {
  test('a re-export may rename one, and a second name refers to the first', () => {
    const defs = defsOf(['index.ts', 'a/user.ts']);
    expect(Object.keys(defs)).toEqual(['Account', 'NamedUser', 'User']);
    expect(defs.Account).toEqual({ $ref: '#/$defs/User' });
  });

  test('the paths and the globals of tsconfig.json apply, and a nested DTO comes along', () => {
    const { Team, User } = defsOf('by-path.ts');
    expect(Team.properties).toEqual({
      lead: { $ref: '#/$defs/User' },
      since: { type: 'string', format: 'date-time' },
    });
    expect(User.required).toEqual(['name']);
  });

  test.each([
    ['a default export, named after its file', 'order-line.ts', { OrderLine: { type: 'number' } }],
    ['a subclass', 'subclass.ts', { Price: { type: 'string', pattern: '^-?[0-9]+$' } }],
    ['JavaScript with JSDoc types', 'script.js', { Stamp: { type: 'string', format: 'date-time' } }],
    [
      "a library's DTO, known by its declaration file",
      'uses-library.ts',
      {
        Mine: { type: 'array', items: { $ref: '#/$defs/Published' } },
        Published: { type: 'object', properties: { id: { type: 'number' } }, required: ['id'] },
      },
    ],
  ])('%s', (_name, file, expected) => expect(defsOf(file)).toEqual(expected));

  test('a name is escaped in a reference, and a key stays a key', () => {
    const { document } = generate('odd-names.ts');
    expect(document.$defs.Box).toEqual({ $ref: '#/$defs/Gr%C3%B6%C3%9Fe%24' });
    expect(Object.keys(document.$defs.Größe$.properties)).toEqual(['__proto__']);
  });

  test('a recursive type gives up its name to a DTO', () => {
    expect(defsOf('same-as-type.ts').Tree.properties.root).toEqual({ $ref: '#/$defs/Tree2' });
  });
});

test('the order of keys and of choices does not depend on what the checker met first', () => {
  const { properties } = defsOf(['met-first.ts', 'met-later.ts']).Late;
  expect([Object.keys(properties), properties.b.enum]).toEqual([
    ['b', 'z'],
    ['b', 'z'],
  ]);
});

test('a large graph of entities that refer to each other is described', () => {
  const validate = validatorOf(generate('entities.ts').document, '/$defs/Graph');
  const withChild = (child) => ({ entity: { up: null, next: [child] } });
  expect(validate(withChild({ up: null, next: [] }))).toEqual([]);
  expect(validate(withChild({ up: 1, next: [] }))).not.toEqual([]);
});

test('an OpenAPI document holds the same schemas as components', () => {
  const schemas = JSON.stringify(defsOf('schema/nesting.ts')).replaceAll('#/$defs/', '#/components/schemas/');
  expect(generate('schema/nesting.ts', { isOpenApi: true }).document).toEqual({
    openapi: '3.1.0',
    info: { title: 'shop', version: '1.2.3' },
    paths: {},
    components: { schemas: JSON.parse(schemas) },
  });
});

describe('OpenAPI 3.0', () => {
  const in30 = (file) => generate(file, { isOpenApi: true, openApiVersion: '3.0' }).document;

  test.each(SCHEMA_FIXTURES)('accepts what %s writes, and nothing altered', async (name) => {
    const document = in30(`schema/${name}.ts`);
    for (const [dto, wrappers] of Object.entries(run(read(`schema/${name}.ts`)).samples)) {
      const validate = validatorOf(document, `/components/schemas/${dto}`);
      for (const wrapper of wrappers) {
        const output = JSON.parse(`${await wrapper.resolve()}`);
        expect(validate(output)).toEqual([]);
        if (name !== 'rows') expect(accepted(validate, alterationsOf(output))).toEqual([]);
      }
    }
  });

  test('says in its own words what it has no keyword for', () => {
    const { openapi, components } = in30('dialect.ts');
    const id = { $ref: '#/components/schemas/Id' };
    const onlyNull = { type: 'object', nullable: true, enum: [null] };
    expect(openapi).toBe('3.0.3');
    expect(components.schemas.Dialect.properties).toEqual({
      text: { type: 'string', nullable: true },
      tag: { type: 'string', nullable: true, enum: ['a', null] },
      either: { anyOf: [{ type: 'number', nullable: true }, { type: 'string' }] },
      nothing: onlyNull,
      pair: {
        type: 'array',
        minItems: 2,
        maxItems: 2,
        items: { anyOf: [{ type: 'number' }, { type: 'string' }] },
      },
      none: { type: 'array', maxItems: 0, items: {} },
      bytes: { type: 'string', format: 'byte', pattern: expect.any(String) },
      option: { anyOf: [id, onlyNull] },
      noted: { description: 'A note.', allOf: [id] },
    });
  });
});

test.each([
  ['DUPLICATE_NAME', ['a/user.ts', 'b/user.ts'], /named User: at .*a\/user.ts:2:14 and at .*b\/user.ts:2:14/],
  ['DUPLICATE_NAME', 'nests-other.ts', /nests-other.ts:4:18 and at .*b\/user.ts/],
  ['NO_DTO', ['a/user.ts', 'none.ts'], /none.ts exports no DTO.\nFix: Export one/],
  ['UNTYPED_DTO', 'circular.ts', /type of Thread.*\nFix: .*Fields<Contract>/],
  ['ENDLESS_TYPE', 'endless.ts', /a field of Endless/],
  ['BAD_NAME', 'odd-names.ts', /OpenAPI does not allow the name Größe\$/],
])('%s is reported for %s', (code, files, message) => {
  const error = errorOf(() => generate(files, { isOpenApi: true }));
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
});
