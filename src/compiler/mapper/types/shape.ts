// What the compiler knows of a type.
import type { NodePath } from '@babel/core';
import type { DiagnosticCode } from '../../diagnostics.js';

/** Why a type cannot be a destination. `what` completes "The destination is ...". */
export interface Problem {
  code: Extract<DiagnosticCode, `DESTINATION_${string}`>;
  path: NodePath;
  what: string;
}

/** Read on demand, so that a type can contain itself. It gives the same shape each time. */
export type Lazy = () => Shape;

export type Literal = string | number | boolean;

export interface Field {
  /** It is unknown for a field that no type of this file spells out. */
  presence: 'required' | 'optional' | 'unknown';
  role: 'data' | 'getter' | 'method';
  shape: Lazy;
  path: NodePath;
  /** Its class gives it a value, or may. */
  hasDefault?: boolean;
  /** It is all that one member of an intersection has, as a brand is. */
  standsAlone?: boolean;
  /** Its name was inferred, as the keys of `Record<Enum, ...>` are. */
  isImplied?: boolean;
}

export type Fields = ReadonlyMap<string, Field>;

export interface Parameter {
  name: string;
  isRequired: boolean;
  /** It sets the field of its name. */
  isField: boolean;
}

export interface ClassInfo {
  path: NodePath;
  name: string;
  /** None if a bare `new` will do. */
  parameters: Parameter[];
  /** A constructor has statements, which may set any field. */
  runsCode: boolean;
  hasPrivateState: boolean;
}

interface Inferable {
  /** Set by `inferred`: the same shape, without this mark. */
  origin?: Shape;
}

export interface ObjectShape extends Inferable {
  kind: 'object';
  fields: Fields;
  /** The name that it is declared under. */
  name?: string;
  class?: ClassInfo;
}

/** With neither `values` nor `pattern`, the file does not show which values it has. */
export interface PrimitiveShape extends Inferable {
  kind: 'primitive';
  values?: Literal[];
  /** A regular expression for its values as text, where they are too many to list. */
  pattern?: string;
  /** What a literal becomes where it can be assigned to. */
  widened?: Shape;
}

export interface ListShape extends Inferable {
  kind: 'list';
  item: Lazy;
  tuple?: { items: Lazy[]; rest: Lazy | undefined };
}

export interface CollectionShape extends Inferable {
  kind: 'collection';
  holder: 'Map' | 'Set' | 'Record';
  item: Lazy;
  /** A regular expression for a Record's keys, unless any will do. */
  keys?: string;
}

/** Some or all of its fields are out of sight. As a field's type, that part of it is cloned whole. */
export interface UnseenShape extends Inferable {
  kind: 'unseen';
  problem: Problem;
  fields: Fields;
  /** Its index signature. */
  rest?: CollectionShape;
  typeArguments?: Lazy[];
  /** What a call, a `new` or an `await` of it gives. The first two take type arguments. */
  called?: (given: Lazy[]) => Shape;
  constructed?: (given: Lazy[]) => Shape;
  awaited?: Lazy;
  parameters?: Lazy;
}

export interface UnionShape extends Inferable {
  kind: 'union';
  members: Shape[];
  path: NodePath;
  name?: string;
}

export type Shape =
  | ObjectShape
  | PrimitiveShape
  | ListShape
  | CollectionShape
  | UnseenShape
  | UnionShape
  | (Inferable & { kind: 'nullish'; value: null | undefined })
  /** It may leave fields out, and the compiler cannot tell which. A clone could leak them. */
  | (Inferable & { kind: 'refused'; problem: Problem });

export const PRIMITIVE: Shape = { kind: 'primitive' };
export const NEVER: Shape = { kind: 'primitive', values: [] };
export const NULL: Shape = { kind: 'nullish', value: null };
export const UNDEFINED: Shape = { kind: 'nullish', value: undefined };

export function unreadable(path: NodePath, what: string): Problem {
  return { code: 'DESTINATION_UNREADABLE', path, what };
}

export function unseen(problem: Problem, fields: Fields = new Map()): UnseenShape {
  return { kind: 'unseen', problem, fields };
}

export function notInferred(path: NodePath): UnseenShape {
  return unseen(unreadable(path, 'a type that cannot be inferred from this file'));
}

export function refused(path: NodePath, what: string): Shape {
  return { kind: 'refused', problem: unreadable(path, what) };
}

export function lazy(read: () => Shape, whileReading: Shape = PRIMITIVE): Lazy {
  let shape: Shape | undefined;
  return () => {
    if (shape) return shape;
    shape = whileReading;
    return (shape = read());
  };
}

export function membersOf(shape: Shape): Shape[] {
  return shape.kind === 'union' ? shape.members : [shape];
}

export function unionOf(shapes: Shape[], path: NodePath): Shape {
  const members = [...new Set(shapes.flatMap(membersOf))];
  const [first, second] = members;
  return first && !second ? first : { kind: 'union', members, path };
}

export function withoutNullish(shape: Shape): Shape {
  if (shape.kind !== 'union') return shape;
  return unionOf(
    shape.members.filter(({ kind }) => kind !== 'nullish'),
    shape.path,
  );
}

/** Without `rest`, it ends after its items. */
export function tupleOf(items: Lazy[], rest: Lazy | undefined, path: NodePath): ListShape {
  const all = rest ? [...items, rest] : items;
  const item = lazy(() =>
    unionOf(
      all.map((each) => each()),
      path,
    ),
  );
  return { kind: 'list', item, tuple: { items, rest } };
}

/**
 * Marks a type that was worked out and not written out. Its author named no field to leave behind, so what
 * cannot be narrowed in it is cloned, where a written type would be refused.
 */
export function inferred(shape: Shape): Shape {
  if (shape.kind === 'union') return { ...shape, members: shape.members.map(inferred) };
  return shape.origin ? shape : { ...shape, origin: shape };
}

export function isInferred(shape: Shape): boolean {
  return membersOf(shape).some(({ origin }) => origin);
}

/** What is made from an inferred type is inferred too. */
export function derived(result: Shape, ...operands: Shape[]): Shape {
  return operands.some(isInferred) ? inferred(result) : result;
}

export function isScalar({ kind }: Shape): boolean {
  return kind === 'primitive' || kind === 'nullish';
}

/** `never` or `undefined`: a field of this type may have no value. */
export function isForbidden(shape: Shape): boolean {
  return membersOf(shape).every((member) =>
    member.kind === 'nullish'
      ? member.value === undefined
      : member.kind === 'primitive' && member.values?.length === 0,
  );
}

export function isDate(shape: Shape): boolean {
  const path = shape.kind === 'unseen' && shape.problem.path;
  return path && path.isIdentifier({ name: 'Date' }) && !path.scope.getBinding('Date');
}
