import { type NodePath, transformFromAstSync, types as T } from '@babel/core';
import type { Changes } from '../../compiler/changes.js';
import { PACKAGE } from '../../compiler/imports.js';
import { compile } from '../../compiler/index.js';
import { findHandovers, type Handovers } from '../../compiler/reads/handovers.js';
import type { CompileOptions } from '../../compiler/unit.js';
import { ISOLATED, parse } from './parse.js';

/** A quick test that spares most files a parse. The name alone may be a string's or a comment's. */
export function mayImportUs(source: string): boolean {
  return source.includes(`'${PACKAGE}'`) || source.includes(`"${PACKAGE}"`);
}

export function onProgram<Result>(
  file: T.File,
  source: string,
  filename: string,
  action: (program: NodePath<T.Program>) => Result,
): Result | undefined {
  let result: Result | undefined;
  const Program = (program: NodePath<T.Program>): void => {
    result = action(program);
    program.stop();
  };
  transformFromAstSync(file, source, {
    ...ISOLATED,
    filename,
    plugins: [{ visitor: { Program } }],
    cloneInputAst: false,
    code: false,
    // @ts-expect-error Babel's typings omit `false`.
    inputSourceMap: false,
  });
  return result;
}

/** Runs the compiler on a parsed file. `undefined` if the file does not import us. */
export function compileFile(
  file: T.File,
  source: string,
  filename: string,
  options?: CompileOptions,
): Changes | undefined {
  return onProgram(file, source, filename, (program) => compile(program, T, options));
}

/** Where a script's declarations and helpers let go of parts of their models. It throws if the script does not parse. */
export function handoversIn(source: string, filename: string): Handovers[] {
  if (!mayImportUs(source)) return [];
  return onProgram(parse(source, filename), source, filename, (program) => findHandovers(program, T)) ?? [];
}
