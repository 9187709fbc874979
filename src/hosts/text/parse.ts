// Parses with our own Babel, which has to accept all that the user's tools do. Only our calls are printed
// from the tree, so elsewhere it may be changed freely, and mistakes are left for the user's tools to report.
import { type ParserOptions, parseSync, type TransformOptions, types as T } from '@babel/core';

type Syntax = NonNullable<ParserOptions['plugins']>;

/** The user's Babel configuration is for the user's own Babel run. */
export const ISOLATED: TransformOptions = {
  babelrc: false,
  configFile: false,
  browserslistConfigFile: false,
};

const PROPOSALS: Syntax = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'explicitResourceManagement',
  'sourcePhaseImports',
];

/** Babel goes on after these by guessing what was meant. Its other errors leave the tree true to the text. */
const GUESSED = new Set(['MissingSemicolon', 'UnexpectedToken']);

/** `language` is an extension without its dot. */
function syntaxOf(language: string): Syntax {
  // In a .ts file, `<T>value` is a cast and not an element.
  if (/^[cm]?ts$/i.test(language)) return ['typescript'];
  return /^tsx$/i.test(language) ? ['typescript', 'jsx'] : ['flow', 'jsx'];
}

function parseWith(plugins: Syntax, source: string, filename: string): T.File {
  const parserOpts = { plugins, allowReturnOutsideFunction: true, allowUndeclaredExports: true };
  const attempt = (errorRecovery: boolean): ReturnType<typeof parseSync> =>
    parseSync(source, {
      ...ISOLATED,
      filename,
      sourceType: 'unambiguous',
      parserOpts: { ...parserOpts, errorRecovery },
    });
  const file = attempt(true);
  if (!file) throw new Error(`Babel ignored ${filename}`);
  // Again, for an error with the file's name and a code frame.
  if (file.errors?.some(({ reasonCode }) => GUESSED.has(reasonCode))) attempt(false);
  return file;
}

/** TypeScript lets a value have the name of an imported type, and Vue lets two scripts import one name. */
function dropShadowedImports({ body }: T.Program): void {
  const imports = body.filter((statement) => statement.type === 'ImportDeclaration');
  const declarations = body.filter((statement) => statement.type !== 'ImportDeclaration');
  const taken = new Set(declarations.flatMap((node) => Object.keys(T.getOuterBindingIdentifiers(node))));
  for (const statement of imports.filter(({ importKind }) => importKind !== 'type')) {
    statement.specifiers = statement.specifiers.filter(({ local }) => !taken.has(local.name));
    for (const { local } of statement.specifiers) taken.add(local.name);
  }
}

export function parse(source: string, filename: string, language = filename.replace(/.*\./s, '')): T.File {
  const plugins = [...syntaxOf(language), ...PROPOSALS];
  let file: T.File;
  try {
    file = parseWith([...plugins, 'decorators'], source, filename);
  } catch {
    // A legacy decorator may be any expression, as in `@a().b()`. It comes second as it misreads `@a() ['b']`.
    file = parseWith([...plugins, 'decorators-legacy'], source, filename);
  }
  dropShadowedImports(file.program);
  return file;
}
