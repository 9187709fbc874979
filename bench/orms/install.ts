// The ORMs are large, so only this section installs them, at the versions that their tests have.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PRISMA_MODELS } from '../feed/tables';
import { type Dialect, prismaSchemaFor } from './tables';

const ROOT = join(__dirname, '../../..');

export const FOLDER = join(ROOT, 'node_modules/.cache/bench-orms');
export const load = createRequire(join(FOLDER, 'package.json'));

const TYPEORM_FOLDER = `${FOLDER}-typeorm`;
export const loadTypeorm = () => createRequire(join(TYPEORM_FOLDER, 'package.json'))('typeorm');

/** SQLite, and the Postgres that BENCH_POSTGRES names. */
export const databases: [name: string, Dialect, url: string][] = [
  ['SQLite', 'sqlite', `file:${join(FOLDER, 'bench.db')}`],
];
if (process.env.BENCH_POSTGRES) databases.unshift(['Postgres', 'postgresql', process.env.BENCH_POSTGRES]);

export function prismaClient(dialect: Dialect, url: string) {
  const adapter =
    dialect === 'sqlite'
      ? new (load('@prisma/adapter-libsql').PrismaLibSql)({ url })
      : new (load('@prisma/adapter-pg').PrismaPg)({ connectionString: url });
  return new (load(`./${dialect}.cjs`).PrismaClient)({ adapter });
}

export function drizzleDatabase(dialect: Dialect, url: string, schema: object) {
  const isSqlite = dialect === 'sqlite';
  const db = load(isSqlite ? 'drizzle-orm/libsql' : 'drizzle-orm/node-postgres').drizzle(url, { schema });
  return {
    db,
    execute: (statement: string) => (isSqlite ? db.run(statement) : db.execute(statement)),
    close: () => (isSqlite ? db.$client.close() : db.$client.end()),
  };
}

function run(cwd: string, command: string, ...args: string[]): void {
  // With these, Prisma asks nothing of the network.
  const env = { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  execFileSync(command, args, { cwd, env, stdio: 'pipe' });
}

function installHost(name: string, folder: string): void {
  cpSync(join(ROOT, '__tests__/toolchains/hosts', name), folder, { recursive: true });
  run(folder, 'npm', 'install', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund');
}

export const installTypeorm = (): void => installHost('typeorm', TYPEORM_FOLDER);

/** Prisma and Drizzle. */
export function install(dialects: Dialect[]): void {
  installHost('orms', FOLDER);
  for (const dialect of dialects) {
    writeFileSync(join(FOLDER, 'schema.prisma'), prismaSchemaFor(dialect) + PRISMA_MODELS);
    run(FOLDER, 'node_modules/.bin/prisma', 'generate');
    const [entry, outfile] = [`${dialect}/client.ts`, `${dialect}.cjs`];
    buildSync({
      absWorkingDir: FOLDER,
      entryPoints: [entry],
      outfile,
      bundle: true,
      packages: 'external',
      platform: 'node',
    });
  }
}
