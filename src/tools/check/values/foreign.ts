// Values that are known by their types alone.
import type TS from 'typescript';
import { propertyType } from '../../typescript/types.js';
import type { Analysis } from './analysis.js';
import { Memo } from '../../memo.js';
import { Cell } from './cell.js';
import { holdsData, isNamedField, trustsRecords } from './rows.js';
import {
  allowsPrimitive,
  alternativesOf,
  shapeOfType,
  isAbsent,
  isNamedValues,
  isOpaque,
  isOpenRecord,
  isPrimitive,
  itemTypesOf,
  MAX_DEPTH,
  passes,
  recordTypesOf,
} from './types.js';
import { type Built, type Foreign, type Origin, type Site, PRIMITIVE, union, type Value } from './things.js';

/** The same node and type give the same value each time, so that a loop comes to rest. */
function make(
  analysis: Analysis,
  declared: TS.Type | undefined,
  details: Pick<Foreign, 'node' | 'origin' | 'depth' | 'doubt'> & { cell?: Cell },
): Value {
  const { project } = analysis;
  // A generic type gives `never` or `undefined` for a case that it does not cover, and the code still gives a value.
  const isKnown = declared && details.depth < MAX_DEPTH && !(details.doubt && isAbsent(project, declared));
  const types = isKnown ? alternativesOf(project, declared) : [undefined];
  analysis.spend(types.length);
  return types.flatMap((type): Value => {
    if (type && isAbsent(project, type)) return [];
    if (type && !details.doubt && isPrimitive(project, type))
      return [type.isStringLiteral() || type.isNumberLiteral() ? analysis.text(`${type.value}`) : PRIMITIVE];
    const known = analysis.foreigners.get(details.node, type, () => new Memo());
    const create = (): Foreign => ({ kind: 'foreign', type, cell: new Cell(analysis), ...details });
    return [known.get(details.origin, details.doubt, create)];
  });
}

export function foreign({ frame, node, expected }: Site, origin: Origin = 'outside', doubt?: Built): Value {
  return make(frame.analysis, expected?.(), { node, origin, doubt, depth: 0 });
}

/** A value that comes of another: what a promise gives, or a list's item. */
function derived(
  analysis: Analysis,
  { node, origin, doubt, depth }: Foreign,
  type: TS.Type | undefined,
): Value {
  return make(analysis, type, { node, origin, doubt, depth: depth + 1 });
}

/** The same object, now known better. */
export function retyped(analysis: Analysis, thing: Foreign, type?: TS.Type, origin = thing.origin): Value {
  const { node, doubt, depth, cell } = thing;
  return make(analysis, type, { node, origin, doubt, depth, cell });
}

export function awaited(analysis: Analysis, value: Value): Value {
  return value.flatMap((thing) => {
    if (thing.kind !== 'foreign' || !thing.type || isOpaque(analysis.project, thing.type)) return thing;
    const type = analysis.project.checker.getAwaitedType(thing.type);
    return type === thing.type ? thing : derived(analysis, thing, type);
  });
}

const unnamedField = (analysis: Analysis, { node, doubt, depth }: Foreign): Value =>
  make(analysis, undefined, { node, origin: 'field', doubt, depth });

export function foreignItems(thing: Foreign, { frame, expected }: Site): Value {
  const { analysis } = frame;
  if (thing.type && isNamedValues(thing.type)) return unnamedField(analysis, thing);
  const types = (thing.type && itemTypesOf(analysis.project, thing.type)) ?? [expected?.()];
  return union(...types.map((type) => derived(analysis, thing, type)));
}

/** Any field at all. Only a list's or a record's type says what that may be. */
export function anyForeignField(thing: Foreign, at: Site): Value {
  const { analysis } = at.frame;
  const { project } = analysis;
  const { type } = thing;
  if (type && shapeOfType(project, type) === 'list') return foreignItems(thing, at);
  const types = type && recordTypesOf(project, type);
  if (!types) return unnamedField(analysis, thing);
  // A driver types its rows as records, so to list one that is not the model's is to list a row.
  const mayBeRow = !at.isLookUp && !trustsRecords(analysis, thing) && isOpenRecord(project, type);
  if (mayBeRow && types.some((part) => passes(project, part))) return unnamedField(analysis, thing);
  return union(...types.map((part) => derived(analysis, thing, part)));
}

/** The value's own type comes first, since the code around it may have been told another. */
export function foreignField(thing: Foreign, key: string, at: Site): Value {
  const { type, depth, cell } = thing;
  const { project } = at.frame.analysis;
  const declared = type && propertyType(project, type, key);
  const indexed = type?.getStringIndexType() ?? (/^\d+$/.test(key) ? type?.getNumberIndexType() : undefined);
  // A JSON column's type allows every value under every key, so there a cast is all that is known.
  const own = declared ?? (indexed && !allowsPrimitive(project, indexed) ? indexed : undefined);
  const typeOfField = (): TS.Type | undefined => {
    if (own && !isOpaque(project, own)) return own;
    const told = at.expected?.();
    return told && !isOpaque(project, told) ? told : (own ?? indexed ?? told);
  };
  const isModel = thing.origin === 'model' && (!type || holdsData(project, type, key));
  const doubt = thing.doubt && !isNamedField(project, thing, thing.doubt, key) ? thing.doubt : undefined;
  // The characters of a field, or the items of a pair, are as unknown as it is.
  if (thing.origin === 'field' && /^\d+$/.test(key)) return [thing];
  const details = { node: at.node, doubt, depth: depth + 1, cell: cell.part(key) };
  return make(at.frame.analysis, typeOfField(), { ...details, origin: isModel ? 'model' : 'outside' });
}
