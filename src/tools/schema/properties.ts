// Which properties of a type are written, and in what order they are listed.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { isBuiltIn } from '../typescript/syntax.js';
import { intersectedIn, literalOf, membersOf } from '../typescript/types.js';
import { isBrandName } from '../../compiler/brands.js';

/** Whether no code is seen to give a property its value. */
export function isOnlyDeclared({ ts }: Project, declaration: TS.Node): boolean {
  return (
    ts.isPropertySignature(declaration) || (ts.isPropertyDeclaration(declaration) && !declaration.initializer)
  );
}

/** Only own, enumerable, string keys are. That takes in a `private` field, and leaves out a class's getter. */
function isWritten(project: Project, property: TS.Symbol): boolean {
  const { ts } = project;
  if (/^__[@#]/.test(String(property.escapedName))) return false;
  const declaration = property.declarations?.[0];
  if (!declaration) return !isBrandName(property.name);
  if (isBrandName(property.name) && isOnlyDeclared(project, declaration)) return false;
  const isAccessor = ts.isAccessor(declaration) || ts.isAutoAccessorPropertyDeclaration(declaration);
  const isOnPrototype =
    isAccessor && ts.isClassLike(declaration.parent) && property.flags & ts.SymbolFlags.Accessor;
  // Such as an Error's `message`.
  return !isOnPrototype && !isBuiltIn(project, declaration);
}

/** The keys of a `Record` or an `Omit` come in the order in which the checker first met them anywhere. */
function inDeclaredOrder(properties: TS.Symbol[]): TS.Symbol[] {
  const positionOf = (property: TS.Symbol): number => property.declarations?.[0]?.pos ?? 0;
  return properties.sort((a, b) => positionOf(a) - positionOf(b) || (a.name < b.name ? -1 : 1));
}

/** The keys that a member of a literal may set. */
export function keysSetBy(project: Project, member: TS.ObjectLiteralElementLike): string[] {
  const { ts, checker } = project;
  const properties = ts.isSpreadAssignment(member)
    ? membersOf(checker.getTypeAtLocation(member.expression)).flatMap((type) =>
        writtenProperties(project, type),
      )
    : [checker.getSymbolAtLocation(member.name)];
  return properties.flatMap((property) => property?.name ?? []);
}

export function writtenProperties(project: Project, type: TS.Type): TS.Symbol[] {
  const { ts } = project;
  const properties = type.getProperties().filter((property) => isWritten(project, property));
  const literal = literalOf(project, type);
  if (literal?.properties.some(ts.isSpreadAssignment)) {
    // The checker lists what follows a spread before the spread.
    const keys = literal.properties.flatMap((member) => keysSetBy(project, member));
    return properties.sort((a, b) => keys.indexOf(a.name) - keys.indexOf(b.name));
  }
  const isMapped = (part: TS.Type): boolean => !!part.getSymbol()?.declarations?.some(ts.isMappedTypeNode);
  return intersectedIn(type).some(isMapped) ? inDeclaredOrder(properties) : properties;
}
