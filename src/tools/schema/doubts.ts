// Properties that a type requires, and that what is written may lack.
import type TS from 'typescript';
import { isInstalled } from '../typescript/paths.js';
import type { Project } from '../typescript/project.js';
import { intersectedIn, literalOf, membersOf } from '../typescript/types.js';
import type { ObjectForm } from './forms.js';
import { isOnlyDeclared } from './properties.js';

/** Names that some give to a brand, and others to data. GraphQL's and Mongoose's are data. */
const MARKER = /^(__(?!typename$|t$|v$).+|_(type|tag|kind)|brand)$/;

/** As in `{ cents: number } & { _type: 'Money' }`, unless it tells the type from its `rivals` in a union. */
export function mayBeBrand(
  project: Project,
  property: TS.Symbol,
  owner: TS.Type,
  rivals: TS.Type[],
): boolean {
  const { name, declarations: [declaration] = [] } = property;
  if (!owner.isIntersection() || !MARKER.test(name)) return false;
  if (declaration && !isOnlyDeclared(project, declaration)) return false;
  const standsAlone = owner.types.some((part) => part.getProperties().length === 1 && part.getProperty(name));
  const isUnit = project.checker.getTypeOfSymbol(property).flags & project.ts.TypeFlags.Unit;
  return standsAlone && (isUnit ? !rivals.some((rival) => rival.getProperty(name)) : name.startsWith('__'));
}

/** A declaration file need not show which fields are getters, nor the fields behind them. */
export function libraryClassOf(
  project: Project,
  type: TS.Type,
  properties: TS.Symbol[],
): ObjectForm['unsure'] {
  const { ts, checker } = project;
  const isLibraryClass = (node: TS.Node | undefined): node is TS.ClassDeclaration =>
    !!node &&
    ts.isClassDeclaration(node) &&
    (node.getSourceFile().isDeclarationFile || isInstalled(node.getSourceFile().fileName));
  const spreads = literalOf(project, type)?.properties.filter(ts.isSpreadAssignment) ?? [];
  const classes = [type, ...spreads.map(({ expression }) => checker.getTypeAtLocation(expression))]
    .flatMap(membersOf)
    .flatMap(intersectedIn)
    .flatMap((part) => part.getSymbol()?.valueDeclaration ?? [])
    .filter(ts.isClassLike);
  // `Pick<Class, ...>` has the declarations of a class's fields, and is plain data.
  if (classes.length === 0) return undefined;
  const ownerOf = (property: TS.Symbol): TS.Node | undefined => property.declarations?.[0]?.parent;
  const fields = properties.filter(
    (each) => each.flags & ts.SymbolFlags.Property && isLibraryClass(ownerOf(each)),
  );
  const owner = [...classes, ...fields.map(ownerOf)].find(isLibraryClass);
  return owner && { className: owner.name?.text ?? 'default', fields: fields.map(({ name }) => name) };
}
