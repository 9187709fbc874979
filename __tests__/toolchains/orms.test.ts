// Real Prisma and Drizzle on real databases. The cases are in ./orms, which each test checks, builds and runs.
import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { projectIn } from './support/hosts';

const DIALECTS = ['sqlite', 'postgresql'];

const BUILD = `import { build } from 'esbuild';
  import implDto from 'impl_dto.macro/esbuild';
  await build({
    entryPoints: [process.argv[2]], outfile: 'cases.mjs', plugins: [implDto()],
    bundle: true, packages: 'external', platform: 'node', format: 'esm',
  });`;

const COMPILER_OPTIONS = {
  strict: true,
  declaration: true,
  emitDeclarationOnly: true,
  outDir: 'types',
  skipLibCheck: true,
  target: 'es2023',
  module: 'nodenext',
  types: ['node'],
};

/** A project in which each `name.variant.ts` of `variants` is `name.ts`. */
async function projectWith(...variants) {
  const project = (await projectIn('orms')).copy(join(__dirname, 'orms'));
  for (const variant of variants)
    renameSync(project.path(variant), project.path(variant.replace(/\.\w+\.ts$/, '.ts')));
  return project.write({ 'package.json': { type: 'module' }, 'build.mjs': BUILD });
}

async function expectTypes(project, ...files) {
  project.write({ 'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, files } });
  expect(await project.tool('tsc')).toBe('');
}

async function expectCases(project, file) {
  await project.node('build.mjs', file);
  const report = await project.node('--test-reporter=tap', 'cases.mjs');
  expect(report).toMatch(/^# pass \d\d\n# fail 0$/m);
}

test.each(DIALECTS)('Prisma 7 on %s', async (dialect) => {
  const project = await projectWith(`prisma/adapter.${dialect}.ts`);
  project.edit('prisma/schema.prisma', '"sqlite"', `"${dialect}"`);
  // With these it asks nothing of the network. The engine is for migrations, and is never run.
  const offline = ['CHECKPOINT_DISABLE=1', `PRISMA_SCHEMA_ENGINE_BINARY=${process.execPath}`];
  await project.run('env', ...offline, process.execPath, project.bin('prisma'), 'generate');
  await expectCases(project, 'prisma/cases.ts');
  if (dialect === 'postgresql') await expectTypes(project, 'prisma/cases.ts', 'prisma/types.ts');
});

describe.each([
  ['0.45', 'drizzle/db.0.ts', 'drizzle/cases.0.ts', 'drizzle-orm'],
  ['1.0', 'drizzle/db.1.ts', 'drizzle/cases.1.ts', 'drizzle-orm-1'],
])('Drizzle %s', (_version, db, cases, name) => {
  test.each(DIALECTS)('on %s', async (dialect) => {
    const project = await projectWith(db, `drizzle/driver.${dialect}.ts`, `drizzle/faults.${dialect}.ts`);
    for (const file of readdirSync(project.path('drizzle')).map((entry) => `drizzle/${entry}`)) {
      project.write({ [file]: project.read(file).replaceAll("'drizzle-orm", `'${name}`) });
    }
    await expectCases(project, cases);
    await expectTypes(project, cases, 'drizzle/types.ts');
  });
});
