// TypeScript's own generic types and type operators, as far as they decide which fields an object has.
import type { NodePath } from '@babel/core';
import { alternativesOf, fits } from './assignability.js';
import { keysOf, literal, patternOf } from './literals.js';
import {
  derived,
  type Field,
  inferred,
  isInferred,
  type Lazy,
  membersOf,
  PRIMITIVE,
  refused,
  type Shape,
  unionOf,
  unseen,
  type UnseenShape,
  withoutNullish,
} from './shape.js';

/** It gives `undefined` where it cannot be worked out, and is then taken for a type of another file. */
type Utility = (path: NodePath, first: Lazy, second: Lazy) => Shape | undefined;

const UNKNOWN_KEYS = 'made with keys that are not written out in this file';

function withPresence(presence: Field['presence']): Utility {
  const apply = (shape: Shape): Shape => {
    if (shape.kind !== 'object' && shape.kind !== 'unseen') return shape;
    const fields = new Map([...shape.fields].map(([key, field]) => [key, { ...field, presence }]));
    if (shape.kind === 'object') return derived({ kind: 'object', fields }, shape);
    return derived({ ...unseen(shape.problem, fields), rest: shape.rest }, shape);
  };
  return (path, type) => unionOf(membersOf(type()).map(apply), path);
}

function fieldOf(shape: Shape, key: string, path: NodePath): Field | undefined {
  if (shape.kind === 'object') return shape.fields.get(key);
  if (shape.kind !== 'unseen') return undefined;
  const whole = unseen(shape.problem);
  return shape.fields.get(key) ?? { presence: 'unknown', role: 'data', shape: () => whole, path };
}

function pick(path: NodePath, shape: Shape, keys: string[] | undefined): Shape {
  if (shape.kind === 'refused') return shape;
  if (!keys) return refused(path, UNKNOWN_KEYS);
  const fields = new Map<string, Field>();
  for (const key of keys) {
    const field = fieldOf(shape, key, path);
    if (!field) return refused(path, `a Pick of ${key} from a type that does not list it`);
    fields.set(key, field);
  }
  return derived({ kind: 'object', fields }, shape);
}

function omit(path: NodePath, shape: Shape, keys: string[] | undefined): Shape {
  if (shape.kind === 'refused' || shape.kind === 'unseen') {
    return {
      kind: 'refused',
      problem: { ...shape.problem, what: `what Omit leaves of ${shape.problem.what}` },
    };
  }
  if (shape.kind !== 'object') return refused(path, 'an Omit from a type that lists no fields');
  if (!keys) return refused(path, UNKNOWN_KEYS);
  const fields = new Map([...shape.fields].filter(([key]) => !keys.includes(key)));
  return derived({ kind: 'object', fields }, shape);
}

/** The field that one of these keys names. */
export function keyedField(keys: Shape, shape: Lazy, path: NodePath): Field {
  const isImplied = isInferred(keys);
  return { presence: isImplied ? 'unknown' : 'required', role: 'data', shape, path, isImplied };
}

/** `Record<Keys, Item>` */
export function recordOf(keys: Shape, item: Lazy, path: NodePath): Shape {
  const names = keysOf(keys);
  if (!names) return { kind: 'collection', holder: 'Record', item, keys: patternOf(keys) };
  return { kind: 'object', fields: new Map(names.map((name) => [name, keyedField(keys, item, path)])) };
}

/** `Extract` keeps the members that fit, and `Exclude` those that do not. */
function keepIf(isFit: boolean): Utility {
  return (path, type, target) => {
    const members = alternativesOf(type());
    const answers = members.map((member) => fits(member, target()));
    if (answers.includes(undefined)) return undefined;
    const kept = members.filter((_member, index) => answers[index] === isFit);
    return unionOf(
      kept.map((member) => (member.kind === 'primitive' ? inferred(member) : member)),
      path,
    );
  };
}

function onText(change: (text: string) => string): Utility {
  return (_path, type) => {
    const texts = keysOf(type());
    return texts && inferred(literal(...texts.map(change)));
  };
}

function onUnseen(part: (shape: UnseenShape) => Shape | undefined): Utility {
  return (_path, type) => {
    const shape = type();
    const result = shape.kind === 'unseen' ? part(shape) : undefined;
    return result && inferred(result);
  };
}

/** `Awaited<Type>` */
export function awaited(shape: Shape, path: NodePath): Shape {
  const settle = (member: Shape): Shape =>
    member.kind === 'unseen' && member.awaited ? derived(member.awaited(), member) : member;
  return unionOf(membersOf(shape).map(settle), path);
}

const list: Utility = (_path, item) => ({ kind: 'list', item });
const set: Utility = (_path, item) => ({ kind: 'collection', holder: 'Set', item });
const map: Utility = (_path, _key, item) => ({ kind: 'collection', holder: 'Map', item });

export const UTILITIES: ReadonlyMap<string, Utility> = new Map<string, Utility>([
  ['Pick', (path, type, keys) => pick(path, type(), keysOf(keys()))],
  ['Omit', (path, type, keys) => omit(path, type(), keysOf(keys()))],
  ['Partial', withPresence('optional')],
  ['Required', withPresence('required')],
  ['Readonly', (_path, type) => type()],
  ['NonNullable', (_path, type) => withoutNullish(type())],
  ['Exclude', keepIf(false)],
  ['Extract', keepIf(true)],
  ['Record', (path, keys, item) => recordOf(keys(), item, path)],
  ['Array', list],
  ['ReadonlyArray', list],
  ['Set', set],
  ['ReadonlySet', set],
  ['Map', map],
  ['ReadonlyMap', map],
  ['Awaited', (path, type) => awaited(type(), path)],
  ['ReturnType', onUnseen(({ called }) => called?.([]))],
  ['InstanceType', onUnseen(({ constructed }) => constructed?.([]))],
  ['Parameters', onUnseen(({ parameters }) => parameters?.())],
  ['Uppercase', onText((text) => text.toUpperCase())],
  ['Lowercase', onText((text) => text.toLowerCase())],
  ['Capitalize', onText((text) => text.charAt(0).toUpperCase() + text.slice(1))],
  ['Uncapitalize', onText((text) => text.charAt(0).toLowerCase() + text.slice(1))],
]);

/** `keyof Type`. Of a union, it is the keys that every member has. */
export function keyOf(shape: Shape): Shape {
  const members = membersOf(shape);
  if (!members.every((member) => member.kind === 'object')) return PRIMITIVE;
  const fields = [...(members[0]?.fields ?? [])].filter(([key]) =>
    members.every((member) => member.fields.has(key)),
  );
  const keys = literal(...fields.map(([key]) => (String(+key) === key ? +key : key)));
  const isWritten = members.length === 1 && !fields.some(([, field]) => field.isImplied);
  return isWritten ? derived(keys, shape) : inferred(keys);
}

function indexedMember(shape: Shape, keys: string[] | undefined, path: NodePath): Shape {
  if ('item' in shape) {
    const items = shape.kind === 'list' && keys?.map((key) => shape.tuple?.items[Number(key)] ?? shape.item);
    return unionOf(
      (items || [shape.item]).map((item) => item()),
      path,
    );
  }
  // Whichever key it is, a Record gives the same.
  const implied = shape.kind === 'object' && [...shape.fields.values()].find((field) => field.isImplied);
  if (!keys && implied) return implied.shape();
  const shapes = keys?.map((key) => fieldOf(shape, key, path)?.shape());
  if (shapes?.every((member) => member !== undefined)) return unionOf(shapes, path);
  return shape.kind === 'unseen' ? unseen(shape.problem) : refused(path, 'an indexed type');
}

/** `Type[Index]` */
export function indexed(shape: Shape, index: Shape, path: NodePath): Shape {
  const keys = keysOf(index);
  return unionOf(
    membersOf(withoutNullish(shape)).map((member) => derived(indexedMember(member, keys, path), member)),
    path,
  );
}
