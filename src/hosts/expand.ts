// Expands one file's text with our own Babel, for hosts that have none. Types, JSX and decorators stay.
import {
  type BabelFileResult,
  type NodePath,
  type ParserOptions,
  parseSync,
  transformFromAstSync,
  type TransformOptions,
  type types as T,
} from '@babel/core';
import { findImports, PACKAGE } from '../compiler/imports.js';
import implDtoPlugin from './babel.js';

type Syntax = NonNullable<ParserOptions['plugins']>;

/** The user's Babel configuration is for the user's own Babel run. */
const ISOLATED: TransformOptions = { babelrc: false, configFile: false, browserslistConfigFile: false };

const PROPOSALS: Syntax = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'explicitResourceManagement',
  'sourcePhaseImports',
];

function syntaxOf(filename: string): Syntax {
  // In a .ts file, `<T>value` is a cast and not an element.
  if (/\.[cm]?ts$/i.test(filename)) return ['typescript'];
  return /\.tsx$/i.test(filename) ? ['typescript', 'jsx'] : ['flow', 'jsx'];
}

function parseWith(decorators: Syntax[number], source: string, filename: string): T.File {
  const plugins = [...syntaxOf(filename), ...PROPOSALS, decorators];
  const file = parseSync(source, {
    ...ISOLATED,
    filename,
    sourceType: 'unambiguous',
    parserOpts: { plugins, allowReturnOutsideFunction: true, allowUndeclaredExports: true },
  });
  if (!file) throw new Error(`Babel ignored ${filename}`);
  return file;
}

/** Only legacy decorators may stand on a parameter, and only standard ones after `export`. */
export function parse(source: string, filename: string): T.File {
  try {
    return parseWith('decorators-legacy', source, filename);
  } catch (error) {
    if (!/\bexport\s+(default\s+)?@/.test(source)) throw error;
    return parseWith('decorators', source, filename);
  }
}

export interface Expanded {
  code: string;
  map: BabelFileResult['map'];
}

/** `undefined` for a file that does not import us. */
export function expand(source: string, filename: string): Expanded | undefined {
  const quote = ['"', "'"].find((mark) => source.includes(mark + PACKAGE + mark));
  if (!quote) return undefined;
  // The name alone may be a string's, a comment's or a re-export's.
  let isImported = false;
  const Program = (program: NodePath<T.Program>): void => {
    isImported = findImports(program).length > 0;
  };
  const result = transformFromAstSync(parse(source, filename), source, {
    ...ISOLATED,
    filename,
    plugins: [{ visitor: { Program } }, implDtoPlugin],
    cloneInputAst: false,
    compact: false,
    // @ts-expect-error Babel's typings omit `false`. A bundler chains the maps itself.
    inputSourceMap: false,
    sourceMaps: true,
    sourceFileName: filename,
    generatorOpts: { jsescOption: { quotes: quote === '"' ? 'double' : 'single', minimal: true } },
  });
  return isImported && typeof result?.code === 'string' ? { code: result.code, map: result.map } : undefined;
}
