// Which files the command reads, and which declarations it has to leave unread.
import type TS from 'typescript';
import { PACKAGE } from '../../compiler/imports.js';
import { withComponents } from '../typescript/components.js';
import { isDtoClass } from '../typescript/declarations.js';
import { isInstalled, onDisk } from '../typescript/paths.js';
import type { Project } from '../typescript/project.js';
import { nodesIn, referentOf } from '../typescript/syntax.js';
import { type Finding, findingOfCompiled, findingOfSyntax } from './findings.js';

/** The names of the modules that a file imports, exports from or requires. */
function specifiersIn({ ts }: Project, file: TS.SourceFile): TS.StringLiteralLike[] {
  return nodesIn(file, ts.isStringLiteralLike).filter(({ parent }) =>
    ts.isCallExpression(parent)
      ? parent.expression.kind === ts.SyntaxKind.ImportKeyword ||
        (ts.isIdentifier(parent.expression) && parent.expression.text === 'require')
      : ts.isImportDeclaration(parent) ||
        ts.isExportDeclaration(parent) ||
        ts.isExternalModuleReference(parent),
  );
}

interface Reach {
  files: TS.SourceFile[];
  /** The paths of those that TypeScript did not load, as it does not for a `require` in a TypeScript file. */
  unloaded: string[];
}

/** The files that were asked for, and those of the project that they import, at any remove. */
export function reachOf(project: Project): Reach {
  const { ts, program, checker } = project;
  const [files, unloaded] = [new Set(project.files), new Set<string>()];
  const pathOf = (name: TS.StringLiteralLike, { fileName }: TS.SourceFile): string | undefined =>
    checker.getSymbolAtLocation(name)?.declarations?.find(ts.isSourceFile)?.fileName ??
    ts.resolveModuleName(name.text, fileName, program.getCompilerOptions(), withComponents({ ...ts.sys }))
      .resolvedModule?.resolvedFileName;
  for (const file of files) {
    for (const path of specifiersIn(project, file).flatMap((name) => pathOf(name, file) ?? [])) {
      if (isInstalled(path) || /\.(d\.[cm]?ts|json)$/.test(path)) continue;
      const imported = program.getSourceFile(path);
      if (imported) files.add(imported);
      else unloaded.add(onDisk(path));
    }
  }
  return { files: [...files], unloaded: [...unloaded] };
}

/** A file that does not parse has no tree that can be trusted. */
export function syntaxFindingOf({ ts, program }: Project, file: TS.SourceFile): Finding | undefined {
  const [error] = file.text.includes(PACKAGE) ? program.getSyntacticDiagnostics(file) : [];
  if (!error) return undefined;
  const statement = file.statements.findLast(({ pos }) => pos <= error.start) ?? file;
  return findingOfSyntax(statement, ts.flattenDiagnosticMessageText(error.messageText, ' '));
}

interface Compiled {
  declaration: TS.Declaration;
  finding: Finding;
  /** It is a dependency's, so its source is not the project's to check. */
  isInstalled: boolean;
}

/** The DTOs that a file imports, and that are known from a declaration file alone. */
export function compiledDtosIn(project: Project, file: TS.SourceFile): Compiled[] {
  const { ts, checker } = project;
  const isBinding = (node: TS.Node): node is TS.ImportSpecifier | TS.ImportClause | TS.ExportSpecifier =>
    (ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isExportSpecifier(node)) &&
    !ts.isTypeOnlyImportOrExportDeclaration(node);
  const namespaces = nodesIn(file, ts.isNamespaceImport).map(({ name }) => name.text);
  const members = (namespaces.length ? nodesIn(file, ts.isPropertyAccessExpression) : []).filter(
    ({ expression }) => ts.isIdentifier(expression) && namespaces.includes(expression.text),
  );
  return [...nodesIn(file, isBinding), ...members].flatMap(({ name }) => {
    const symbol = name && referentOf(project, name);
    const declaration = symbol?.valueDeclaration;
    const source = declaration?.getSourceFile();
    if (!name || !symbol || !declaration || !source?.isDeclarationFile || !source.text.includes(PACKAGE))
      return [];
    if (!isDtoClass(checker.getTypeOfSymbol(symbol))) return [];
    const installed = isInstalled(source.fileName);
    return { declaration, finding: findingOfCompiled(name, source, installed), isInstalled: installed };
  });
}
