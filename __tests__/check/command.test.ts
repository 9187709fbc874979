import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { projectOf } from '../schema/support';
import { ROOT } from '../support/build';

// The smallest library that will do, since each case loads it anew.
const compilerOptions = {
  lib: ['es5', 'es2015.iterable'],
  types: [],
  module: 'esnext',
  moduleResolution: 'bundler',
};
const dto = (field) => `import { impl_dto } from 'impl_dto.macro';
type Post = { title: string; author: { name: string } };
const Hidden = impl_dto((post: Post) => ({
\t${field}: post.${field},
}));
throw new Error('This file was run');
`;
const component = (field) =>
  `<template><p>Hi</p></template>\n<script setup lang="ts">\n${dto(field)}</script>`;
const COMPILED = "export const Card: import('impl_dto.macro').DtoClass<{ id: number }, { id: number }>;";

const folder = projectOf({
  'app/tsconfig.json': { compilerOptions },
  'app/src/safe.ts': dto('title'),
  'app/src/leaky.ts': `\ufeff${dto('author').replaceAll('\n', '\r\n')}`,
  'vite/tsconfig.json': { files: [], references: [{ path: './a.json' }, { path: './b.json' }] },
  'vite/a.json': { compilerOptions },
  'vite/b.json': { compilerOptions },
  'vite/dto.ts': dto('author'),
  'untyped/tsconfig.json': { compilerOptions: { ...compilerOptions, moduleResolution: 'classic' } },
  'untyped/dto.ts': `${dto('author')}const all = require('impl_dto.macro');\nall.impl_dto((row: Post) => row);`,
  'bad/tsconfig.json': { extends: './gone.json' },
  'bad/dto.ts': dto('title'),
  'broken/tsconfig.json': { compilerOptions },
  'broken/dto.ts': 'export const a = {;',
  'reach/app/tsconfig.json': { compilerOptions, include: ['src/**/*.ts'], exclude: ['src/old'] },
  'reach/app/src/main.ts': `import './Card.vue'; export * from '../../shared/barrel';
    declare const require: (name: string) => unknown; require('../../shared/required');`,
  'reach/app/src/Card.vue': component('author'),
  'reach/app/src/Routed.svelte': component('author'),
  'reach/app/src/plain.js': "const { impl_dto } = require('impl_dto.macro');\nimpl_dto((row) => row);",
  'reach/app/src/old/dto.js': "const { impl_dto } = require('impl_dto.macro');\nimpl_dto((row) => row);",
  'reach/shared/barrel.ts': "export const later = () => import('./outside');",
  'reach/shared/outside.ts': dto('author'),
  'reach/shared/required.ts': dto('author'),
  'skips/tsconfig.json': { compilerOptions, files: [] },
  'skips/built.d.ts': COMPILED,
  'skips/node_modules/kit/index.d.ts': COMPILED,
  'skips/own.ts': `import { Card } from './built';${dto('title')}`,
  'skips/installed.ts': `import { Card } from 'kit';${dto('title')}`,
  'skips/unparsed.ts': "import '../broken/cut';",
  'broken/cut.ts': `${dto('title')}const a = {;`,
  'skips/none.ts': 'export const a = 1;',
  'skips/bare.ts':
    "import { json } from 'impl_dto.macro'; export const send = (rows: object[]) => json(rows);",
});

const cli = (cwd, ...args) =>
  new Promise((resolve) => {
    const command = [join(ROOT, 'dist/cjs/tools/cli/index.js'), ...args];
    execFile(process.execPath, command, { cwd: join(folder, cwd) }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });

test("with no file it checks the nearest tsconfig's, and prints the place, the code, a frame and the fix", async () => {
  expect(await cli('app/src', 'check')).toEqual({
    status: 1,
    stderr: '',
    stdout: [
      'leaky.ts:4:2: WHOLE_OBJECT: author is written whole. It comes from `post.author`, which may hold more than { name: string; } says.',
      '  3 | const Hidden = impl_dto((post: Post) => ({',
      '> 4 | \tauthor: post.author,',
      '    | \t^^^^^^^^^^^^^^^^^^^',
      '  5 | }));',
      'Fix: Name the fields to send, in a literal or a nested DTO. To send it whole, wrap it in json(...).',
      '',
      '1 leak in 2 declarations.\n',
    ].join('\n'),
  });
});

test('with files it checks those alone', async () => {
  const expected = { status: 0, stderr: '', stdout: 'No leaks in 1 declaration.\n' };
  expect(await cli('.', 'check', 'app/src/safe.ts')).toEqual(expected);
});

const placesIn = ({ stdout }) => stdout.match(/^\S+:\d+:\d+: \w+/gm).sort();

test('it reads what is imported from outside the tsconfig, and the components and scripts that tsc passes over', async () => {
  const [all, named] = await Promise.all([
    cli('reach/app', 'check'),
    cli('reach/app', 'check', 'src/main.ts'),
  ]);
  const imported = [
    '../shared/outside.ts:4:2: WHOLE_OBJECT',
    '../shared/required.ts:4:2: WHOLE_OBJECT',
    'src/Card.vue:6:2: WHOLE_OBJECT',
  ];
  expect(placesIn(named)).toEqual(imported);
  expect(placesIn(all)).toEqual([
    ...imported,
    'src/Routed.svelte:6:2: WHOLE_OBJECT',
    'src/plain.js:2:19: UNKNOWN_VALUE',
  ]);
}, 120_000);

test.each([
  ['own.ts', 1, /NOT_CHECKED: Card .* from built.d.ts/],
  ['installed.ts', 0, /NOT_CHECKED: Card .* from node_modules.kit/],
  ['unparsed.ts', 1, /cut.ts:\d+:\d+: NOT_CHECKED: .* cannot parse it/],
])('it names what it has to skip in %s', async (file, status, message) => {
  const result = await cli('skips', 'check', file);
  expect(result).toEqual({ status, stderr: '', stdout: expect.stringMatching(message) });
  expect(result.stdout).toMatch(/\n1 not checked\. .* that could be read\.\n$/);
});

test('it fails if it finds no declaration', async () => {
  const stderr = expect.stringMatching(/^error: NO_DECLARATION: /);
  expect(await cli('skips', 'check', 'none.ts')).toEqual({ status: 1, stdout: '', stderr });
});

test('--strict reports a bare json(rows)', async () => {
  const runs = await Promise.all(
    [[], ['--strict']].map((flags) => cli('skips', 'check', 'bare.ts', ...flags)),
  );
  expect(runs.map(({ status }) => status)).toEqual([0, 1]);
});

test('it follows references, and checks a file once', async () => {
  expect((await cli('vite', 'check')).stdout).toMatch(/\n1 leak in 1 declaration/);
});

test("it finds declarations where the package's types are not found", async () => {
  expect((await cli('untyped', 'check')).stdout).toMatch(/\n2 leaks in 2 declarations/);
});

test.each([
  ['NO_FILE', 'gone.ts'],
  ['BAD_TSCONFIG', 'bad/dto.ts'],
  ['BAD_SOURCE', 'broken/dto.ts'],
])('%s is as for schema', async (code, file) => {
  const [check, schema] = await Promise.all(['check', 'schema'].map((command) => cli('.', command, file)));
  expect(check).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(`error: ${code}: `) });
  expect(check).toEqual(schema);
});

test('with no file and no tsconfig it says what to do', async () => {
  expect((await cli('.', 'check')).stderr).toMatch(/^error: NO_FILE: .*\nFix: Name the files/);
});
