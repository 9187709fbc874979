// Tells this package's functions and types from others of the same name, such as Express's `json`.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { referentOf, rootOf, valueOf } from '../typescript/syntax.js';
import { PACKAGE } from '../../compiler/imports.js';
import { remember } from './values/memo.js';

const FUNCTIONS = ['impl_dto', 'impl_mapper', 'json', 'via', 'mapper', 'identity'] as const;
export type OurFunction = (typeof FUNCTIONS)[number];

const named = (name: string | undefined): OurFunction | undefined =>
  FUNCTIONS.find((known) => known === (name === 'default' ? 'impl_dto' : name));

const ourFolders = new Map<string, boolean>();

/** By the manifest and not the path, since the package may be linked, or installed under an alias. */
function isOurFolder(folder: string): boolean {
  return remember(ourFolders, folder, () => {
    const manifest = join(folder, 'package.json');
    const name = existsSync(manifest) && /"name"\s*:\s*"(.*?)"/.exec(readFileSync(manifest, 'utf8'))?.[1];
    return name ? name === PACKAGE : dirname(folder) !== folder && isOurFolder(dirname(folder));
  });
}

export function isOurs(symbol: TS.Symbol | undefined): boolean {
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return !!file?.isDeclarationFile && isOurFolder(dirname(file.fileName));
}

/** What a declaration takes from the package, going by its text alone. `*` is all of it. */
function importedName(project: Project, declaration: TS.Node): string | undefined {
  const { ts } = project;
  const required = valueOf(project, rootOf(project, declaration));
  const source =
    required && ts.isCallExpression(required) && required.expression.getText() === 'require'
      ? required.arguments[0]
      : ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!source || !ts.isStringLiteral(source) || source.text !== PACKAGE) return undefined;
  if (ts.isImportSpecifier(declaration) || ts.isBindingElement(declaration))
    return (declaration.propertyName ?? declaration.name).getText();
  return ts.isImportClause(declaration) ? 'default' : '*';
}

/** For where the package has no types, as before an install. Finding no declaration would pass them all. */
function importedFunction(project: Project, name: TS.Expression): OurFunction | undefined {
  const { ts, checker } = project;
  const isMember = ts.isPropertyAccessExpression(name);
  const declaration = checker.getSymbolAtLocation(isMember ? name.expression : name)?.declarations?.[0];
  const imported = declaration && importedName(project, declaration);
  if (imported !== '*') return isMember ? undefined : named(imported);
  return named(isMember ? name.name.text : 'default');
}

/** `const dto = impl_dto` and its like. Only these are worth the work of finding a variable's type. */
function mayBeAlias(project: Project, { valueDeclaration }: TS.Symbol): boolean {
  const { ts } = project;
  const root = valueDeclaration && rootOf(project, valueDeclaration);
  const value = root && valueOf(project, root);
  if (!root || !value) return !!root && !ts.isParameter(root);
  return root !== valueDeclaration || ts.isIdentifier(value) || ts.isPropertyAccessExpression(value);
}

/** Which of our functions an expression names, under whatever name and through whatever re-exports. */
export function ourFunctionAt(project: Project, node: TS.Node): OurFunction | undefined {
  const { ts, checker } = project;
  if (!ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node) && named(node.name.text)))
    return undefined;
  const symbol = referentOf(project, node);
  const isVariable =
    symbol &&
    symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property) &&
    mayBeAlias(project, symbol);
  const original = isVariable ? checker.getTypeOfSymbol(symbol).getSymbol() : symbol;
  const name = named(original?.name);
  return name && isOurs(original) ? name : importedFunction(project, node);
}
