// Each real ORM on real databases. The cases are in ./orms, which each test checks, builds and runs.
import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { projectIn } from './support/hosts';

const DIALECTS = ['sqlite', 'postgresql'];

const BUILD = `import { build } from 'esbuild';
  import implDto from 'impl_dto.macro/esbuild';
  await build({
    entryPoints: [process.argv[2]], outfile: 'cases.mjs', plugins: [implDto()],
    bundle: true, packages: 'external', platform: 'node', format: 'esm', external: ['./prisma/generated/wasm.js', './prisma/generated/index.js'],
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
async function projectWith(host, ...variants) {
  const project = (await projectIn(host)).copy(join(__dirname, 'orms'));
  for (const variant of variants)
    renameSync(project.path(variant), project.path(variant.replace(/\.\w+\.ts$/, '.ts')));
  return project.write({ 'package.json': { type: 'module' }, 'build.mjs': BUILD });
}

async function expectTypes(project, ...files) {
  project.write({ 'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, files } });
  expect(await project.tool('tsc')).toBe('');
}

/** The lines of the tsconfig's files at which `check` says that `projection` would refuse a DTO. */
async function refusedLinesIn(project) {
  const { printed, closed } = project.launch(process.execPath, [project.bin('impl-dto'), 'check']);
  await closed;
  expect(printed.all).toMatch(/ in \d+ declarations\.\n$/);
  return [...printed.stdout.matchAll(/^(\S+):(\d+):\d+: .*projection would refuse/gm)].map(([, file, line]) =>
    project.read(file).split('\n')[line - 1].trim(),
  );
}

/** The one case that gives a row to unseen code, to see it refused. No other may be reported. */
const REFUSED = [expect.stringContaining('nameOf(post.author)')];

async function expectCases(project, file) {
  await project.node('build.mjs', file);
  const report = await project.node('--test-reporter=tap', 'cases.mjs');
  expect(report).toMatch(/^# pass [1-9]\d*\n# fail 0$/m);
}

/** The cases are written for Prisma 7. Each older version has its own way to make an adapter. */
const OLDER_PRISMA = {
  5: (project) =>
    project
      .edit(
        'prisma/adapter.ts',
        /new PrismaPg\(([^;]*)\);/,
        "new PrismaPg(new pg.Pool($1).on('error', () => {}));",
      )
      .edit('prisma/adapter.ts', /^/, "import pg from 'pg';\n")
      .write({ 'prisma/generated/client.ts': "export * from './wasm.js';" }),
  6: (project) =>
    project.write({
      'prisma/adapter.ts': project.read('prisma/adapter.ts').replaceAll('LibSql', 'LibSQL'),
      'prisma/generated/client.js': "export * from './index.js';",
    }),
};

// Prisma 5 has no JSON column on SQLite, and the cases need one.
test.each([[5, 'postgresql'], ...[6, 7].flatMap((major) => DIALECTS.map((dialect) => [major, dialect]))])(
  'Prisma %d on %s',
  async (major, dialect) => {
    const project = await projectWith(
      major === 7 ? 'orms' : `prisma${major}`,
      `prisma/adapter.${dialect}.ts`,
    );
    project.write({
      'generate.mjs': `import { generateClient } from './generate-client.mjs';
      generateClient('prisma/schema.prisma', '${dialect}');`,
    });
    await project.node('generate.mjs');
    OLDER_PRISMA[major]?.(project);
    await expectCases(project, 'prisma/cases.ts');
    if (dialect !== 'postgresql') return;
    await expectTypes(project, 'prisma/cases.ts', 'prisma/types.ts');
    expect(await refusedLinesIn(project)).toEqual(REFUSED);
  },
);

describe.each([
  ['0.45', 'drizzle/db.0.ts', 'drizzle/cases.0.ts', 'drizzle-orm'],
  ['1.0', 'drizzle/db.1.ts', 'drizzle/cases.1.ts', 'drizzle-orm-1'],
])('Drizzle %s', (_version, db, cases, name) => {
  test.each(DIALECTS)('on %s', async (dialect) => {
    const project = await projectWith(
      'orms',
      db,
      `drizzle/driver.${dialect}.ts`,
      `drizzle/faults.${dialect}.ts`,
    );
    for (const file of readdirSync(project.path('drizzle')).map((entry) => `drizzle/${entry}`)) {
      project.write({ [file]: project.read(file).replaceAll("'drizzle-orm", `'${name}`) });
    }
    await expectCases(project, cases);
    await expectTypes(project, cases, 'drizzle/types.ts');
    if (dialect === 'sqlite') expect(await refusedLinesIn(project)).toEqual(REFUSED);
  });
});

describe.each([
  ['0.3', 'typeorm0'],
  ['1', 'typeorm'],
])('TypeORM %s', (_version, host) => {
  test.each(DIALECTS)('on %s', async (dialect) => {
    const project = await projectWith(host, `typeorm/driver.${dialect}.ts`);
    // Only tsc gives decorators the types of their properties, so it runs first.
    const decorators = {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      useDefineForClassFields: false,
    };
    const compilerOptions = { ...COMPILER_OPTIONS, ...decorators, emitDeclarationOnly: false, outDir: 'out' };
    const files = ['typeorm/cases.ts', 'typeorm/types.ts', 'typeorm/app/cases.ts'];
    expect(await project.write({ 'tsconfig.json': { compilerOptions, files } }).tool('tsc')).toBe('');
    await expectCases(project, 'out/typeorm/cases.js');
    await expectCases(project, 'out/typeorm/app/cases.js');
    if (dialect === 'sqlite')
      expect(await refusedLinesIn(project)).toEqual([expect.stringContaining('Object.keys(user)')]);
  });
});
