// Tells this package's functions and types from others of the same name, such as Express's `json`.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { referentOf, rootOf, valueOf } from '../typescript/syntax.js';
import { PACKAGE } from '../../compiler/imports.js';
import { remember } from '../memo.js';

const FUNCTIONS = ['impl_dto', 'impl_mapper', 'impl_helper', 'json', 'via', 'mapper', 'identity'] as const;
export type OurFunction = (typeof FUNCTIONS)[number];

const named = (name: string | undefined): OurFunction | undefined =>
  FUNCTIONS.find((known) => known === (name === 'default' ? 'impl_dto' : name));

const packages = new Map<string, string>();

function packageIn(folder: string): string {
  return remember(packages, folder, () => {
    const manifest = join(folder, 'package.json');
    const name = existsSync(manifest) && /"name"\s*:\s*"(.*?)"/.exec(readFileSync(manifest, 'utf8'))?.[1];
    return name || (dirname(folder) === folder ? '' : packageIn(dirname(folder)));
  });
}

/** Whose types a file holds. By the manifest and not the path, since a package may be linked, or have an alias. */
export function packageOf(file: TS.SourceFile | undefined): string | undefined {
  return file?.isDeclarationFile ? packageIn(dirname(file.fileName)) : undefined;
}

export const isOurs = (symbol: TS.Symbol | undefined): boolean =>
  packageOf(symbol?.declarations?.[0]?.getSourceFile()) === PACKAGE;

/** Such a method gives a DTO's output, whatever rows are in its arguments or its context. */
export function isProjectionMethod(type: TS.Type | undefined): boolean {
  const symbol = type?.getSymbol();
  return (
    isOurs(symbol) && !!symbol?.declarations?.[0]?.getSourceFile().fileName.endsWith('/projection/types.d.ts')
  );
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

/** The function inside `impl_helper(...)`. Any other expression is left as it is. */
export function withoutHelper(project: Project, node: TS.Expression | undefined): TS.Expression | undefined {
  const isHelper =
    node && project.ts.isCallExpression(node) && ourFunctionAt(project, node.expression) === 'impl_helper';
  return isHelper ? node.arguments[0] : node;
}
