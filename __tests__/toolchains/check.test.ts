// The check command and the ESLint rule of the packed package, under each compiler.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { LEAKING, PASSING, PRELUDE, SHARED, TSCONFIG } from '../check/cases';
import { ROOT } from '../support/build';
import { blocksOf, testThatSamplesWereTaken } from '../support/samples';
import { emptyProject, npmInstall, TARBALL } from './support/hosts';

const LOCK = readFileSync(join(ROOT, 'package-lock.json'), 'utf8');
const locked = (name) => `${name}@${JSON.parse(LOCK).packages[`node_modules/${name}`].version}`;

const sources = [...Object.values(PASSING), ...Object.values(LEAKING)].map((code, index) => [
  `case${index}.ts`,
  PRELUDE + code,
]);

/** Where the marks in the cases say that findings stand. */
const EXPECTED = sources
  .flatMap(([name, text]) =>
    text
      .split('\n')
      .flatMap((line, row) =>
        [...line.matchAll(/\/\*([A-Z_]+)\*\/(?=((?:\/\*[A-Z_]+\*\/)*))/g)].map(
          ({ 0: mark, 1: code, 2: others, index }) =>
            `${name}:${row + 1}:${index + mark.length + others.length + 1}: ${code}`,
        ),
      ),
  )
  .sort();

async function projectWith(...packages) {
  const files = { 'package.json': {}, 'package-lock.json': LOCK, ...SHARED, ...Object.fromEntries(sources) };
  const project = emptyProject().write(files);
  await npmInstall(project, TARBALL, locked('@types/node'), ...packages);
  return project;
}

/** What a tool prints as it fails, which it must. */
async function failureOf(project, tool, ...args) {
  const { printed, closed } = project.launch(process.execPath, [project.bin(tool), ...args]);
  expect((await closed)[0]).toBe(1);
  return printed;
}

const findingsIn = ({ all }) => (all.match(/^case\d+\.ts:\d+:\d+: [A-Z_]+/gm) ?? [all]).sort();
const check = (project) => failureOf(project, 'impl-dto', 'check');

test('TypeScript 4.9 gives the same findings', async () => {
  const project = await projectWith('typescript@4.9.5');
  project.write({
    'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, moduleResolution: 'node' } },
  });
  expect(findingsIn(await check(project))).toEqual(EXPECTED);
});

test('with TypeScript 7 it asks for ts-morph, and then gives the same findings', async () => {
  const project = (await projectWith('typescript@7.1.2')).write({ 'tsconfig.json': TSCONFIG });
  expect((await check(project)).all).toMatch(/^error: NO_COMPILER: .*\n.*npm install --save-dev ts-morph/);
  await npmInstall(project, '--save-dev', 'ts-morph@28.0.0');
  expect(findingsIn(await check(project))).toEqual(EXPECTED);
});

/** What a build leaves, and `eslint .` meets. */
const BUILT = { 'dist/main.d.ts': 'export {};', 'dist/main.js': 'export {};' };

describe('with TypeScript 6', () => {
  const { code: config } = blocksOf('docs/leaks.md').find(({ note }) => note.includes('check.test.ts'));
  let project;
  beforeAll(async () => {
    project = await projectWith(...['typescript', 'eslint', 'typescript-eslint'].map(locked));
    project.write({ 'tsconfig.json': TSCONFIG, 'eslint.config.mjs': config, ...BUILT });
  });

  async function lint(...args) {
    const { stdout } = await failureOf(project, 'eslint', '--format', 'json', ...args);
    return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map(({ line, column, message }) => `${basename(filePath)}:${line}:${column}: ${message}`),
    );
  }

  test("the manual's ESLint configuration reports what the command does, in the same words", async () => {
    const [printed, messages] = await Promise.all([check(project), lint()]);
    expect(findingsIn(printed)).toEqual(EXPECTED);
    const unframed = [...printed.stdout.matchAll(/^(case.*)\n[^]*?^(Fix: .*)/gm)].map(
      ([, cause, fix]) => `${cause} ${fix}`,
    );
    expect(messages.sort()).toEqual(unframed.sort());
  });

  test('from CommonJS and without type information, the rule says what to configure', async () => {
    project.write({
      'untyped.cjs': `module.exports = [{
        files: ['**/*.ts'],
        languageOptions: { parser: require('typescript-eslint').parser },
        plugins: { dto: require('impl_dto.macro/eslint') },
        rules: { 'dto/no-leak': 'error' },
      }];`,
    });
    expect(await lint('--config', 'untyped.cjs', 'case0.ts')).toEqual([
      expect.stringMatching(/^case0.ts:1:1: NO_TYPES: .*projectService: true/),
    ]);
  });

  test("the plugin fits ESLint's types", async () => {
    project.write({ 'config.mts': config });
    const options = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext';
    expect(await project.tool('tsc', ...options.split(' '), 'config.mts')).toBe('');
  });
});

testThatSamplesWereTaken(__filename);
