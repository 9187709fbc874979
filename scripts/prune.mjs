// tsc emits two files for each module, in each format. Most are never loaded, and each takes a block of a user's disk.
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** Any relative path in quotes, so that `require.resolve` and `import()` count. Keeping too much does no harm. */
const REFERENCE = /['"](\.\.?\/[^'"\n]+)\.js['"]/g;

function reachedFrom(entries) {
  const reached = new Set(entries.map((entry) => resolve(entry)));
  for (const file of reached) {
    const extension = file.endsWith('.d.ts') ? '.d.ts' : '.js';
    for (const [, path] of readFileSync(file, 'utf8').matchAll(REFERENCE)) {
      const target = resolve(dirname(file), path + extension);
      if (existsSync(target)) reached.add(target);
    }
  }
  return reached;
}

function keepOnly(folder, files) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) keepOnly(path, files);
    else if (!files.has(path) && entry.name !== 'package.json') rmSync(path);
  }
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

/** Removes each script and declaration file of a folder that no entry leads to. */
export function prune(folder, entries) {
  keepOnly(resolve(folder), reachedFrom(entries));
}
