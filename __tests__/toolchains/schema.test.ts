// The schema command of the packed package, under each compiler, and the tools that read its output.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/build';
import { emptyProject, npmInstall, projectIn, TARBALL } from './support/hosts';

const FIXTURES = join(ROOT, '__fixtures__');
const snapshotOf = (name) => JSON.parse(readFileSync(join(FIXTURES, `schema/${name}.json`), 'utf8'));

const NAMES = readdirSync(join(FIXTURES, 'schema')).flatMap((name) => /(.*)\.ts$/.exec(name)?.[1] ?? []);
const FILES = NAMES.map((name) => `schema/${name}.ts`);
const DEFS = Object.assign({}, ...NAMES.map((name) => snapshotOf(name).$defs));

const schema = (project, ...args) => project.tool('impl-dto', 'schema', ...args);
const defsIn = async (project) => JSON.parse(await schema(project, ...FILES)).$defs;

test('with TypeScript 7 it asks for ts-morph, and then works with no tsconfig.json', async () => {
  const lock = readFileSync(join(ROOT, 'package-lock.json'), 'utf8');
  const project = emptyProject().write({ 'package.json': {}, 'package-lock.json': lock }).copy(FIXTURES);
  await npmInstall(project, TARBALL, 'typescript@7.1.2', '@types/node@20.19.43');
  expect(readdirSync(project.modules)).not.toContain('ts-morph');
  await expect(defsIn(project)).rejects.toThrow(
    /with 1\nerror: NO_COMPILER: .*\n.*npm install --save-dev ts-morph/,
  );

  await npmInstall(project, '--save-dev', 'ts-morph@28.0.0');
  expect(await defsIn(project)).toEqual(DEFS);
  expect(await project.tool('tsc', '--version')).toBe('Version 7.1.2\n');
});

test('TypeScript 4.9 gives the same schemas', async () => {
  const project = (await projectIn('openapi')).copy(FIXTURES);
  mkdirSync(project.path('node_modules'));
  symlinkSync(join(project.modules, 'typescript-4.9'), project.path('node_modules/typescript'), 'junction');
  expect(await defsIn(project)).toEqual(DEFS);
});

describe('with TypeScript 5.9', () => {
  let project;
  beforeAll(async () => void (project = (await projectIn('openapi')).copy(FIXTURES)));

  test('--check passes whatever the order of the files, until a DTO changes', async () => {
    await schema(project, ...FILES, '--out', 'schema.json');
    expect(JSON.parse(project.read('schema.json')).$defs).toEqual(DEFS);
    const check = (...files) => schema(project, ...files, '--out', 'schema.json', '--check');
    await check(...FILES.toReversed());

    project.write({
      'more.ts':
        "import { impl_dto } from 'impl_dto.macro';\nexport const More = impl_dto((a: any) => ({ a }));",
    });
    await expect(check(...FILES, 'more.ts')).rejects.toThrow(
      /with 1\nwarning: more.ts:2:14: More.a has the type any.*\nerror: OUT_OF_DATE/,
    );
  });

  test.each(['--openapi', '--openapi-version=3.0'])(
    'an OpenAPI validator accepts what %s gives',
    async (flag) => {
      await schema(project, ...FILES, flag, '--out', 'valid.json');
      expect(JSON.parse(await project.tool('validate-api', 'valid.json'))).toEqual({ valid: true });
    },
  );

  test('the types that openapi-typescript makes agree with Dto', async () => {
    // Left out: a class's getters and an overwritten key, which Dto cannot know of, and a tuple's rest,
    // which openapi-typescript drops.
    const modules = [
      ...NAMES.filter((name) => name !== 'rows').map((name) => `schema/${name}`),
      ...readdirSync(join(FIXTURES, 'dto')).map((name) => `dto/${name}/input`),
    ];
    const exported = modules.flatMap((module, index) =>
      [...project.read(`${module}.ts`).matchAll(/^export const ([A-Z]\w*) =/gm)]
        .filter(([, name]) => name !== 'Reordered')
        .map(([, name]) => ({ module, name, alias: `${name}_${index}` })),
    );
    expect(exported.length).toBeGreaterThan(30);
    const agreement = (schema, dto) =>
      `true satisfies Agree<components['schemas']['${schema}'], Dto<typeof all.${dto}>>;`;
    project.write({
      'all.ts': exported
        .map(({ module, name, alias }) => `export { ${name} as ${alias} } from './${module}';`)
        .join('\n'),
      'agree.ts': `
        import type { Dto } from 'impl_dto.macro';
        import type * as all from './all';
        import type { components } from './generated';
        type Mutual<A, B> = [A, B] extends [B, A] ? true : false;
        // An enum is sent as its values.
        type Plain<T> = T extends string ? \`\${T}\` : T extends object ? { [Key in keyof T]: Plain<T[Key]> } : T;
        // With every field required, a missing optional one shows too.
        type Full<T> = T extends object ? { [Key in keyof T]-?: Full<T[Key]> } : T;
        type Agree<A, B> = Mutual<[A, Full<A>], [Plain<B>, Full<Plain<B>>]>;
        ${exported.map(({ alias }) => agreement(alias, alias)).join('\n')}
        // @ts-expect-error Two different DTOs do not agree.
        ${agreement(exported[0].alias, exported[1].alias)}`,
    });
    await schema(project, 'all.ts', '--openapi', '--out', 'all.json');
    await project.tool('openapi-typescript', 'all.json', '--output', 'generated.ts');
    const options =
      '--noEmit --strict --skipLibCheck --target es2022 --module esnext --moduleResolution bundler';
    await project.node(join(project.modules, 'typescript/bin/tsc'), ...options.split(' '), 'agree.ts');
  });
});
