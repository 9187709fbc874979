// Reads and writes, on built and foreign objects alike.
import type { Analysis } from './analysis.js';
import { anyForeignField, foreign, foreignField, foreignItems } from './foreign.js';
import type { Slot } from './cell.js';
import { shapeOfType, passes } from './types.js';
import { type Built, type Shape, type Site, PRIMITIVE, union, type Thing, type Value } from './things.js';

export function shapeOf({ project }: Analysis, thing: Thing): Shape | undefined {
  if (thing.kind === 'built') return thing.shape;
  return thing.kind === 'foreign' && thing.type ? shapeOfType(project, thing.type) : undefined;
}

export function write(targets: Value, value: Value, slot?: Slot): void {
  for (const target of targets) if ('cell' in target) target.cell.add(value, slot);
}

function fieldOf(thing: Thing, key: string | undefined, at: Site, met: Set<Thing>): Value {
  if (met.has(thing)) return [];
  met.add(thing);
  if (thing.kind === 'primitive') return [PRIMITIVE];
  if (thing.kind === 'function') return foreign(at);
  if (thing.kind === 'built' && thing.shape !== 'object' && key && !/^\d+$/.test(key)) {
    const added = thing.cell.entries().flatMap((entry) => (entry.key === key ? entry.thing : []));
    // A method that is taken off a collection, as in `list.push.apply(...)`, is not followed.
    return [...added, ...(key === 'length' || key === 'size' ? [PRIMITIVE] : foreign(at))];
  }
  const stored = thing.cell.entries().flatMap((entry) => {
    // A spread leaves behind what is hidden, but reading too much is harmless.
    if (entry.allBut) return key && entry.allBut.includes(key) ? [] : fieldOf(entry.thing, key, at, met);
    const isMatch = key === undefined || entry.key === undefined || entry.key === key;
    return isMatch ? entry.thing : [];
  });
  if (thing.kind === 'built') return stored;
  if (thing.origin === 'change')
    return passes(at.frame.analysis.project, at.expected?.()) ? foreign(at) : [thing];
  return [...stored, ...(key === undefined ? anyForeignField(thing, at) : foreignField(thing, key, at))];
}

/** What `value[key]` may be. Without a key, what any field may be. */
export function read(value: Value, key: string | undefined, at: Site): Value {
  const met = new Set<Thing>();
  return union(...value.map((thing) => fieldOf(thing, key, at, met)));
}

/** What a loop over the values may be given. */
export function itemsOf(value: Value, at: Site): Value {
  return union(
    ...value.map((thing): Value => {
      if (thing.kind === 'primitive') return [PRIMITIVE];
      if (thing.kind === 'function') return [];
      return thing.kind === 'built' ? thing.cell.read() : [...thing.cell.read(), ...foreignItems(thing, at)];
    }),
  );
}

/** The keys that `Object.keys` may give. */
export function ownKeysOf(analysis: Analysis, value: Value): Value {
  return union(
    ...value.map((thing) =>
      thing.kind === 'built'
        ? thing.cell.entries().map(({ key }) => (key === undefined ? PRIMITIVE : analysis.text(key)))
        : [PRIMITIVE],
    ),
  );
}

export function collect({ frame, node }: Site, shape: Shape, items: Value, role?: string): Built {
  const built = frame.build(node, shape, role);
  built.cell.add(items);
  return built;
}

export function pairOf({ frame, node }: Site, keys: Value, value: Value): Built {
  const pair = frame.build(node, 'list', 'pair');
  // An entry with no key would be lost to `new Map`.
  pair.cell.add(keys.length ? keys : [PRIMITIVE], { key: '0' });
  pair.cell.add(value, { key: '1' });
  return pair;
}

/** Data that passes at every depth, such as a DTO's `toJSON()`. Code can still add to it. */
export function plainData({ frame, node }: Site): Built {
  const data = frame.build(node, 'object', 'data');
  data.cell.add([PRIMITIVE, data]);
  return data;
}

export const isPlainData = (thing: Built): boolean =>
  thing === thing.frame.build(thing.node, 'object', 'data');

/** Whether it leaks even as text: it spells out a whole object, or is any one of its fields. */
export function isSpelledOut(thing: Thing): boolean {
  return thing.kind === 'built'
    ? thing.shape === 'text'
    : thing.kind === 'foreign' && thing.origin === 'field';
}

/** A string that is made of these values. */
export const textOf = (parts: Value): Value => [PRIMITIVE, ...parts.filter(isSpelledOut)];
