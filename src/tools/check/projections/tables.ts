// The project's calls of `projection`, and what their types say of each table.
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { hasDecorator, nodesIn, referentOf } from '../../typescript/syntax.js';
import { propertyType } from '../../typescript/types.js';
import { isOurs } from '../package.js';

export interface Table {
  /** It has `true` for each column, and an object or a list of them for each relation. */
  names: TS.Type;
  /** Whether it is TypeORM's, whose rows have methods, and whose types take a JSON column for a relation. */
  isEntity: boolean;
}

export interface Projection {
  dto: TS.Expression;
  table: Table;
}

const RELATION = /^@(\w+\.)?((One|Many)To(One|Many)|Tree(Parent|Children))\b/;

function projectionAt(project: Project, call: TS.CallExpression): Projection[] {
  const { ts, checker } = project;
  const { expression: callee } = call;
  const dto = call.arguments.at(-1);
  const mayBeOurs = ts.isPropertyAccessExpression(callee)
    ? callee.name.text === 'projection'
    : ts.isIdentifier(callee);
  const symbol = mayBeOurs ? referentOf(project, callee) : undefined;
  if (!dto || symbol?.name !== 'projection' || !isOurs(symbol)) return [];
  const methods = checker.getTypeAtLocation(call);
  const subject = propertyType(project, methods, 'explain')?.aliasTypeArguments?.[0];
  const names = subject && propertyType(project, subject, 'names');
  return names ? [{ dto, table: { names, isEntity: !!methods.getProperty('findAndCount') } }] : [];
}

export function projectionsIn(project: Project): Projection[] {
  return project.program
    .getSourceFiles()
    .filter(({ text }) => text.includes('projection'))
    .flatMap((file) => nodesIn(file, project.ts.isCallExpression))
    .flatMap((call) => projectionAt(project, call));
}

function relationOf(project: Project, { names, isEntity }: Table, key: string): Table | undefined {
  const { ts, checker } = project;
  const property = key === '_count' ? undefined : names.getProperty(key);
  if (!property || (isEntity && !hasDecorator(project, property, RELATION))) return undefined;
  const type = checker.getTypeOfSymbol(property).getNonNullableType();
  const row = checker.isArrayType(type) ? type.getNumberIndexType() : type;
  const isObject = row && row.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  return isObject ? { names: row, isEntity } : undefined;
}

/** The table whose rows are at a path. There is none if the path meets a column. */
export function tableAt(project: Project, table: Table, path: string[]): Table | undefined {
  return path.reduce<Table | undefined>((outer, key) => outer && relationOf(project, outer, key), table);
}
