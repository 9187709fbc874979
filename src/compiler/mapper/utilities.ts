// TypeScript's own generic types and type operators, as far as they decide which fields an object has.
import type { NodePath } from '@babel/core';
import {
  type Field,
  keysOf,
  type Lazy,
  membersOf,
  PRIMITIVE,
  refused,
  type Shape,
  unionOf,
  unseen,
  withoutNullish,
} from './shape.js';

type Utility = (path: NodePath, first: Lazy, second: Lazy) => Shape;

const UNKNOWN_KEYS = 'made with keys that are not written out in this file';

function withPresence(presence: Field['presence']): Utility {
  const apply = (shape: Shape): Shape => {
    if (shape.kind !== 'object' && shape.kind !== 'unseen') return shape;
    const fields = new Map([...shape.fields].map(([key, field]) => [key, { ...field, presence }]));
    return shape.kind === 'object' ? { kind: 'object', fields } : unseen(shape.problem, fields);
  };
  return (path, type) => unionOf(membersOf(type()).map(apply), path);
}

function fieldOf(shape: Shape, key: string, path: NodePath): Field | undefined {
  if (shape.kind === 'object') return shape.fields.get(key);
  if (shape.kind !== 'unseen') return undefined;
  const whole = unseen(shape.problem);
  return shape.fields.get(key) ?? { presence: 'unknown', role: 'data', shape: () => whole, path };
}

const pick: Utility = (path, type, picked) => {
  const shape = type();
  const keys = keysOf(picked());
  if (shape.kind === 'refused') return shape;
  if (!keys) return refused(path, UNKNOWN_KEYS);
  const fields = new Map<string, Field>();
  for (const key of keys) {
    const field = fieldOf(shape, key, path);
    if (!field) return refused(path, `a Pick of ${key} from a type that does not list it`);
    fields.set(key, field);
  }
  return { kind: 'object', fields };
};

const omit: Utility = (path, type, omitted) => {
  const shape = type();
  const keys = keysOf(omitted());
  if (shape.kind === 'refused' || shape.kind === 'unseen') {
    return {
      kind: 'refused',
      problem: { ...shape.problem, what: `what Omit leaves of ${shape.problem.what}` },
    };
  }
  if (shape.kind !== 'object') return refused(path, 'an Omit from a type that lists no fields');
  if (!keys) return refused(path, UNKNOWN_KEYS);
  return { kind: 'object', fields: new Map([...shape.fields].filter(([key]) => !keys.includes(key))) };
};

const record: Utility = (path, key, shape) => {
  const keys = keysOf(key());
  if (!keys) return { kind: 'collection', item: shape };
  const field: Field = { presence: 'required', role: 'data', shape, path };
  return { kind: 'object', fields: new Map(keys.map((name) => [name, field])) };
};

const list: Utility = (_path, item) => ({ kind: 'list', item });
const set: Utility = (_path, item) => ({ kind: 'collection', item });
const map: Utility = (_path, _key, item) => ({ kind: 'collection', item });

export const UTILITIES: ReadonlyMap<string, Utility> = new Map<string, Utility>([
  ['Pick', pick],
  ['Omit', omit],
  ['Partial', withPresence('optional')],
  ['Required', withPresence('required')],
  ['Readonly', (_path, type) => type()],
  ['NonNullable', (_path, type) => withoutNullish(type())],
  ['Record', record],
  ['Array', list],
  ['ReadonlyArray', list],
  ['Set', set],
  ['ReadonlySet', set],
  ['Map', map],
  ['ReadonlyMap', map],
]);

/** `keyof Type` */
export function keyOf(shape: Shape): Shape {
  return shape.kind === 'object' ? { kind: 'primitive', keys: [...shape.fields.keys()] } : PRIMITIVE;
}

/** `Type[Index]` */
export function indexed(shape: Shape, index: Shape, path: NodePath): Shape {
  if (shape.kind === 'list' || shape.kind === 'collection') return shape.item();
  const shapes = keysOf(index)?.map((key) => fieldOf(shape, key, path)?.shape());
  if (shapes?.every((member) => member !== undefined)) return unionOf(shapes, path);
  return shape.kind === 'unseen' ? unseen(shape.problem) : refused(path, 'an indexed type');
}
