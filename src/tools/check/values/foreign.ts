// Values that are known by their types alone.
import type TS from 'typescript';
import { propertyType } from '../../typescript/types.js';
import type { Analysis } from './analysis.js';
import { remember } from './memo.js';
import { Store } from './store.js';
import {
  allowsPrimitive,
  alternativesOf,
  formOfType,
  isAbsent,
  isOpaque,
  isPrimitive,
  itemTypesOf,
  MAX_DEPTH,
  recordTypesOf,
} from './types.js';
import { type Foreign, type Origin, type Place, PRIMITIVE, union, type Values } from './value.js';

/** The same node and type give the same value each time, so that a loop comes to rest. */
function make(
  analysis: Analysis,
  declared: TS.Type | undefined,
  details: Pick<Foreign, 'node' | 'origin' | 'depth'> & { store?: Store },
): Values {
  const { project } = analysis;
  const types = declared && details.depth < MAX_DEPTH ? alternativesOf(project, declared) : [undefined];
  return types.flatMap((type): Values => {
    if (type && isAbsent(project, type)) return [];
    if (type?.isStringLiteral() || type?.isNumberLiteral()) return [analysis.text(`${type.value}`)];
    if (type && isPrimitive(project, type)) return [PRIMITIVE];
    const known = analysis.foreigners.get(details.node, type, () => new Map());
    const create = (): Foreign => ({ kind: 'foreign', type, store: new Store(analysis), ...details });
    return [remember(known, details.origin, create)];
  });
}

export function foreign({ frame, node, expected }: Place, origin: Origin = 'outside'): Values {
  return make(frame.analysis, expected?.(), { node, origin, depth: 0 });
}

/** A value that comes of another: what a promise gives, or a list's item. */
function derived(analysis: Analysis, { node, origin, depth }: Foreign, type: TS.Type | undefined): Values {
  return make(analysis, type, { node, origin, depth: depth + 1 });
}

/** The same object, now known better. */
export function retyped(analysis: Analysis, value: Foreign, type?: TS.Type, origin = value.origin): Values {
  const { node, depth, store } = value;
  return make(analysis, type, { node, origin, depth, store });
}

export function awaited(analysis: Analysis, values: Values): Values {
  return values.flatMap((value) => {
    if (value.kind !== 'foreign' || !value.type || isOpaque(analysis.project, value.type)) return value;
    const type = analysis.project.checker.getAwaitedType(value.type);
    return type === value.type ? value : derived(analysis, value, type);
  });
}

export function foreignItems(value: Foreign, { frame, expected }: Place): Values {
  const { analysis } = frame;
  const types = (value.type && itemTypesOf(analysis.project, value.type)) ?? [expected?.()];
  return union(...types.map((type) => derived(analysis, value, type)));
}

/** Any field at all. Only a list's or a record's type says what that may be. */
export function anyForeignField(value: Foreign, at: Place): Values {
  const { analysis } = at.frame;
  const { project } = analysis;
  const { type, node, depth } = value;
  if (type && formOfType(project, type) === 'list') return foreignItems(value, at);
  const types = type && recordTypesOf(project, type);
  if (!types) return make(analysis, undefined, { node, origin: 'field', depth });
  return union(...types.map((part) => derived(analysis, value, part)));
}

/** The value's own type comes first, since the code around it may have been told another. */
export function foreignField({ type, depth, store }: Foreign, key: string, at: Place): Values {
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
  const details = { node: at.node, depth: depth + 1, store: store.part(key) };
  return make(at.frame.analysis, typeOfField(), { ...details, origin: 'outside' });
}
