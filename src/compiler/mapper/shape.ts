// What the compiler knows of a type, and the operators that make one shape from others.
import type { NodePath } from '@babel/core';
import type { DiagnosticCode } from '../diagnostics.js';

/** Why a type cannot be a destination. `what` completes "The destination is ...". */
export interface Problem {
  code: Extract<DiagnosticCode, `DESTINATION_${string}`>;
  path: NodePath;
  what: string;
}

/** Read on demand, so that a type can contain itself. It gives the same shape each time. */
export type Lazy = () => Shape;

export interface Field {
  /** It is unknown for a field picked from a type of another file. */
  presence: 'required' | 'optional' | 'unknown';
  role: 'data' | 'getter' | 'method';
  shape: Lazy;
  path: NodePath;
}

export type Fields = ReadonlyMap<string, Field>;

export interface ClassInfo {
  path: NodePath;
  name: string;
  needsArguments: boolean;
  hasPrivateState: boolean;
}

export interface ObjectShape {
  kind: 'object';
  fields: Fields;
  /** The name that it is declared under. */
  name?: string;
  class?: ClassInfo;
}

export type Shape =
  | ObjectShape
  | { kind: 'nullish' }
  /** `keys` is there for a literal type, which may name a field. */
  | { kind: 'primitive'; keys?: string[] }
  /** A collection is a Map, a Set or an object with any keys. */
  | { kind: 'list' | 'collection'; item: Lazy }
  | { kind: 'union'; members: Shape[]; path: NodePath }
  /** Some or all of its fields are out of sight. As a field's type, it is cloned whole. */
  | { kind: 'unseen'; problem: Problem; fields: Fields; typeArguments?: Lazy[] }
  /** It may leave fields out, and the compiler cannot tell which. A clone could leak them. */
  | { kind: 'refused'; problem: Problem };

export const PRIMITIVE: Shape = { kind: 'primitive' };

export function unreadable(path: NodePath, what: string): Problem {
  return { code: 'DESTINATION_UNREADABLE', path, what };
}

export function unseen(problem: Problem, fields: Fields = new Map()): Shape {
  return { kind: 'unseen', problem, fields };
}

export function refused(path: NodePath, what: string): Shape {
  return { kind: 'refused', problem: unreadable(path, what) };
}

export function lazy(read: () => Shape, whileReading: Shape): Lazy {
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

/** The names that a union of literals lists. */
export function keysOf(shape: Shape): string[] | undefined {
  const lists = membersOf(shape).map((member) => (member.kind === 'primitive' ? member.keys : undefined));
  return lists.every((keys) => keys !== undefined) ? lists.flat() : undefined;
}

/** One shape with the fields of all. `combine` settles a field that two of them have. */
export function merge(
  shapes: Shape[],
  path: NodePath,
  combine: (earlier: Field, later: Field) => Field,
): Shape {
  const fields = new Map<string, Field>();
  let problem: Problem | undefined;
  for (const shape of shapes) {
    if (shape.kind === 'refused') return shape;
    if (shape.kind === 'unseen') problem ??= shape.problem;
    else if (shape.kind !== 'object') return refused(path, 'built on a union, a list or a dictionary');
    for (const [key, field] of shape.fields) {
      const earlier = fields.get(key);
      fields.set(key, earlier ? combine(earlier, field) : field);
    }
  }
  return problem ? unseen(problem, fields) : { kind: 'object', fields };
}

export function intersectionOf(shapes: Shape[], path: NodePath): Shape {
  const [first, second] = new Set(shapes);
  if (first && !second) return first;
  // A branded primitive is still a primitive.
  const primitive = shapes.find((shape) =>
    membersOf(withoutNullish(shape)).every(({ kind }) => kind === 'primitive'),
  );
  return (
    primitive ??
    merge(shapes, path, (earlier, later) => ({
      ...later,
      presence:
        later.presence === 'optional' || earlier.presence === 'required' ? earlier.presence : later.presence,
      shape: lazy(
        () =>
          intersectionOf(
            [earlier, later].map(({ shape }) => withoutNullish(shape())),
            path,
          ),
        PRIMITIVE,
      ),
    }))
  );
}
