// What the defences that need no runtime cost: `impl-dto check` beside `tsc`, and `json(value)` in a field.
import { impl_dto, json } from 'impl_dto.macro';
import { deepEqual } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { compare, median, ratios } from '../measure';
import { atMost, duration, table, times } from '../report';

const ROOT = dirname(require.resolve('impl_dto.macro/package.json'));
const DECLARATIONS = 500;
const RUNS = 3;

const SHARED = `
  import { impl_dto } from 'impl_dto.macro';
  export interface User { id: number; name: string; password: string }
  export const UserResponse = impl_dto((user: User) => ({ id: user.id, name: user.name }));
  export const LINKS = { docs: { href: '/docs' } };
  export const brief = (user: User | null) => user && { name: user.name.trim() };`;

const IMPORTS = `
  import { impl_dto, impl_mapper, json, via } from 'impl_dto.macro';
  import { brief, LINKS, type User, UserResponse } from './shared';`;

function declaration(index: number): string {
  const row = `interface Row${index} {
    id: number; title${index}: string; at: Date; author: User; editor: User | null;
    tags: { name: string; rank: number }[]; counts: Record<string, number>;
  }`;
  if (index % 10 === 9)
    return `${row}\nexport const to${index} = impl_mapper<Row${index}, Pick<Row${index}, 'id' | 'at' | 'tags'>>();`;
  return `${row}
    export const Dto${index} = impl_dto((row: Row${index}, viewer: { isAdmin: boolean }) => {
      const tags = row.tags.filter((tag) => tag.rank > 0).map(({ name }) => ({ name }));
      return {
        id: row.id, title: via(row.title${index}, (title) => title.trim()), at: row.at, tags, links: LINKS,
        author: new UserResponse(row.author), editor: brief(row.editor), ...(viewer.isAdmin && { counts: json(row.counts) }),
      };
    });`;
}

function writeProject(folder: string, files: number): void {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
    skipLibCheck: true,
  };
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/impl_dto.macro'), 'junction');
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, 'shared.ts'), SHARED);
  const each = DECLARATIONS / files;
  for (let file = 0; file < files; file++) {
    const declarations = Array.from({ length: each }, (_, index) => declaration(file * each + index));
    writeFileSync(join(folder, `dto${file}.ts`), [IMPORTS, ...declarations].join('\n'));
  }
}

/** Nanoseconds for a whole process, which must succeed. */
function timeOf(cwd: string, ...command: string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, command, { cwd });
  return (performance.now() - start) * 1e6;
}

function inProject(files: number, use: (folder: string) => string): string {
  const folder = mkdtempSync(join(tmpdir(), 'impl-dto-check-'));
  try {
    writeProject(folder, files);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function besideTsc(folder: string): string {
  const [check, tsc]: number[][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    check.push(timeOf(folder, join(ROOT, 'dist/cjs/tools/cli/index.js'), 'check'));
    tsc.push(timeOf(folder, require.resolve('typescript/bin/tsc'), '--noEmit'));
  }
  return `${duration(median(check))}, ${atMost(median(ratios(check, tsc)), 2)} the time of \`tsc --noEmit\``;
}

/** One declaration with so many fields, and as many conditional spreads. */
function longDeclaration(size: number): string {
  const lines = (line: (index: number) => string) =>
    Array.from({ length: size }, (_, index) => line(index)).join('\n');
  return `${IMPORTS}
    impl_dto((row: { title: string; editor: User; readers: User[] }, isAdmin: boolean) => {
      let out: object = {};
      ${lines((index) => `if (isAdmin) out = { ...out, extra${index}: row.title };`)}
      return { ...out, ${lines((index) => `field${index}: ${index % 2 ? 'brief(row.editor)' : 'row.readers.map(({ id }) => ({ id }))'},`)} };
    });`;
}

/** The analysis alone, since loading TypeScript would hide how it grows. */
function growth(folder: string): string {
  const load = createRequire(join(ROOT, 'package.json'));
  const { checkFile } = load('./dist/cjs/tools/check');
  const { loadProjects } = load('./dist/cjs/tools/typescript/project');
  const checkOf = (size: number) => {
    const path = join(folder, `long${size}.ts`);
    writeFileSync(path, longDeclaration(size));
    const [project] = loadProjects([path]);
    return () => deepEqual(checkFile(project, project.files[0]), { checked: 1, findings: [] });
  };
  const { usual, long } = compare({ usual: checkOf(20), long: checkOf(200) }, [undefined]);
  return `${duration(median(long))}, ${atMost(median(ratios(long, usual)), 10)} the time for 20 of each`;
}

type Row = { id: number; title: string; meta: { theme: string; size: number; tabs: string[] } };
const Bare = impl_dto((row: Row) => ({ id: row.id, title: row.title, meta: row.meta }));
const Wrapped = impl_dto((row: Row) => ({ id: row.id, title: row.title, meta: json(row.meta) }));

function wrapping(): string {
  const rows = Array.from({ length: 100 }, (_, id) => ({
    id,
    title: `Title ${id}`,
    meta: { theme: 'dark', size: id, tabs: ['a', 'b'] },
  }));
  const { bare, wrapped } = compare(
    {
      bare: (page: Row[]) => new Bare.Vec(page).toBytes(),
      wrapped: (page: Row[]) => new Wrapped.Vec(page).toBytes(),
    },
    [rows],
  );
  const added = Math.max(0, median(wrapped) - median(bare)) / rows.length;
  return `${duration(added)} a field, ${times(median(ratios(wrapped, bare)))} the time of \`toBytes()\` without it`;
}

export function measure(): string {
  return table(
    ['Finding leaks', 'Measured'],
    [
      [`\`impl-dto check\` on ${DECLARATIONS} declarations in 100 files`, inProject(100, besideTsc)],
      ['the same in one file', inProject(1, besideTsc)],
      ['the analysis of 200 fields and 200 spreads', inProject(1, growth)],
      ['`json(row.meta)` as one of three fields', wrapping()],
    ],
  );
}
