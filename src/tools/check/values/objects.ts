// Reads and writes, on built and foreign objects alike.
import type { Analysis } from './analysis.js';
import { anyForeignField, foreign, foreignField, foreignItems } from './foreign.js';
import type { Slot } from './store.js';
import { formOfType, passes } from './types.js';
import { type Built, type Form, type Place, PRIMITIVE, union, type Value, type Values } from './value.js';

export function formOf({ project }: Analysis, value: Value): Form | undefined {
  if (value.kind === 'built') return value.form;
  return value.kind === 'foreign' && value.type ? formOfType(project, value.type) : undefined;
}

export function write(targets: Values, values: Values, slot?: Slot): void {
  for (const target of targets) if ('store' in target) target.store.add(values, slot);
}

function fieldOf(value: Value, key: string | undefined, at: Place, met: Set<Value>): Values {
  if (met.has(value)) return [];
  met.add(value);
  if (value.kind === 'primitive') return [PRIMITIVE];
  if (value.kind === 'function') return foreign(at);
  if (value.kind === 'built' && value.form !== 'object' && key && !/^\d+$/.test(key)) {
    const added = value.store.entries().flatMap((entry) => (entry.key === key ? entry.value : []));
    // A method that is taken off a collection, as in `list.push.apply(...)`, is not followed.
    return [...added, ...(key === 'length' || key === 'size' ? [PRIMITIVE] : foreign(at))];
  }
  const stored = value.store.entries().flatMap((entry) => {
    // A spread leaves behind what is hidden, but reading too much is harmless.
    if (entry.allBut) return key && entry.allBut.includes(key) ? [] : fieldOf(entry.value, key, at, met);
    const isMatch = key === undefined || entry.key === undefined || entry.key === key;
    return isMatch ? entry.value : [];
  });
  if (value.kind === 'built') return stored;
  if (value.origin === 'change')
    return passes(at.frame.analysis.project, at.expected?.()) ? foreign(at) : [value];
  return [...stored, ...(key === undefined ? anyForeignField(value, at) : foreignField(value, key, at))];
}

/** What `values[key]` may be. Without a key, what any field may be. */
export function read(values: Values, key: string | undefined, at: Place): Values {
  const met = new Set<Value>();
  return union(...values.map((value) => fieldOf(value, key, at, met)));
}

/** What a loop over the values may be given. */
export function itemsOf(values: Values, at: Place): Values {
  return union(
    ...values.map((value): Values => {
      if (value.kind === 'primitive') return [PRIMITIVE];
      if (value.kind === 'function') return [];
      return value.kind === 'built'
        ? value.store.values()
        : [...value.store.values(), ...foreignItems(value, at)];
    }),
  );
}

/** The keys that `Object.keys` may give. */
export function ownKeysOf(analysis: Analysis, values: Values): Values {
  return union(
    ...values.map((value) =>
      value.kind === 'built'
        ? value.store.entries().map(({ key }) => (key === undefined ? PRIMITIVE : analysis.text(key)))
        : [PRIMITIVE],
    ),
  );
}

export function collect({ frame, node }: Place, form: Form, items: Values, role?: string): Built {
  const built = frame.build(node, form, role);
  built.store.add(items);
  return built;
}

export function pairOf({ frame, node }: Place, keys: Values, values: Values): Built {
  const pair = frame.build(node, 'list', 'pair');
  // An entry with no key would be lost to `new Map`.
  pair.store.add(keys.length ? keys : [PRIMITIVE], { key: '0' });
  pair.store.add(values, { key: '1' });
  return pair;
}

/** Data that passes at every depth, such as a DTO's `toJSON()`. Code can still add to it. */
export function plainData({ frame, node }: Place): Built {
  const data = frame.build(node, 'object', 'data');
  data.store.add([PRIMITIVE, data]);
  return data;
}

export const isPlainData = (value: Built): boolean =>
  value === value.frame.build(value.node, 'object', 'data');

/** Whether it leaks even as text: it spells out a whole object, or is any one of its fields. */
export function isSpelledOut(value: Value): boolean {
  return value.kind === 'built'
    ? value.form === 'text'
    : value.kind === 'foreign' && value.origin === 'field';
}

/** A string that is made of these values. */
export const textOf = (parts: Values): Values => [PRIMITIVE, ...parts.filter(isSpelledOut)];
