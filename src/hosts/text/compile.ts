import { type NodePath, transformFromAstSync, types as T } from '@babel/core';
import type { Changes } from '../../compiler/changes.js';
import { PACKAGE } from '../../compiler/imports.js';
import { compile } from '../../compiler/index.js';
import type { CompileOptions } from '../../compiler/unit.js';
import { ISOLATED } from './parse.js';

/** A quick test that spares most files a parse. The name alone may be a string's or a comment's. */
export function mayImportUs(source: string): boolean {
  return source.includes(`'${PACKAGE}'`) || source.includes(`"${PACKAGE}"`);
}

/** Runs the compiler on a parsed file. `undefined` if the file does not import us. */
export function compileFile(
  file: T.File,
  source: string,
  filename: string,
  options?: CompileOptions,
): Changes | undefined {
  let changes: Changes | undefined;
  const Program = (program: NodePath<T.Program>): void => {
    changes = compile(program, T, options);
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
  return changes;
}
