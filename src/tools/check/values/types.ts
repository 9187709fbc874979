// The value rules of the runtime, asked of a type: could a value of it bring along more than it says?
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import {
  builtInOwner,
  isBinary,
  isFunction,
  itemsOf,
  membersOf,
  propertyType,
  resultOf,
  symbolProperty,
  yieldedIn,
} from '../../typescript/types.js';
import { isOurs } from '../package.js';
import { remember } from '../../memo.js';
import type { Shape } from './things.js';

/** Only a generic type that nests ever larger versions of itself gets this deep. */
export const MAX_DEPTH = 40;

export function isAbsent({ ts }: Project, { flags }: TS.Type): boolean {
  return !!(flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike | ts.TypeFlags.Never));
}

/** A brand, as in `string & { __brand: 'UserId' }`, exists only for the checker. */
export function isPrimitive(project: Project, type: TS.Type): boolean {
  const { StringLike, NumberLike, BigIntLike, BooleanLike, ESSymbolLike, EnumLike } = project.ts.TypeFlags;
  if (type.isUnion()) return type.types.every((member) => isPrimitive(project, member));
  if (type.isIntersection()) return type.types.some((part) => isPrimitive(project, part));
  const primitives = StringLike | NumberLike | BigIntLike | BooleanLike | ESSymbolLike | EnumLike;
  return isAbsent(project, type) || !!(type.flags & primitives);
}

/** Whether a type allows some string, number or the like. */
export function allowsPrimitive(project: Project, type: TS.Type): boolean {
  return alternativesOf(project, type).some(
    (member) => isPrimitive(project, member) && !isAbsent(project, member),
  );
}

/** `any`, `unknown`, or a type parameter that could be anything. */
export function isOpaque({ ts }: Project, { flags }: TS.Type): boolean {
  return !!(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.InstantiableNonPrimitive));
}

/** The members of a union, with each type parameter as its constraint. */
export function alternativesOf(project: Project, type: TS.Type): TS.Type[] {
  const { ts, checker } = project;
  return membersOf(type).flatMap((member) => {
    const isGeneric = member.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection);
    return membersOf((isGeneric && checker.getBaseConstraintOfType(member)) || member);
  });
}

export const isSerializer = (type: TS.Type): boolean => isOurs(type.getProperty('toResponse'));

export function shapeOfType(project: Project, type: TS.Type): Shape {
  if (!symbolProperty(type, 'iterator')) return 'object';
  if (/^(Readonly)?Map$/.test(builtInOwner(project, type, 'entries') ?? '')) return 'map';
  return type.getProperty('has') ? 'set' : 'list';
}

/** `Headers`, `URLSearchParams` and their like: a record in the form of pairs. */
export const isNamedValues = (type: TS.Type): boolean =>
  !!symbolProperty(type, 'iterator') && ['append', 'get'].every((name) => type.getProperty(name));

/** What an iterable or an async iterable yields. */
export function itemTypesOf(project: Project, type: TS.Type): TS.Type[] | undefined {
  const { checker } = project;
  const element = checker.isArrayType(type) || checker.isTupleType(type) ? type.getNumberIndexType() : null;
  if (element) return [element];
  const iterator = resultOf(project, symbolProperty(type, 'asyncIterator'));
  const promised = resultOf(project, iterator?.getProperty('next'));
  const step = promised && checker.getAwaitedType(promised);
  return step ? yieldedIn(project, step) : itemsOf(project, type);
}

/** An enum's object, or one in a JSON module: its type was read off the object itself. */
export function isExact({ ts }: Project, type: TS.Type): boolean {
  const declaration = type.getSymbol()?.declarations?.[0];
  return (
    !!declaration &&
    (ts.isEnumDeclaration(declaration) || declaration.getSourceFile().fileName.endsWith('.json'))
  );
}

/** The types of all of an object's values, if its type speaks for every key, as a record's does. */
export function recordTypesOf(project: Project, type: TS.Type): TS.Type[] | undefined {
  const indexed = type.getStringIndexType() ?? type.getNumberIndexType();
  const named = type.getProperties().map((property) => project.checker.getTypeOfSymbol(property));
  if (isExact(project, type)) return indexed ? [indexed, ...named] : named;
  // With fields of its own, it is the type of a row that admits to having more.
  return indexed && !named.length ? [indexed] : undefined;
}

/** Whether its keys may be any, so that it may be a row whose columns have one type. */
export function isOpenRecord(project: Project, type: TS.Type): boolean {
  const parts =
    shapeOfType(project, type) === 'object' && !isExact(project, type) && recordTypesOf(project, type);
  return !!parts && !parts.flatMap(membersOf).every((part) => isSerializer(part) || isAbsent(project, part));
}

/** The types of what is written in a value's place, or inside it. `undefined` if it is written whole. */
function partsOf(project: Project, type: TS.Type): TS.Type[] | undefined {
  const { ts, checker } = project;
  if (isPrimitive(project, type) || isSerializer(type)) return [];
  if (isOpaque(project, type)) return undefined;
  const settled = checker.getAwaitedType(type);
  if (settled && settled !== type) return [settled];
  if (isBinary(project, type) || builtInOwner(project, type, 'BYTES_PER_ELEMENT')) return [];
  const toJSON = type.getProperty('toJSON');
  if (toJSON && !(toJSON.flags & ts.SymbolFlags.Optional)) {
    const results = checker
      .getTypeOfSymbol(toJSON)
      .getCallSignatures()
      .map((signature) => signature.getReturnType());
    // What `toJSON` gave is not converted again, so there a Date or `this` is written as its fields.
    const isFinal = results
      .flatMap(membersOf)
      .every((result) => !result.getProperty('toJSON') && !isOpenRecord(project, result));
    return results.length && isFinal ? results : undefined;
  }
  if (isFunction(project, type)) return [];
  if (/^(String|Number|Boolean|BigInt)$/.test(builtInOwner(project, type, 'valueOf') ?? '')) return [];
  if (isNamedValues(type)) return undefined;
  const items = itemTypesOf(project, type);
  if (shapeOfType(project, type) !== 'map') return items ?? recordTypesOf(project, type);
  return items?.map((pair) => propertyType(project, pair, '1') ?? pair);
}

function search(project: Project, root: TS.Type, trustsRecords: boolean): TS.Type | undefined {
  const met = new Set<TS.Type>();
  /** `open` holds the types around this one, and `met` also those that have passed. */
  const visit = (type: TS.Type, open: TS.Type[]): TS.Type | undefined => {
    for (const member of alternativesOf(project, type)) {
      // A record that contains itself is the type of any JSON, and says no more than `unknown`.
      const cycle = open.includes(member) ? open.slice(open.indexOf(member)) : [];
      const anyJson = cycle.find((each) => shapeOfType(project, each) !== 'list');
      if (anyJson) return anyJson;
      if (met.has(member)) continue;
      met.add(member);
      const parts = open.length < MAX_DEPTH ? partsOf(project, member) : undefined;
      if (!parts) return member;
      for (const part of parts) {
        const found = visit(part, [...open, member]);
        if (found) return found;
      }
      if (!trustsRecords && parts.length && isOpenRecord(project, member)) return member;
    }
    return undefined;
  };
  return visit(root, []);
}

const verdicts = {
  trusting: new WeakMap<TS.Type, TS.Type | null>(),
  wary: new WeakMap<TS.Type, TS.Type | null>(),
};

/** The type itself or the first inside it that would be written whole. There is none if it passes. */
export function wholePartOf(project: Project, type: TS.Type, trustsRecords = true): TS.Type | undefined {
  const known = trustsRecords ? verdicts.trusting : verdicts.wary;
  return remember(known, type, () => search(project, type, trustsRecords) ?? null) ?? undefined;
}

export const passes = (project: Project, type: TS.Type | undefined, trustsRecords = true): boolean =>
  !!type && !wholePartOf(project, type, trustsRecords);

/** A primitive, a Date or the like. */
export function isLeaf(project: Project, type: TS.Type): boolean {
  return isPrimitive(project, type) || (!!type.getProperty('toJSON') && passes(project, type));
}
