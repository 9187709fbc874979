// Projects as people lay them out, and files as people save them.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadProjects, loadProjectsAround } from '../../dist/cjs/tools/typescript/project';
import { readSource } from '../../dist/cjs/tools/cli/read-source';
import { generateSchema } from '../../dist/cjs/tools/schema';
import { checkFile } from '../../dist/cjs/tools/schema/out-file';
import { projectOf } from './support';

// The smallest library that will do, since each case loads it anew.
const small = { lib: ['es5', 'es2015.iterable'], types: [], module: 'esnext', moduleResolution: 'bundler' };
const configOf = (options, rest) => ({ compilerOptions: { ...small, ...options }, ...rest });
const library = (options, rest) =>
  configOf({ composite: true, rootDir: 'src', outDir: 'dist', ...options }, rest);

const dtoOf = (from) => `import { impl_dto } from 'impl_dto.macro';
import type { Row } from '${from}';
export const Dto = impl_dto((row: Row) => ({ value: row.value }));`;

const ROW = "export interface Row {\n  /**\n   * Größe\n   * in cm\n   */\n  value: 'é';\n}\n";
const utf16 = (text) => Buffer.from(text, 'utf16le');
const READ = {
  mark: Buffer.from(`\uFEFF${ROW}`),
  utf16le: utf16(`\uFEFF${ROW}`),
  utf16be: utf16(`\uFEFF${ROW}`).swap16(),
  crlf: Buffer.from(ROW.replaceAll('\n', '\r\n')),
  cr: Buffer.from(ROW.replaceAll('\n', '\r')),
};
const REFUSED = {
  latin1: Buffer.from(ROW, 'latin1'),
  unmarked: utf16(ROW),
  utf32: Buffer.from(new Uint32Array([...`\uFEFF${ROW}`].map((letter) => letter.codePointAt(0))).buffer),
};
const savedAs = (variants) =>
  Object.entries(variants).flatMap(([name, bytes]) => [
    [`saved/${name}.ts`, bytes],
    [`saved/${name}-dto.ts`, dtoOf(`./${name}`)],
  ]);

const folder = projectOf({
  'app/tsconfig.json': configOf({}, { references: [{ path: '../unbuilt' }, { path: '../stale' }] }),
  'app/unbuilt.ts': dtoOf('unbuilt'),
  'app/stale.ts': dtoOf('stale'),
  'unbuilt/package.json': { name: 'unbuilt', exports: { types: './dist/index.d.ts' } },
  'unbuilt/tsconfig.json': library({ paths: { '@/*': ['./src/*'] } }, { references: [{ path: '../stale' }] }),
  'unbuilt/src/index.ts': "import type { Own } from '@/own'; export interface Row { value: Own }",
  'unbuilt/src/own.ts': "import type { Row } from 'stale'; export type Own = Row['value'] | Ambient;",
  'unbuilt/src/ambient.d.ts': "type Ambient = 'ambient';",
  'stale/package.json': { name: 'stale', types: 'dist/index.d.ts' },
  'stale/tsconfig.json': library(),
  'stale/src/index.ts': "export interface Row { value: 'new' }",
  'stale/dist/index.d.ts': "export interface Row { value: 'old' }",

  'script/jsconfig.json': { compilerOptions: { types: [], paths: { '~/*': ['./*'] } } },
  'script/row.js': '/** @typedef {{ value: Set<number> }} Row */\nexport {};',
  'script/dto.js': `import { impl_dto } from 'impl_dto.macro';
    /** @param {import('~/row').Row} row */
    const toDto = (row) => ({ value: row.value });
    export const Dto = impl_dto(toDto);`,

  'saved/tsconfig.json': utf16(`\uFEFF${JSON.stringify(configOf())}`),
  'saved/package.json': utf16('\uFEFF{ "name": "größe" }'),
  ...Object.fromEntries(savedAs(READ)),
  ...Object.fromEntries(savedAs({ latin1: REFUSED.latin1 })),
  'wide/tsconfig.json': configOf({}, { files: [] }),
  ...Object.fromEntries(savedAs(REFUSED).map(([name, bytes]) => [name.replace('saved', 'wide'), bytes])),
  'saved/node_modules/old/index.d.ts': REFUSED.latin1,
  'saved/library-dto.ts': dtoOf('old'),
  'saved/schema.json': utf16('\uFEFF{ "a": "é" }'),
  'paths/tsconfig.json': Buffer.from(JSON.stringify(configOf({ baseUrl: 'größe' })), 'latin1'),
  'paths/dto.ts': dtoOf('row'),
});
const at = (name) => join(folder, name);
for (const name of ['unbuilt', 'stale']) symlinkSync(at(name), at(`node_modules/${name}`), 'junction');

const generate = (name, options) => generateSchema(loadProjects([at(name)]), options);

test.each([
  ['a referenced project that is stale', 'app/stale.ts', { type: 'string', const: 'new' }],
  [
    'one that is unbuilt, with its own paths and globals',
    'app/unbuilt.ts',
    { type: 'string', enum: ['ambient', 'new'] },
  ],
  ['a jsconfig.json', 'script/dto.js', { type: 'array', items: { type: 'number' } }],
])('the source is read in %s', (_name, file, expected) => {
  const { document, warnings } = generate(file);
  expect([document.$defs.Dto.properties.value, warnings]).toEqual([expected, []]);
});

test("with no file named, a jsconfig.json's files are loaded", () => {
  const [{ files }] = loadProjectsAround(at('script'));
  expect(files.map(({ fileName }) => fileName)).toEqual([at('script/dto.js'), at('script/row.js')]);
});

test.each(Object.keys(READ))('a file saved as %s is read right, beside one that is not imported', (name) => {
  const { info, components } = generate(`saved/${name}-dto.ts`, { isOpenApi: true }).document;
  expect(components.schemas.Dto.properties.value).toEqual({
    description: 'Größe\nin cm',
    type: 'string',
    const: 'é',
  });
  expect(info.title).toBe('größe');
  expect(readSource(at(`saved/${name}.ts`)).replace(/\r\n?/g, '\n')).toBe(ROW);
});

test.each(Object.keys(REFUSED))('a file saved as %s is refused, named or imported', (name) => {
  const message = `is not UTF-8 text${name === 'latin1' ? ', at line 3' : ''}.`;
  for (const file of [`wide/${name}.ts`, `wide/${name}-dto.ts`])
    expect(() => loadProjects([at(file)])).toThrow(`${name}.ts ${message}\nFix: Save it as UTF-8.`);
  expect(() => readSource(at(`wide/${name}.ts`))).toThrow(message);
});

test("a library's misread text is warned of, and a config's is refused", () => {
  expect(generate('saved/library-dto.ts').warnings).toEqual([
    expect.stringContaining('old/index.d.ts is not UTF-8'),
  ]);
  expect(() => generate('paths/dto.ts')).toThrow(/^BAD_TSCONFIG: .*tsconfig.json is not UTF-8 text/);
});

test('--check reads a file that PowerShell wrote', () => {
  expect(() => checkFile(at('saved/schema.json'), { a: 'é' })).not.toThrow();
});
