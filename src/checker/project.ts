// Loads files into TypeScript programs, each under the tsconfig.json that an editor would use for it.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import type TS from 'typescript';
import { compilerFor } from './compiler.js';
import { ProjectError } from './errors.js';

export interface Project {
  ts: typeof TS;
  program: TS.Program;
  checker: TS.TypeChecker;
  /** The files that were asked for. */
  files: TS.SourceFile[];
}

type Config = TS.ParsedCommandLine;

/** An empty project, and options or values that only a later compiler knows. */
const HARMLESS_CONFIG_ERRORS = [18002, 18003, 5023, 5025, 6046];

/** A path as messages show it. */
export const shown = (path: string): string => relative('', path).split(sep).join('/');

export function placeOf(node: TS.Node): string {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  return `${shown(file.fileName)}:${line + 1}:${character + 1}`;
}

function existingFile(path: string): string {
  const exists = existsSync(path);
  if (exists && statSync(path).isFile()) return realpathSync(path);
  throw new ProjectError(
    'NO_FILE',
    `${path} ${exists ? 'is not a file' : 'does not exist'}.`,
    'Name each file that exports a DTO, or one that re-exports them all.',
  );
}

function readConfig(ts: typeof TS, path: string): Config {
  const { config, error } = ts.readConfigFile(path, ts.sys.readFile);
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, dirname(path), undefined, path);
  const problem = error ?? parsed.errors.find(({ code }) => !HARMLESS_CONFIG_ERRORS.includes(code));
  if (!problem) return parsed;
  const cause = ts.flattenDiagnosticMessageText(problem.messageText, ' ');
  throw new ProjectError('BAD_TSCONFIG', `${shown(path)}: ${cause}`, 'Mend it, so that tsc accepts it.');
}

/** A config, and then those that it refers to. Each is read only when it is reached. */
function* withReferences(ts: typeof TS, root: string, read: (path: string) => Config): Generator<Config> {
  const paths = new Set([root]);
  for (const path of paths) {
    const config = read(path);
    yield config;
    for (const reference of config.projectReferences ?? [])
      paths.add(ts.resolveProjectReferencePath(reference));
  }
}

/** The nearest config, or the one of its references that includes the file, as in a Vite app. */
function configFor(ts: typeof TS, file: string, read: (path: string) => Config): Config | undefined {
  const nearest = ts.findConfigFile(dirname(file), ts.sys.fileExists);
  if (!nearest) return undefined;
  for (const config of withReferences(ts, nearest, read)) {
    if (config.fileNames.some((name) => resolve(name) === file)) return config;
  }
  return read(nearest);
}

function strictDefaults(ts: typeof TS): TS.CompilerOptions {
  return {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    // TypeScript 4.9 has no bundler mode.
    moduleResolution: ts.ModuleResolutionKind.Bundler ?? ts.ModuleResolutionKind.NodeJs,
    jsx: ts.JsxEmit.Preserve,
    esModuleInterop: true,
    resolveJsonModule: true,
    // TypeScript 6 stopped loading every @types package by default.
    ...(parseInt(ts.version) >= 6 && { types: ['*'] }),
  };
}

function sourceOf(ts: typeof TS, program: TS.Program, path: string): TS.SourceFile {
  const file = program.getSourceFile(path);
  if (!file) {
    const cause = `${shown(path)} cannot be read as TypeScript or JavaScript.`;
    throw new ProjectError('BAD_SOURCE', cause, 'Name the source files that export your DTOs.');
  }
  const [error] = program.getSyntacticDiagnostics(file);
  if (!error) return file;
  const { line, character } = file.getLineAndCharacterOfPosition(error.start);
  const cause = ts.flattenDiagnosticMessageText(error.messageText, ' ');
  throw new ProjectError(
    'BAD_SOURCE',
    `${shown(path)}:${line + 1}:${character + 1}: ${cause}`,
    'Mend the syntax.',
  );
}

function load(paths: [string, ...string[]], config: Config | undefined): Project {
  const { ts, createHost } = compilerFor(paths[0]);
  // Without strictNullChecks the checker forgets each `| null` and `?`, though the rows still hold them.
  const options = { ...(config?.options ?? strictDefaults(ts)), strictNullChecks: true, allowJs: true };
  // The project's other files may declare globals, or add to modules.
  const program = ts.createProgram([...paths, ...(config?.fileNames ?? [])], options, createHost(options));
  const checker = program.getTypeChecker();
  return { ts, program, checker, files: paths.map((path) => sourceOf(ts, program, path)) };
}

export function loadProjects(paths: readonly string[]): Project[] {
  const configs = new Map<string, Config>();
  const groups = new Map<Config | undefined, [string, ...string[]]>();
  // Sorted, since the order in which the checker meets types can show in its answers.
  for (const file of [...new Set(paths.map(existingFile))].sort()) {
    const { ts } = compilerFor(file);
    const config = configFor(ts, file, (path) => {
      const read = configs.get(path) ?? readConfig(ts, path);
      configs.set(path, read);
      return read;
    });
    const group = groups.get(config);
    if (group) group.push(file);
    else groups.set(config, [file]);
  }
  return [...groups].map(([config, files]) => load(files, config));
}

/** All the files of the config that is nearest to a folder, and of those that it refers to. */
export function loadProjectsAround(folder: string): Project[] {
  const { ts } = compilerFor(resolve(folder, 'tsconfig.json'));
  const nearest = ts.findConfigFile(resolve(folder), ts.sys.fileExists);
  const configs = nearest ? [...withReferences(ts, nearest, (path) => readConfig(ts, path))] : [];
  const projects = configs.flatMap((config) => {
    const [first, ...others] = config.fileNames;
    return first ? [load([first, ...others], config)] : [];
  });
  if (projects.length) return projects;
  throw new ProjectError(
    'NO_FILE',
    nearest ? `${shown(nearest)} includes no file.` : 'There is no tsconfig.json in this folder or above it.',
    'Name the files that declare your DTOs.',
  );
}
