// Before 1.5, Bun's runtime makes a plugin answer for each file that its filter matches, and runs the answer as an
// ES module, which breaks CommonJS. So the filter names just the modules that import us, found before the program starts.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { PACKAGE } from '../compiler/imports.js';
import { expand, SCRIPT } from './expand.js';
import type { Build } from './on-load.js';
import { mayImportUs } from './text/compile.js';

declare const Bun: {
  version: string;
  semver: { satisfies(version: string, range: string): boolean };
  Transpiler: new (options: { loader: string }) => {
    scanImports(source: string): { kind: string; path: string }[];
  };
};

export function isOldBun(): boolean {
  return 'Bun' in globalThis && Bun.semver.satisfies(Bun.version, '<1.5.0');
}

/** What cannot be read or parsed is left to Bun, which reports it if the program loads it. */
function orNothing<Item>(list: () => Item[]): Item[] {
  try {
    return list();
  } catch {
    return [];
  }
}

function importsUs(path: string): boolean {
  const source = readFileSync(path, 'utf8');
  if (!mayImportUs(source)) return false;
  const imports = new Bun.Transpiler({ loader: path.endsWith('ts') ? 'ts' : 'tsx' }).scanImports(source);
  return imports.some(({ kind, path }) => kind === 'import-statement' && path === PACKAGE);
}

function importersIn(folder: string): string[] {
  return orNothing(() => readdirSync(folder, { withFileTypes: true })).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(\.|node_modules$)/.test(entry.name) ? [] : importersIn(path);
    return entry.isFile() && SCRIPT.test(path) ? orNothing(() => (importsUs(path) ? [path] : [])) : [];
  });
}

/** The folder that this package is installed in, which in a workspace is its root, if the program runs inside it. */
function projectFolder(): string {
  const [installedIn = ''] = __dirname.split(`${sep}node_modules${sep}`);
  return process.cwd().startsWith(installedIn + sep) ? installedIn : process.cwd();
}

export function expandInOldBun(build: Build): void {
  const paths = importersIn(projectFolder()).map((path) => path.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  build.onLoad({ filter: new RegExp(`^(?:${paths.join('|')})$`), namespace: 'file' }, ({ path }) => {
    const source = readFileSync(path, 'utf8');
    // No loader is named, since Bun 1.2.0 mistakes one for another. It then goes by the extension.
    return { contents: expand(source, path, { keepsLines: true })?.code ?? source };
  });
}
