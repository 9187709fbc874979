// Which foreign values may hold more than is meant to be sent, and which of their parts are known all the same.
import type TS from 'typescript';
import { isInstalled } from '../../typescript/paths.js';
import type { Project } from '../../typescript/project.js';
import { builtInOwner } from '../../typescript/types.js';
import type { Analysis } from './analysis.js';
import { remember } from '../../memo.js';
import { type Built, type Foreign, isForeign, type Thing } from './things.js';
import { alternativesOf, isLeaf, isOpaque, itemTypesOf, passes, recordTypesOf } from './types.js';

/** A row, its relations, and theirs. */
const NAMED_LEVELS = 3;

export const trustsRecords = ({ settings }: Analysis, { origin }: Foreign): boolean =>
  origin === 'model' && !settings.isStrict;

/** Whether writing it whole could send more than its type shows. */
export function isRow(analysis: Analysis, thing: Foreign): boolean {
  return !!thing.doubt || !passes(analysis.project, thing.type, trustsRecords(analysis, thing));
}

/** Whether it may be a row, or any field of one, under a type that does not show it. */
export function isDisguised(thing: Thing): boolean {
  return isForeign(thing) && (!!thing.doubt || thing.origin === 'field' || thing.origin === 'cast');
}

/** An error or a library's request is no row of a database, so what it holds is not the model's data. */
export function holdsData(project: Project, holder: TS.Type, key: string): boolean {
  if (builtInOwner(project, holder, 'stack') === 'Error') return false;
  const owner = holder.getProperty(key)?.declarations?.[0]?.parent;
  if (!owner || !isInstalled(owner.getSourceFile().fileName)) return true;
  const { isClassLike, isInterfaceDeclaration, isFunctionLike } = project.ts;
  return !isClassLike(owner) && !(isInterfaceDeclaration(owner) && owner.members.some(isFunctionLike));
}

/** The objects that a type stands for, through lists and records. */
function objectsIn(project: Project, root: TS.Type): TS.Type[] {
  const types = new Set(alternativesOf(project, root));
  const objects: TS.Type[] = [];
  for (const type of types) {
    if (isLeaf(project, type) || types.size > 100) continue;
    const parts = itemTypesOf(project, type) ?? recordTypesOf(project, type);
    if (!parts) objects.push(type);
    for (const part of parts?.flatMap((each) => alternativesOf(project, each)) ?? []) types.add(part);
  }
  return objects;
}

const namesByType = new WeakMap<TS.Type, Set<string>>();

function fieldNamesOf(project: Project, row: TS.Type): Set<string> {
  const { ts, checker } = project;
  const names = new Set<string>();
  let types = [row];
  for (let level = 1; level <= NAMED_LEVELS; level++) {
    const fields = [...new Set(types.flatMap((type) => objectsIn(project, type)))]
      .flatMap((type) => type.getProperties())
      .filter(({ name, flags }) => !(flags & ts.SymbolFlags.Method) && !names.has(name));
    for (const { name } of fields) names.add(name);
    if (level < NAMED_LEVELS) types = fields.map((field) => checker.getTypeOfSymbol(field));
  }
  return names;
}

/**
 * Whether a field of what unseen code made of rows is one that the code asked for by name, as in `sorted[0].id`.
 * It must have the name of a row's field, and the unseen code must have been given nothing else to put there.
 */
export function isNamedField(project: Project, { type }: Foreign, doubt: Built, key: string): boolean {
  const given = doubt.cell.read().filter(isForeign);
  const declaration = type?.getProperty(key)?.declarations?.[0];
  if (key === 'length' && type && itemTypesOf(project, type)) return true;
  if ((type && !declaration) || given.some(isDisguised)) return false;
  // Of untyped data, as of a JSON column that is parsed, the project's own type is all that is known.
  const isOwn = !!declaration && !declaration.getSourceFile().isDeclarationFile;
  return given.some(({ type: row }) =>
    !row || isOpaque(project, row) || row.getStringIndexType()
      ? isOwn
      : remember(namesByType, row, () => fieldNamesOf(project, row)).has(key),
  );
}
