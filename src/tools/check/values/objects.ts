// Reads and writes, on built and foreign objects alike.
import type { Analysis } from './analysis.js';
import { anyForeignField, foreign, foreignField, foreignItems } from './foreign.js';
import type { Slot } from './cell.js';
import { isRow } from './rows.js';
import { shapeOfType, passes } from './types.js';
import {
  type Built,
  type Foreign,
  isBuilt,
  isForeign,
  keysOf,
  LISTED_KEY,
  type Shape,
  type Site,
  PRIMITIVE,
  union,
  type Thing,
  type Value,
} from './things.js';

export function shapeOf({ project }: Analysis, thing: Thing): Shape | undefined {
  if (thing.kind === 'built') return thing.shape;
  return thing.kind === 'foreign' && thing.type ? shapeOfType(project, thing.type) : undefined;
}

export function write(targets: Value, value: Value, slot?: Slot): void {
  for (const target of targets) {
    if ('cell' in target) target.cell.add(value, slot);
    // It may be an object that unseen code holds too.
    if (target.kind === 'foreign') target.doubt?.cell.add(value.filter(isSpelledOut));
  }
}

/** Writes under a key that is computed. The key is output too, so it is kept if it spells something out. */
export function writeUnder(targets: Value, keys: Value, value: Value, slot?: Slot): void {
  for (const key of keysOf(keys)) {
    write(targets, value, { ...slot, key });
    for (const target of slot?.isHidden ? [] : targets.filter(isBuilt)) target.cell.keys.add(key);
  }
  write(targets, spelledOutIn(keys), slot);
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
  const stored = thing.cell.entries(key).flatMap((entry) => {
    // A spread leaves behind what is hidden, but reading too much is harmless.
    if (entry.allBut) return key && entry.allBut.includes(key) ? [] : fieldOf(entry.thing, key, at, met);
    return entry.thing;
  });
  if (thing.kind === 'built') return stored;
  if (thing.origin === 'change' && (!thing.doubt || key === undefined))
    return !thing.doubt && passes(at.frame.analysis.project, at.expected?.()) ? foreign(at) : [thing];
  return [...stored, ...(key === undefined ? anyForeignField(thing, at) : foreignField(thing, key, at))];
}

/** What `value[key]` may be. Without a key, what any field may be. */
export function read(value: Value, key: string | undefined, at: Site): Value {
  const met = new Set<Thing>();
  at.frame.analysis.spend(value.length);
  return union(...value.map((thing) => fieldOf(thing, key, at, met)));
}

/** What a loop over the values may be given. */
export function itemsOf(value: Value, at: Site): Value {
  const items = value.flatMap((thing): Value => {
    if (thing.kind === 'primitive') return [PRIMITIVE];
    if (thing.kind === 'function') return [];
    if (thing.kind === 'foreign') return [...thing.cell.read(), ...foreignItems(thing, at)];
    return thing.shape === 'text' ? [thing] : thing.cell.read();
  });
  at.frame.analysis.spend(items.length);
  return union(items);
}

/** The keys that `Object.keys` may give. */
export function ownKeysOf(analysis: Analysis, value: Value): Value {
  const holders = new Set(value);
  const keys = new Set<Thing>();
  for (const holder of holders) {
    if (holder.kind === 'foreign' && holder.doubt) keys.add(holder);
    if (!isBuilt(holder))
      keys.add(holder.kind === 'foreign' && isRow(analysis, holder) ? LISTED_KEY : PRIMITIVE);
    for (const { key, thing, allBut } of isBuilt(holder) ? holder.cell.entries() : []) {
      if (allBut) holders.add(thing);
      else if (key !== undefined) keys.add(analysis.text(key));
      else keys.add(PRIMITIVE);
      if (!allBut && key === undefined && shapeOf(analysis, holder) === 'object' && isSpelledOut(thing))
        keys.add(thing);
    }
  }
  return [...keys];
}

/** These things, and all that the code has put into them at any depth. */
export function reachedFrom(value: Value, canOpen: (thing: Thing) => boolean = () => true): Value {
  const reached = new Set(value);
  for (const thing of reached)
    if ('cell' in thing && canOpen(thing)) for (const entry of thing.cell.entries()) reached.add(entry.thing);
  return [...reached];
}

/** The rows among these values and inside them, but for what the call at this very site may have added. */
export function rowsIn(value: Value, { frame, node }: Site): Foreign[] {
  return reachedFrom(value)
    .filter(isForeign)
    .filter((thing) => isRow(frame.analysis, thing) && !(thing.origin === 'change' && thing.node === node));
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

/** Whether it leaks even as text: it spells out a whole object, or may be any one of its fields. */
export function isSpelledOut(thing: Thing): boolean {
  if (thing.kind === 'built') return thing.shape === 'text';
  return thing.kind === 'foreign' && (thing.origin === 'field' || !!thing.doubt);
}

/** What shows of these values when they are turned into text. A list shows its items. */
export const spelledOutIn = (parts: Value): Value =>
  reachedFrom(parts, (thing) => isBuilt(thing) && thing.shape === 'list').filter(isSpelledOut);

/** A string that is made of these values. */
export const textOf = (parts: Value): Value => [PRIMITIVE, ...spelledOutIn(parts)];
