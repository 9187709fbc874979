// Finds and reads the tsconfig.json or jsconfig.json that an editor would use for a file.
import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type TS from 'typescript';
import { remember } from '../memo.js';
import { decodeSource, SAVE_AS_UTF8 } from '../source-text.js';
import { ProjectError } from './errors.js';
import { shown } from './paths.js';

export type Config = TS.ParsedCommandLine;

/** An empty project, and options or values that only a later compiler knows. */
const HARMLESS_ERRORS = [18002, 18003, 5023, 5025, 6046];

export function strictDefaults(ts: typeof TS): TS.CompilerOptions {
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

/** A jsconfig.json seldom says more than its paths, and the compiler's own defaults are those of ES5. */
function withDefaults(ts: typeof TS, options: TS.CompilerOptions): TS.CompilerOptions {
  const defaults = strictDefaults(ts);
  // Node's kinds of module bring their own resolution.
  const { Node16, NodeNext } = ts.ModuleKind;
  if (options.module && options.module >= Node16 && options.module <= NodeNext)
    delete defaults.moduleResolution;
  return { ...defaults, ...options };
}

/** The configs of one run. Each is read once, and only when it is reached. */
export class Configs {
  private readonly known = new Map<string, Config>();

  constructor(private readonly ts: typeof TS) {}

  /** The configs in a folder and above it, nearest first, as far as the first tsconfig.json. */
  above(folder: string): string[] {
    const [typed, untyped] = [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')];
    const here = [typed, untyped].filter((path) => this.ts.sys.fileExists(path));
    return here.includes(typed) || dirname(folder) === folder
      ? here
      : [...here, ...this.above(dirname(folder))];
  }

  /** A config, and then those that it refers to. */
  *withReferences(root: string): Generator<Config> {
    const paths = new Set([root]);
    for (const path of paths) {
      const config = this.read(path);
      yield config;
      for (const reference of config.projectReferences ?? [])
        paths.add(this.ts.resolveProjectReferencePath(reference));
    }
  }

  /** The nearest config that includes the file, itself or by a reference as in a Vite app. Else the nearest. */
  of(file: string): Config | undefined {
    const found = this.above(dirname(file));
    const typed = found.filter((path) => basename(path) === 'tsconfig.json');
    const candidates = /\.[cm]?tsx?$/.test(file) ? [...new Set([...typed, ...found])] : found;
    for (const candidate of candidates) {
      for (const config of this.withReferences(candidate)) {
        if (config.fileNames.some((name) => resolve(name) === file)) return config;
      }
    }
    return candidates[0] === undefined ? undefined : this.read(candidates[0]);
  }

  private read(path: string): Config {
    return remember(this.known, path, () => this.parse(path));
  }

  private parse(path: string): Config {
    const { ts } = this;
    const readFile = (name: string): string | undefined => this.textOf(name);
    const text = readFile(path);
    const { config, error } = ts.readConfigFile(path, () => text);
    // The compiler makes a diagnostic of what is thrown as it reads a file that this one extends.
    const parsed = ts.parseJsonConfigFileContent(
      config,
      { ...ts.sys, readFile },
      dirname(path),
      undefined,
      path,
    );
    const problem = error ?? parsed.errors.find(({ code }) => !HARMLESS_ERRORS.includes(code));
    if (problem) {
      const cause = ts.flattenDiagnosticMessageText(problem.messageText, ' ');
      throw new ProjectError('BAD_TSCONFIG', `${shown(path)}: ${cause}`, 'Mend it, so that tsc accepts it.');
    }
    return basename(path) === 'jsconfig.json'
      ? { ...parsed, options: withDefaults(ts, parsed.options) }
      : parsed;
  }

  /** A letter that is misread in a comment does no harm. One in a path does. */
  private textOf(path: string): string | undefined {
    const text = this.ts.sys.readFile(path);
    if (text === undefined) return undefined;
    const { problem } = decodeSource(readFileSync(path));
    const { config, error } = problem ? this.ts.parseConfigFileTextToJson(path, text) : {};
    if (!error && !JSON.stringify(config ?? {}).includes('\uFFFD')) return text;
    throw new ProjectError('BAD_TSCONFIG', `${shown(path)} ${problem}.`, SAVE_AS_UTF8);
  }
}
