// Checks the files in cases/ as a user's project would: the package in node_modules, and declarations on.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/build';

const COMPILERS = {
  // As Create React App sets it up.
  'typescript-4.9': { module: 'esnext', moduleResolution: 'node' },
  typescript: { module: 'nodenext' },
  'typescript-7': { module: 'preserve', exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true },
};

const SHARED = {
  strict: true,
  target: 'es2020',
  lib: ['es2020', 'dom'],
  types: [],
  rootDir: 'cases',
  declaration: true,
  emitDeclarationOnly: true,
  skipDefaultLibCheck: true,
};

let project;

beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'impl-dto-types-'));
  const installed = join(project, 'node_modules/impl_dto.macro');
  for (const name of ['package.json', 'dist', 'fn.d.ts'])
    cpSync(join(ROOT, name), join(installed, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/expect-type'), join(project, 'node_modules/expect-type'), 'junction');
  cpSync(join(ROOT, '__fixtures__/mapper'), join(project, 'cases/fixtures'), {
    recursive: true,
    filter: (path) => !/(output|run)\.ts$/.test(path),
  });
  cpSync(join(__dirname, 'cases'), join(project, 'cases'), { recursive: true });
});

afterAll(() => rmSync(project, { recursive: true }));

function check(compiler) {
  const config = join(project, `${compiler}.json`);
  const compilerOptions = { ...SHARED, ...COMPILERS[compiler], outDir: compiler };
  writeFileSync(config, JSON.stringify({ compilerOptions, include: ['cases'] }));
  // By path, because the versions compete for `.bin/tsc`.
  const tsc = join(ROOT, 'node_modules', compiler, 'bin/tsc');
  return new Promise((resolve) => {
    execFile(process.execPath, [tsc, '-p', config], { cwd: project }, (error, stdout) =>
      resolve(stdout || error),
    );
  });
}

test.concurrent.each(Object.keys(COMPILERS))(
  'the types hold, and read plainly, on %s',
  async (compiler) => {
    expect(await check(compiler)).toBeNull();
    // A declaration file is printed as a hover is.
    const printed = readFileSync(join(project, compiler, 'hover.d.ts'), 'utf8')
      .replace(/import\(.*?\)\.| \| undefined/g, '')
      .replace(/\s+/g, ' ');
    expect(printed).toContain(
      'UserResponse: DtoClass<User, { id: string; nickname?: string; joined: string; settings: JsonValue; posts: { title: string; }[]; }, void>',
    );
    expect(printed).toContain('Thread: DtoClass<Post, ThreadDto, User>');
  },
  120_000,
);
