// Makes one shape from several: `extends`, `&` and the spreads of an object literal.
import type { NodePath } from '@babel/core';
import { isBrandName } from '../../brands.js';
import { admits } from './literals.js';
import {
  type CollectionShape,
  derived,
  type Field,
  isForbidden,
  type Lazy,
  lazy,
  membersOf,
  NEVER,
  type PrimitiveShape,
  type Problem,
  refused,
  type Shape,
  unionOf,
  unreadable,
  unseen,
  withoutNullish,
} from './shape.js';

/** One shape with the fields of all. `combine` settles a field that two of them have. */
export function merge(
  shapes: Shape[],
  path: NodePath,
  combine: (earlier: Field, later: Field) => Field,
): Shape {
  const fields = new Map<string, Field>();
  const rests: (CollectionShape | undefined)[] = [];
  let problem: Problem | undefined;
  for (const shape of shapes) {
    if (shape.kind === 'refused') return derived(shape, ...shapes);
    if (shape.kind === 'collection' && shape.holder === 'Record') {
      problem ??= unreadable(path, 'a type with an index signature');
      rests.push(shape);
    } else if (shape.kind === 'unseen') {
      problem ??= shape.problem;
      rests.push(shape.rest);
    } else if (shape.kind !== 'object') {
      return derived(refused(path, 'built on a union, a list or a dictionary'), ...shapes);
    }
    for (const [key, field] of 'fields' in shape ? shape.fields : []) {
      const earlier = fields.get(key);
      fields.set(key, earlier ? combine(earlier, field) : field);
    }
  }
  // An index signature speaks for the other keys only if nothing else may declare some.
  const rest = rests.length === 1 ? rests[0] : undefined;
  return derived(problem ? { ...unseen(problem, fields), rest } : { kind: 'object', fields }, ...shapes);
}

/** Remembered, so that the intersection of two recursive types comes round to itself. */
const pairs = new WeakMap<Lazy, WeakMap<Lazy, Lazy>>();

function both(first: Lazy, second: Lazy, path: NodePath): Lazy {
  const known = pairs.get(first) ?? new WeakMap<Lazy, Lazy>();
  const shape =
    known.get(second) ??
    lazy(() => {
      const shapes = [first(), second()];
      return shapes.some(isForbidden) ? NEVER : intersectionOf(shapes.map(withoutNullish), path);
    });
  pairs.set(first, known.set(second, shape));
  return shape;
}

/** The values that all have. A brand, or any other object beside a primitive, changes nothing. */
function commonValues(first: PrimitiveShape, others: PrimitiveShape[]): Shape {
  const all = [first, ...others];
  const listed = all.find(({ values }) => values);
  if (!listed?.values) return first;
  const values = listed.values.filter((value) => all.every((other) => admits(other, value) !== false));
  return derived({ kind: 'primitive', values }, ...all);
}

function markLoneField(shape: Shape): Shape {
  if (shape.kind !== 'object' || shape.fields.size !== 1) return shape;
  const fields = new Map([...shape.fields].map(([key, field]) => [key, { ...field, standsAlone: true }]));
  return { ...shape, fields };
}

function isOnlyBrand(shape: Shape): boolean {
  return shape.kind === 'object' && [...shape.fields.keys()].every(isBrandName);
}

export function intersectionOf(parts: Shape[], path: NodePath): Shape {
  const shapes = [...new Set(parts)];
  const union = shapes.find(({ kind }) => kind === 'union');
  if (union) {
    const withMember = (member: Shape): Shape[] => shapes.map((shape) => (shape === union ? member : shape));
    return unionOf(
      membersOf(union).map((member) => intersectionOf(withMember(member), path)),
      path,
    );
  }
  const [primitive, ...primitives] = shapes.filter((shape) => shape.kind === 'primitive');
  if (primitive) return commonValues(primitive, primitives);
  const nullish = shapes.find(({ kind }) => kind === 'nullish');
  if (nullish) return nullish;

  // A branded list or Map is still that.
  const [only, second] = shapes.length === 1 ? shapes : shapes.filter((shape) => !isOnlyBrand(shape));
  if (only && !second && (shapes.length === 1 || 'item' in only)) return only;

  return merge(shapes.map(markLoneField), path, (earlier, later) => ({
    ...later,
    presence:
      later.presence === 'optional' || earlier.presence === 'required' ? earlier.presence : later.presence,
    shape: both(earlier.shape, later.shape, path),
  }));
}
