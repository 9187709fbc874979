// What the rule has beyond the findings, which `toolchains/check.test.ts` compares with the command's.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { projectOf } from '../schema/support';
import { ROOT } from '../support/build';
import { TSCONFIG } from './cases';

const SPREAD = `import { impl_dto, json } from 'impl_dto.macro';
type User = { id: number; password: string };
export const Card = impl_dto((post: { author: User }) => ({ ...post.author }));
export const send = (users: User[]) => json(users);`;

const folder = projectOf({
  'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, lib: ['es2022'], types: [] } },
  'eslint.config.cjs': `module.exports = [{
    files: ['*.ts'],
    languageOptions: {
      parser: require(${JSON.stringify(require.resolve('typescript-eslint'))}).parser,
      parserOptions: { projectService: true },
    },
    plugins: { dto: require('impl_dto.macro/eslint') },
    rules: { 'dto/no-leak': ['error', { strict: true }] },
  }];`,
  'spread.ts': SPREAD,
  'format.ts': 'export const nameOf = (user: { name: string }) => user.name;',
  'dto.ts': `import { impl_dto } from 'impl_dto.macro';
import { nameOf } from './format';
export const Name = impl_dto((user: { name: string }) => nameOf(user));`,
  'route.ts': `import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
    import { drizzle } from 'drizzle-orm/sqlite-proxy';
    import { projection } from 'impl_dto.macro/drizzle';
    import { Name } from './dto';
    const users = sqliteTable('users', { name: text().notNull() });
    projection(drizzle(async () => ({ rows: [] }), { schema: { users } }), 'users', Name);`,
});

const run = (script, ...args) =>
  spawnSync(process.execPath, [join(ROOT, script), ...args], { cwd: folder, encoding: 'utf8' });

let refused, spread;
beforeAll(() => {
  const flags = ['--format', 'json', '--fix-dry-run'];
  [refused, spread] = JSON.parse(
    run('node_modules/eslint/bin/eslint.js', ...flags, 'dto.ts', 'spread.ts').stdout,
  );
}, 120_000);

test('the list of fields is a suggestion, which --fix leaves alone', () => {
  const [start, end] = spread.messages[0].suggestions[0].fix.range;
  expect([SPREAD.slice(start, end), spread.messages[0].suggestions[0].fix.text, spread.output]).toEqual([
    '...post.author',
    'id: post.author.id, password: post.author.password',
    undefined,
  ]);
});

test('strict reports a bare json(rows)', () => {
  expect(spread.messages[1]).toMatchObject({ line: 4, messageId: 'WHOLE_OBJECT' });
});

test('the rule and the command report a refusal at the same call, though another file has the projection', () => {
  expect(refused.messages).toMatchObject([{ line: 3, column: 58, messageId: 'UNKNOWN_READS' }]);
  const { status, stdout } = run('dist/cjs/tools/cli/index.js', 'check', 'dto.ts');
  expect(stdout).toMatch(/^dto.ts:3:58: UNKNOWN_READS: [^]*\n1 place where projection would refuse a DTO\./);
  expect(status).toBe(1);
}, 120_000);
