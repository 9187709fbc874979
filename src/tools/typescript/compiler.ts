// Finds a TypeScript compiler with the classic API. The package depends on none, so only those who use this pay.
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import type TS from 'typescript';
import { ProjectError } from './errors.js';

interface Compiler {
  ts: typeof TS;
  createHost(options: TS.CompilerOptions): TS.CompilerHost;
}

interface TsMorphCommon {
  ts: typeof TS;
  libFolderInMemoryPath: string;
  getLibFiles(): { fileName: string; text: string }[];
}

/** The user's own comes first. Beside this package is where npx and pnpm put a peer. */
function locate(name: string, file: string): string | undefined {
  for (const base of [file, __filename]) {
    try {
      return createRequire(base).resolve(name);
    } catch {
      continue;
    }
  }
  return undefined;
}

function ownCompiler(file: string): Compiler | undefined {
  const manifest = locate('typescript/package.json', file);
  if (!manifest) return undefined;
  const load = createRequire(manifest);
  const { version }: { version: string } = load(manifest);
  // TypeScript 7 has no such API, and our types need 4.9.
  if (!/^(4\.9|5|6)\./.test(version)) return undefined;
  const ts: typeof TS = load('./');
  return { ts, createHost: (options) => ts.createCompilerHost(options) };
}

/** ts-morph carries a compiler, and keeps the `lib.*.d.ts` files in memory. */
function tsMorphCompiler(file: string): Compiler | undefined {
  const entry = locate('ts-morph', file);
  if (!entry) return undefined;
  const { ts, libFolderInMemoryPath, getLibFiles }: TsMorphCommon = createRequire(entry)('@ts-morph/common');
  const libs = new Map(getLibFiles().map(({ fileName, text }) => [fileName, text]));
  const libAt = (path: string): string | undefined =>
    path.startsWith(libFolderInMemoryPath) ? libs.get(basename(path)) : undefined;
  const createHost = (options: TS.CompilerOptions): TS.CompilerHost =>
    Object.assign(ts.createCompilerHost(options), {
      getDefaultLibLocation: () => libFolderInMemoryPath,
      getDefaultLibFileName: () => `${libFolderInMemoryPath}/${ts.getDefaultLibFileName(options)}`,
      readFile: (path: string) => libAt(path) ?? ts.sys.readFile(path),
    });
  return { ts, createHost };
}

export function compilerFor(file: string): Compiler {
  const compiler = ownCompiler(file) ?? tsMorphCompiler(file);
  if (compiler) return compiler;
  throw new ProjectError(
    'NO_COMPILER',
    'Types are read with the compiler API of TypeScript 4.9 to 6, which this project does not have.',
    'Run "npm install --save-dev ts-morph". It carries a compiler of its own, and leaves your tsc alone.',
  );
}
