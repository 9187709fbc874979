// The ORMs are large, so only this section installs them, at the versions that their tests have.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type Dialect, prismaSchemaFor } from './tables';

const ROOT = join(__dirname, '../../..');

export const FOLDER = join(ROOT, 'node_modules/.cache/bench-orms');
export const load = createRequire(join(FOLDER, 'package.json'));

function run(command: string, ...args: string[]): void {
  // With these, Prisma asks nothing of the network.
  const env = { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  execFileSync(command, args, { cwd: FOLDER, env, stdio: 'pipe' });
}

export function install(dialects: Dialect[]): void {
  cpSync(join(ROOT, '__tests__/toolchains/hosts/orms'), FOLDER, { recursive: true });
  run('npm', 'install', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund');
  for (const dialect of dialects) {
    writeFileSync(join(FOLDER, 'schema.prisma'), prismaSchemaFor(dialect));
    run('node_modules/.bin/prisma', 'generate');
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
