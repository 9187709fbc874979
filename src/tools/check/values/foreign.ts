// Values that are known by their types alone.
import type TS from 'typescript';
import { propertyType } from '../../typescript/types.js';
import type { Analysis } from './analysis.js';
import { remember } from './memo.js';
import { Cell } from './cell.js';
import {
  allowsPrimitive,
  alternativesOf,
  shapeOfType,
  isAbsent,
  isOpaque,
  isPrimitive,
  itemTypesOf,
  MAX_DEPTH,
  recordTypesOf,
} from './types.js';
import { type Foreign, type Origin, type Site, PRIMITIVE, union, type Value } from './things.js';

/** The same node and type give the same value each time, so that a loop comes to rest. */
function make(
  analysis: Analysis,
  declared: TS.Type | undefined,
  details: Pick<Foreign, 'node' | 'origin' | 'depth'> & { cell?: Cell },
): Value {
  const { project } = analysis;
  const types = declared && details.depth < MAX_DEPTH ? alternativesOf(project, declared) : [undefined];
  return types.flatMap((type): Value => {
    if (type && isAbsent(project, type)) return [];
    if (type?.isStringLiteral() || type?.isNumberLiteral()) return [analysis.text(`${type.value}`)];
    if (type && isPrimitive(project, type)) return [PRIMITIVE];
    const known = analysis.foreigners.get(details.node, type, () => new Map());
    const create = (): Foreign => ({ kind: 'foreign', type, cell: new Cell(analysis), ...details });
    return [remember(known, details.origin, create)];
  });
}

export function foreign({ frame, node, expected }: Site, origin: Origin = 'outside'): Value {
  return make(frame.analysis, expected?.(), { node, origin, depth: 0 });
}

/** A value that comes of another: what a promise gives, or a list's item. */
function derived(analysis: Analysis, { node, origin, depth }: Foreign, type: TS.Type | undefined): Value {
  return make(analysis, type, { node, origin, depth: depth + 1 });
}

/** The same object, now known better. */
export function retyped(analysis: Analysis, thing: Foreign, type?: TS.Type, origin = thing.origin): Value {
  const { node, depth, cell } = thing;
  return make(analysis, type, { node, origin, depth, cell });
}

export function awaited(analysis: Analysis, value: Value): Value {
  return value.flatMap((thing) => {
    if (thing.kind !== 'foreign' || !thing.type || isOpaque(analysis.project, thing.type)) return thing;
    const type = analysis.project.checker.getAwaitedType(thing.type);
    return type === thing.type ? thing : derived(analysis, thing, type);
  });
}

export function foreignItems(thing: Foreign, { frame, expected }: Site): Value {
  const { analysis } = frame;
  const types = (thing.type && itemTypesOf(analysis.project, thing.type)) ?? [expected?.()];
  return union(...types.map((type) => derived(analysis, thing, type)));
}

/** Any field at all. Only a list's or a record's type says what that may be. */
export function anyForeignField(thing: Foreign, at: Site): Value {
  const { analysis } = at.frame;
  const { project } = analysis;
  const { type, node, depth } = thing;
  if (type && shapeOfType(project, type) === 'list') return foreignItems(thing, at);
  const types = type && recordTypesOf(project, type);
  if (!types) return make(analysis, undefined, { node, origin: 'field', depth });
  return union(...types.map((part) => derived(analysis, thing, part)));
}

/** The value's own type comes first, since the code around it may have been told another. */
export function foreignField({ type, depth, cell }: Foreign, key: string, at: Site): Value {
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
  const details = { node: at.node, depth: depth + 1, cell: cell.part(key) };
  return make(at.frame.analysis, typeOfField(), { ...details, origin: 'outside' });
}
