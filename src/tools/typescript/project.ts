// Loads files into TypeScript programs, each under the config that an editor would use for it.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type TS from 'typescript';
import { remember } from '../memo.js';
import { compilerFor } from './compiler.js';
import { scriptPathOf, withComponents } from './components.js';
import { type Config, Configs, strictDefaults } from './configs.js';
import { refuseMisread } from './encodings.js';
import { ProjectError } from './errors.js';
import { shown } from './paths.js';

const IMPORT = /\b(?:from|require\s*\()\s*['"]impl_dto\.macro\b/;

export interface Project {
  ts: typeof TS;
  program: TS.Program;
  checker: TS.TypeChecker;
  /** The files that were asked for. */
  files: TS.SourceFile[];
  /** Whether `null` is checked here and not by the project's own tsc. */
  isStricter?: boolean;
}

export function hasStrictNulls(ts: typeof TS, options: TS.CompilerOptions): boolean {
  // TypeScript 6 made `strict` the default.
  return options.strictNullChecks ?? options.strict ?? parseInt(ts.version) >= 6;
}

function placeAt(file: TS.SourceFile, offset: number): string {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return `${shown(file.fileName)}:${line + 1}:${character + 1}`;
}

export const placeOf = (node: TS.Node): string => placeAt(node.getSourceFile(), node.getStart());

/** One of the compiler's errors in a file, with its place. */
export function diagnosticText(
  ts: typeof TS,
  file: TS.SourceFile,
  { start = 0, messageText }: TS.Diagnostic,
): string {
  return `${placeAt(file, start)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
}

function existingFile(path: string): string {
  const exists = existsSync(path);
  if (exists && statSync(path).isFile()) return realpathSync(path);
  throw new ProjectError(
    'NO_FILE',
    `${path} ${exists ? 'is not a file' : 'does not exist'}.`,
    'Name source files, not a folder or a quoted glob. For schema, one that re-exports every DTO will do. With no file, check reads the whole project.',
  );
}

function sourceOf(ts: typeof TS, program: TS.Program, path: string): TS.SourceFile {
  const file = program.getSourceFile(path);
  if (!file) {
    const cause = `${shown(path)} cannot be read as TypeScript or JavaScript.`;
    throw new ProjectError('BAD_SOURCE', cause, 'Name the source files that export your DTOs.');
  }
  const [error] = program.getSyntacticDiagnostics(file);
  if (!error) return file;
  throw new ProjectError('BAD_SOURCE', diagnosticText(ts, file, error), 'Correct the syntax.');
}

/** The declaration files of the projects that a config refers to, which their sources take for granted. */
function ambientFiles(program: TS.Program): string[] {
  const references = new Set(program.getResolvedProjectReferences());
  for (const reference of references) for (const inner of reference?.references ?? []) references.add(inner);
  const files = [...references].flatMap((reference) => reference?.commandLine.fileNames ?? []);
  return files.filter((name) => /\.d\.[cm]?ts$/.test(name));
}

function load(given: [string, ...string[]], config: Config | undefined): Project {
  const { ts, createHost } = compilerFor(given[0]);
  const paths = given.map((path) => scriptPathOf(ts.sys, path));
  const options = {
    ...(config?.options ?? strictDefaults(ts)),
    // Without it the checker forgets each `| null` and `?`, though the rows still hold them.
    strictNullChecks: true,
    allowJs: true,
    disableSourceOfProjectReferenceRedirect: false,
  };
  const programOf = (rootNames: string[]): TS.Program => {
    // As an editor does, since a referenced project's output may be missing or stale.
    const host = Object.assign(withComponents(createHost(options)), {
      useSourceOfProjectReferenceRedirect: () => true,
    });
    return ts.createProgram({ rootNames, options, host, projectReferences: config?.projectReferences });
  };
  const ambient = config?.projectReferences ? ambientFiles(programOf([])) : [];
  // The project's other files may declare globals, or add to modules.
  const program = programOf([...paths, ...(config?.fileNames ?? []), ...ambient]);
  const checker = program.getTypeChecker();
  refuseMisread(ts, program, () => programOf(paths));
  const files = paths.map((path) => sourceOf(ts, program, path));
  return { ts, program, checker, files, isStricter: !config || !hasStrictNulls(ts, config.options) };
}

export function loadProjects(paths: readonly string[]): Project[] {
  const byCompiler = new Map<typeof TS, Configs>();
  const groups = new Map<Config | undefined, [string, ...string[]]>();
  // Sorted, since the order in which the checker meets types can show in its answers.
  for (const file of [...new Set(paths.map(existingFile))].sort()) {
    const { ts } = compilerFor(file);
    const config = remember(byCompiler, ts, () => new Configs(ts)).of(file);
    const group = groups.get(config);
    if (group) group.push(file);
    else groups.set(config, [file]);
  }
  return [...groups].map(([config, files]) => load(files, config));
}

/** The JavaScript files and components in a config's folders that import this package, and that tsc passes over. */
function untypedFilesOf(
  ts: typeof TS,
  { wildcardDirectories = {}, fileNames, options, raw }: Config,
): string[] {
  const base = dirname(String(options['configFilePath']));
  const excluded = [...(raw?.exclude ?? []), ...(options.outDir ? [options.outDir] : [])];
  const included = Object.entries(wildcardDirectories).map(
    ([folder, isDeep]) => `${folder}/${isDeep ? '**/' : ''}*`,
  );
  const known = new Set(fileNames.map((name) => name.replace(/\.\w+$/, '')));
  const extensions = ['.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte'];
  return (included.length ? ts.sys.readDirectory(base, extensions, excluded, included) : []).filter(
    // Beside a source file of the same name, a script is what tsc made of that.
    (path) => !known.has(path.replace(/\.[cm]?jsx?$/, '')) && IMPORT.test(ts.sys.readFile(path) ?? ''),
  );
}

/** All the files of the config that is nearest to a folder, and of those that it refers to. */
export function loadProjectsAround(folder: string): Project[] {
  const { ts } = compilerFor(resolve(folder, 'tsconfig.json'));
  const configs = new Configs(ts);
  const [nearest] = configs.above(resolve(folder));
  const projects = (nearest ? [...configs.withReferences(nearest)] : []).flatMap((config) => {
    const [first, ...others] = [...config.fileNames, ...untypedFilesOf(ts, config)];
    return first ? [load([first, ...others], config)] : [];
  });
  if (projects.length) return projects;
  throw new ProjectError(
    'NO_FILE',
    nearest
      ? `${shown(nearest)} includes no file.`
      : 'There is no tsconfig.json or jsconfig.json in this folder or above it.',
    'Name the files that declare your DTOs.',
  );
}
