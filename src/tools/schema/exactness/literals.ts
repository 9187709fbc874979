// The object literals that a type was inferred from.
import type TS from 'typescript';
import { isInstalled } from '../../typescript/paths.js';
import type { Project } from '../../typescript/project.js';
import { literalOf, membersOf } from '../../typescript/types.js';

export type Literal = TS.ObjectLiteralExpression;

/** Enough for a row, a relation in a list, and its JSON column. */
const MAX_DEPTH = 4;

function partsOf(project: Project, type: TS.Type): TS.Type[] {
  const { ts, checker } = project;
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
  const isReference = (each: TS.Type): each is TS.TypeReference =>
    'objectFlags' in each && (Number(each.objectFlags) & ts.ObjectFlags.Reference) !== 0;
  const file = type.getSymbol()?.declarations?.[0]?.getSourceFile();
  // Such as an array, a promise or a Map. A tuple has no declaration.
  const isContainer = !file || isInstalled(file.fileName) || project.program.isSourceFileDefaultLibrary(file);
  if (isContainer && isReference(type)) return [...checker.getTypeArguments(type)];
  // A getter builds what it gives.
  const data = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
  return [
    ...data.map((property) => checker.getTypeOfSymbol(property)),
    ...checker.getIndexInfosOfType(type).map((index) => index.type),
  ];
}

/** Those of the type itself, and of what it holds. */
export function literalsIn(project: Project, type: TS.Type): Literal[] {
  const met = new Set(membersOf(type));
  let level = [...met];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    level = [...new Set(level.flatMap((each) => partsOf(project, each)).flatMap(membersOf))].filter(
      (each) => !met.has(each),
    );
    for (const each of level) met.add(each);
  }
  return [...met].flatMap((each) => literalOf(project, each) ?? []);
}

/** The literals that a value of type `given` would pass for, and is not, where `declared` is expected. */
export function posedAs(project: Project, declared: TS.Type, given: TS.Type): Literal[] {
  const claimed = literalsIn(project, declared);
  const own = claimed.length > 0 ? literalsIn(project, given) : [];
  const keysOf = (literal: Literal): string[] =>
    project.checker
      .getTypeAtLocation(literal)
      .getProperties()
      .map(({ name }) => name);
  // Another literal that has no other key is as good.
  const standsFor = (other: Literal, literal: Literal): boolean =>
    other === literal ||
    (!other.properties.some(project.ts.isSpreadAssignment) &&
      keysOf(other).every((key) => keysOf(literal).includes(key)));
  return claimed.filter((literal) => !own.some((other) => standsFor(other, literal)));
}
