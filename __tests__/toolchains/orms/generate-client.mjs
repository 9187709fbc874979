// Runs `prisma generate` on a schema that is written for Prisma 7, with whichever version the project has.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

const require = createRequire(resolve('package.json'));

export const major = Number.parseInt(require('prisma/package.json').version);

/** The native engines are downloads, so each older version runs the one that it ships as WebAssembly. */
const SETTINGS = { 5: 'previewFeatures = ["driverAdapters", "omitApi"]', 6: 'engineType = "client"' };

/** Prisma 5 leaves it to a bundler to load its engine. */
const LOADER = `import { readFileSync } from 'node:fs';
  export default { default: new WebAssembly.Module(readFileSync(new URL('query_engine_bg.wasm', import.meta.url))) };`;

export function generateClient(file, dialect) {
  let schema = readFileSync(file, 'utf8').replace('"sqlite"', `"${dialect}"`);
  if (major < 7) {
    schema = schema
      .replace('"prisma-client"', '"prisma-client-js"')
      .replace('generator client {', `$&\n${SETTINGS[major]}`)
      .replace(
        'datasource db {',
        `$&\nurl = "${dialect === 'sqlite' ? 'file:unused' : 'postgres://unused'}"`,
      );
  }
  writeFileSync(file, schema);

  // With an engine named, Prisma asks nothing of the network. These are never run for a query.
  const unused = resolve('unused-engine');
  writeFileSync(unused, '#!/bin/sh\n', { mode: 0o755 });
  const engines = { PRISMA_SCHEMA_ENGINE_BINARY: unused, PRISMA_QUERY_ENGINE_LIBRARY: unused };
  execFileSync(process.execPath, [require.resolve('prisma/build/index.js'), 'generate', '--schema', file], {
    env: { ...process.env, CHECKPOINT_DISABLE: '1', ...engines },
  });
  if (major === 5) writeFileSync(join(dirname(file), 'generated/wasm-worker-loader.mjs'), LOADER);
}
