// A project as `nest new` makes it, with ./nest-app in its src and the manual's set-up.
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { testThatSamplesWereTaken } from '../support/samples';
import { nodeBinary, projectIn } from './support/hosts';
import { watchNest } from './support/nest-watch';
import { codeOf, snippetOf } from './support/snippets';

const SOURCES = join(__dirname, 'nest-app');
const EXPANDED = {
  compiled: [true, true],
  user: { first_name: 'Zoë', age: 3 },
  greeting: { text: 'Hello World!' },
  mapped: ['name', 'age'],
};
const MAPPER_FRAME = /at UserResponse_first_name \(.*user\.dto\.ts:13:/;

let node;
beforeAll(async () => (node = await nodeBinary(24)));

const nest = (project, ...args) => project.run(node, project.bin('nest'), ...args);
const reportOf = async (project) =>
  JSON.parse(await project.run(node, '--enable-source-maps', 'dist/main.js'));

async function newProject(type) {
  const project = await projectIn('nest');
  await project.run('rm', 'package.json');
  const quietly = ['--skip-git', '--skip-install', '--skip-skills', '--no-observe', '--no-interactive'];
  await nest(project, 'new', 'app', '--directory=.', `--type=${type}`, ...quietly);
  project.copy(SOURCES, 'src');
  if (type === 'esm') return project;
  for (const name of readdirSync(SOURCES)) {
    project.write({ [`src/${name}`]: project.read(`src/${name}`).replaceAll(".js';", "';") });
  }
  return project;
}

function withPlugins(project, plugins = (ours) => ours) {
  const { compilerOptions } = JSON.parse(codeOf('setup.md', 'NestJS').replace(/^.*/, ''));
  const line = `"plugins": ${JSON.stringify(plugins(compilerOptions.plugins))},`;
  return project.edit('nest-cli.json', '"deleteOutDir"', `${line} "deleteOutDir"`);
}

const SPEC = `import { Test } from '@nestjs/testing';
  import { AppService } from './app.service.js';
  import { UsersController } from './users.controller.js';
  it('is expanded', async () => {
    const module = await Test.createTestingModule({ controllers: [UsersController], providers: [AppService] }).compile();
    expect(module.get(UsersController).create({ name: 'Zoë Doe', age: 3 })).toMatchObject(${JSON.stringify(EXPANDED)});
  });`;

describe.each([
  ['esm', (ours) => [...ours, '@nestjs/swagger']],
  ['cjs', (ours) => ['@nestjs/swagger', ...ours]],
])('%s', (type, plugins) => {
  test('nest build expands both macros, beside metadata, source maps and the Swagger plugin', async () => {
    const project = withPlugins(await newProject(type), plugins);
    await nest(project, 'build');
    expect(await reportOf(project)).toMatchObject({
      ...EXPANDED,
      stack: expect.stringMatching(MAPPER_FRAME),
      schemas: { CreateUser: { properties: { name: { type: 'string' } }, required: ['name'] } },
    });
    expect(project.read('dist/user.dto.d.ts')).toContain('DtoClass<CreateUser');
  });

  test('watch mode picks up an edit, and outlives a type error and a misuse', async () => {
    const project = withPlugins(await newProject(type));
    const { child, printed, stop } = watchNest(project, node);
    async function expectAfter(edit, pattern) {
      const seen = printed.all.length;
      if (edit) project.edit('src/user.dto.ts', ...edit);
      const isOver = () => pattern.test(printed.all.slice(seen)) || child.exitCode !== null;
      for (const deadline = Date.now() + 120_000; !isOver() && Date.now() < deadline;) await setTimeout(100);
      expect(printed.all.slice(seen)).toMatch(pattern);
    }
    try {
      await expectAfter(undefined, /"compiled":\[true,true\].*"mapped":\["name"/);
      await expectAfter(['user.age', 'user.agee'], /user\.dto\.ts:14:13 - error TS2551[^]*Found 1 error/);
      await expectAfter(['age: user.agee', '...user'], /Error: .*user\.dto\.ts: MODEL_SPREAD \(14:/);
      await expectAfter(['...user', 'years: user.age'], /"compiled":\[true,true\].*"years":3/);
    } finally {
      await stop();
    }
  });
});

test('a misuse fails nest build, and the next one too', async () => {
  const project = withPlugins(await newProject('esm')).edit('src/user.dto.ts', 'age: user.age', '...user');
  project.edit('nest-cli.json', '"deleteOutDir": true', '"deleteOutDir": false');
  await expect(nest(project, 'build')).rejects.toThrow(/MODEL_SPREAD[^]*Fix: List the fields/);
  await expect(nest(project, 'build')).rejects.toThrow('MODEL_SPREAD');
});

test("an ESM project's unit tests are expanded by the Vite plugin", async () => {
  const project = (await newProject('esm')).write({ 'src/users.spec.ts': SPEC });
  project.edit(
    'vitest.config.ts',
    'export default defineConfig({',
    `import implDto from 'impl_dto.macro/vite';
    export default defineConfig({ plugins: [implDto()],`,
  );
  expect(await project.run(node, project.bin('vitest'), 'run')).toMatch(/Tests +2 passed/);
});

test("a CommonJS project's unit tests are expanded by the transformer for ts-jest", async () => {
  const project = (await newProject('cjs')).write({ 'src/users.spec.ts': SPEC.replaceAll(".js';", "';") });
  const [transformer] = /\['ts-jest'.*\]/.exec(codeOf('setup.md', 'ts-jest'));
  project.edit('jest.config.ts', ": 'ts-jest'", `: ${transformer}`);
  const printed = await project.run(
    node,
    '--experimental-vm-modules',
    project.bin('jest'),
    '--json',
    '--no-cache',
    '-i',
  );
  expect(JSON.parse(printed)).toMatchObject({ numPassedTests: 2 });
});

test('the Rspack builder expands both macros', async () => {
  const project = (await newProject('esm')).write(snippetOf('setup.md', "Nest's Rspack builder"));
  // The builder leaves out of its bundle only the packages that it finds here.
  symlinkSync(project.modules, project.path('node_modules'));
  await nest(project, 'build', '--builder', 'rspack');
  expect(await reportOf(project)).toMatchObject({ ...EXPANDED, stack: expect.stringMatching(MAPPER_FRAME) });
});

test('the SWC builder expands nothing, and impl_mapper says so at the start', async () => {
  const project = withPlugins(await newProject('esm'));
  await nest(project, 'build', '--builder', 'swc');
  await expect(reportOf(project)).rejects.toThrow('NOT_EXPANDED');
});

testThatSamplesWereTaken(__filename);
