// What the defences that need no runtime cost: `impl-dto check` beside `tsc`, and `json(value)` in a field.
import { impl_dto, json } from 'impl_dto.macro';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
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

function besideTsc(files: number): string {
  const folder = mkdtempSync(join(tmpdir(), 'impl-dto-check-'));
  try {
    writeProject(folder, files);
    const [check, tsc]: number[][] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      check.push(timeOf(folder, join(ROOT, 'dist/cjs/tools/cli/index.js'), 'check'));
      tsc.push(timeOf(folder, require.resolve('typescript/bin/tsc'), '--noEmit'));
    }
    return `${duration(median(check))}, ${atMost(median(ratios(check, tsc)), 2)} the time of \`tsc --noEmit\``;
  } finally {
    rmSync(folder, { recursive: true });
  }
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
      [`\`impl-dto check\` on ${DECLARATIONS} declarations in 100 files`, besideTsc(100)],
      ['the same in one file', besideTsc(1)],
      ['`json(row.meta)` as one of three fields', wrapping()],
    ],
  );
}
