import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { schemaCommand } from '../../dist/cjs/tools/cli/schema';
import { checkFile, writeFile } from '../../dist/cjs/tools/schema/out-file';
import { errorOf } from '../support/outputs';
import { projectOf } from './support';

// The smallest library that will do, since each case loads it anew.
const compilerOptions = {
  lib: ['es5', 'es2015.iterable'],
  types: [],
  module: 'esnext',
  moduleResolution: 'bundler',
};
const dto = (name) => `
  import { impl_dto } from 'impl_dto.macro';
  import type { Row } from '@row';
  export const ${name} = impl_dto((row: Row) => row.value);
  throw new Error('This file was run');`;
const renamed = (name, fn) => `import { impl_dto } from 'impl_dto.macro';
  import { nameOf, type Row } from './row';
  export const ${name} = impl_dto(${fn});`;
const paths = { '@row': ['./row.ts'] };

const folder = projectOf({
  'lax/tsconfig.json': {
    compilerOptions: { ...compilerOptions, paths, strict: false, optionOfTomorrow: true },
  },
  'lax/row.ts': 'export interface Row { value: string | null }',
  'lax/dto.ts': dto('Lax'),
  'lax/broken.ts': 'export const a = {;',
  'lax/notes.txt': 'text',
  'lax/lost.ts': "import { dto } from 'not-installed';\nexport const Lost = dto();",
  'vite/tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
  'vite/tsconfig.app.json': { compilerOptions: { ...compilerOptions, paths } },
  'vite/row.ts': 'export interface Row { value: number }',
  'vite/dto.ts': dto('Referenced'),
  'renamed/tsconfig.json': {
    compilerOptions: { ...compilerOptions, strict: true, noUnusedParameters: true },
  },
  'renamed/row.ts': `export interface Row { title: string }
    export const nameOf = (row: Row) => row.name;
    export const unrelated: number = '';`,
  'renamed/direct.ts': renamed('Direct', '(row: Row) => ({ name: row.name })'),
  'renamed/nested.ts': `import { Direct } from './direct';${renamed('Nested', '(row: Row) => ({ row: new Direct(row) })')}`,
  'renamed/helped.ts': renamed('Helped', '(row: Row) => ({ name: nameOf(row) })'),
  'renamed/moved.ts': renamed('Moved', '(row: Row) => ({ title: row.title })').replace('./row', './gone'),
  'renamed/sound.ts': renamed('Sound', '(row: Row, unused: void) => ({ title: row.title })'),
  'lax/nullable.ts': dto('Nullable').replace('row.value', 'row.value.length'),
  'bad/tsconfig.json': { extends: './gone.json' },
  'bad/dto.ts': dto('Bad'),
});
const at = (name) => join(folder, name);
const read = (name) => readFileSync(at(name), 'utf8');

test('each file is read under its own tsconfig.json, with null kept, and is not run', () => {
  schemaCommand([at('vite/dto.ts'), at('lax/dto.ts'), at('lax/dto.ts')], {
    out: at('new/folder/schema.json'),
  });
  expect(JSON.parse(read('new/folder/schema.json')).$defs).toEqual({
    Lax: { type: ['string', 'null'] },
    Referenced: { type: 'number' },
  });
});

test.each([
  ['lax/gone.ts', /^NO_FILE: .*gone.ts does not exist/],
  ['lax/dto.ts/below.ts', /^NO_FILE: .*below.ts does not exist/],
  ['lax', /^NO_FILE: .*lax is not a file/],
  ['lax/notes.txt', /^BAD_SOURCE: .*notes.txt cannot be read as TypeScript/],
  ['lax/broken.ts', /^BAD_SOURCE: .*broken.ts:1:19: /],
  ['lax/lost.ts', /^NO_DTO: .*\nFix: TypeScript cannot find 'not-installed'/],
  ['renamed/direct.ts', /^TYPE_ERROR: .*direct.ts:3:\d+: Property 'name' does not exist/],
  ['renamed/nested.ts', /^TYPE_ERROR: .*direct.ts:3:\d+: Property 'name'/],
  ['renamed/helped.ts', /^TYPE_ERROR: .*row.ts:2:\d+: Property 'name'.*\n.*schema of Helped/],
  ['renamed/moved.ts', /^TYPE_ERROR: .*moved.ts:2:\d+: Cannot find module '.\/gone'/],
  ['bad/dto.ts', /^BAD_TSCONFIG: .*tsconfig.json: .*gone.json/],
])('%s is refused, and the --out file stays as it was', (file, message) => {
  writeFileSync(at('kept.json'), 'kept');
  expect(() => schemaCommand([at(file)], { out: at('kept.json') })).toThrow(message);
  expect(read('kept.json')).toBe('kept');
});

test('an error elsewhere, an unused parameter, and a null that the project does not check are ignored', () => {
  schemaCommand([at('renamed/sound.ts'), at('lax/nullable.ts')], { out: at('sound.json') });
  expect(Object.keys(JSON.parse(read('sound.json')).$defs)).toEqual(['Nullable', 'Sound']);
});

test('--check needs --out', () => {
  expect(() => schemaCommand([at('lax/dto.ts')], { check: true })).toThrow('Add --out FILE');
});

describe('the --out file', () => {
  const document = { a: [1], b: 2 };

  test('may be laid out by a formatter, and is then left alone', () => {
    const formatted = '\uFEFF{ "a": [1],\r\n"b": 2 }';
    writeFileSync(at('formatted.json'), formatted);
    checkFile(at('formatted.json'), document);
    writeFile(at('formatted.json'), document);
    expect(read('formatted.json')).toBe(formatted);
  });

  test.each(['{"a":[1],"b":3}', '{"a":[1]', ''])('fails the check, unchanged, if it holds %j', (text) => {
    writeFileSync(at('stale.json'), text);
    expect(() => checkFile(at('stale.json'), document)).toThrow(/OUT_OF_DATE: .*stale.json is out of date/);
    expect(read('stale.json')).toBe(text);
  });

  test('fails the check if it is missing', () => {
    expect(() => checkFile(at('gone.json'), document)).toThrow(/OUT_OF_DATE: .*gone.json does not exist/);
  });

  test('is written through a link', () => {
    writeFileSync(at('target.json'), '');
    symlinkSync(at('target.json'), at('link.json'));
    writeFile(at('link.json'), document);
    expect([lstatSync(at('link.json')).isSymbolicLink(), JSON.parse(read('target.json'))]).toEqual([
      true,
      document,
    ]);
  });

  test.each(['lax/dto.ts', 'lax', 'lax/dto.ts/below.json'])('cannot be %s', (name) => {
    const before = [readdirSync(folder), read('lax/dto.ts')];
    expect(errorOf(() => writeFile(at(name), document)).code).toBe('BAD_OUT_FILE');
    expect([readdirSync(folder), read('lax/dto.ts')]).toEqual(before);
  });
});
