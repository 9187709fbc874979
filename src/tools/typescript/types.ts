// Questions about a type, as `runtime/core/kinds.ts` asks them of a value.
import type TS from 'typescript';
import type { Project } from './project.js';
import { isBuiltIn } from './syntax.js';

export const membersOf = (type: TS.Type): TS.Type[] => (type.isUnion() ? type.types : [type]);

export const intersectedIn = (type: TS.Type): TS.Type[] => (type.isIntersection() ? type.types : [type]);

export function propertyType({ checker }: Project, type: TS.Type, name: string): TS.Type | undefined {
  const property = type.getProperty(name);
  return property && checker.getTypeOfSymbol(property);
}

export function resultOf({ checker }: Project, method: TS.Symbol | undefined): TS.Type | undefined {
  return (
    method && checker.getTypeOfSymbol(method).getNonNullableType().getCallSignatures()[0]?.getReturnType()
  );
}

/** The property under a unique symbol, such as `iterator` for `Symbol.iterator`. */
export function symbolProperty(type: TS.Type, name: string): TS.Symbol | undefined {
  return type.getProperties().find((property) => property.name.startsWith(`__@${name}@`));
}

/** The built-in interface that gives a type this member: `Date` for the `toJSON` of a Date or a subclass. */
export function builtInOwner(project: Project, type: TS.Type, member: string): string | undefined {
  const owner = type.getProperty(member)?.declarations?.[0]?.parent;
  return owner && project.ts.isInterfaceDeclaration(owner) && isBuiltIn(project, owner)
    ? owner.name.text
    : undefined;
}

/** An ArrayBuffer or a DataView, which is written as base64. */
export function isBinary(project: Project, type: TS.Type): boolean {
  return /^((Shared)?ArrayBuffer|DataView)$/.test(builtInOwner(project, type, 'byteLength') ?? '');
}

/** The values in what an iterator's `next` gives, but for the one that ends it. */
export function yieldedIn(project: Project, step: TS.Type): TS.Type[] {
  return membersOf(step).flatMap((result) => {
    const done = propertyType(project, result, 'done');
    const isLast = done !== undefined && project.checker.typeToString(done) === 'true';
    return isLast ? [] : (propertyType(project, result, 'value') ?? []);
  });
}

/** What an iterable yields. */
export function itemsOf(project: Project, type: TS.Type): TS.Type[] | undefined {
  const iterator = resultOf(project, symbolProperty(type, 'iterator'));
  const step = resultOf(project, iterator?.getProperty('next'));
  return step && yieldedIn(project, step);
}

/** The `Contract` of a `Fields<Contract>`. */
export function contractOf(project: Project, type: TS.Type): TS.Type | undefined {
  return resultOf(project, symbolProperty(type, 'CONTRACT'));
}

/** The object literal from which a type was inferred. */
export function literalOf({ ts }: Project, type: TS.Type): TS.ObjectLiteralExpression | undefined {
  const declaration = type.getSymbol()?.valueDeclaration;
  return declaration && ts.isObjectLiteralExpression(declaration) ? declaration : undefined;
}

export function isFunction(project: Project, type: TS.Type): boolean {
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  return signatures.length > 0 || builtInOwner(project, type, 'bind') === 'Function';
}

export function isTuple({ checker }: Project, type: TS.Type): type is TS.TupleTypeReference {
  return checker.isTupleType(type);
}
