// What the language does with a value: properties, iteration, spreading and `await`.
import { escape, opaque } from './escape.js';
import { itemOf, use, useFreely } from './lists.js';
import { mixIfSeveral } from './mixing.js';
import { onePerSite, type Site } from './site.js';
import {
  type Built,
  builtAt,
  type Copy,
  each,
  haveOnePath,
  INDEX,
  nameAt,
  NOTHING,
  type Part,
  type Table,
  type Thing,
  tupleAt,
  union,
  UNKNOWN,
  usageOf,
  type Value,
} from './things.js';

/** As many names as `module.default.UserResponse.Vec` has. */
const MAX_NAMES = 4;

/** A larger number in brackets, such as a year or a status, is more likely an object's key. */
const LIST_INDEX = /^\d\d?$/;

export function isIndex(thing: Thing): boolean {
  return thing.kind === 'index' || (thing.kind === 'key' && LIST_INDEX.test(thing.name));
}

export function nameOf(key: Thing): string | undefined {
  return key.kind === 'key' ? key.name : undefined;
}

const partAt = onePerSite((_key, part: Part) => part);

/** Whether a part was reached through this site, which is then walking a chain of no known length. */
function cameThrough(part: Part, site: Site): boolean {
  return part.site === site || (!!part.from && cameThrough(part.from.owner, site));
}

function propertyOfPart(owner: Part, key: Thing, site: Site): Value {
  const name = nameOf(key);
  if (isIndex(key) || (key.kind === 'position' && haveOnePath(key.of, owner))) {
    use(owner, name === undefined ? ['any'] : ['at', Number(name)], site);
    return [itemOf(owner)];
  }
  use(owner, name === 'length' ? ['length'] : ['any'], site);
  if (name === undefined || name === '__proto__' || /^-?\d+$/.test(name) || cameThrough(owner, site)) {
    return opaque([owner], site);
  }
  const part = partAt(site.at(owner).at(name), { kind: 'part', site, from: { owner, name } });
  usageOf(part, site);
  return [part];
}

function propertyOfBuilt(built: Built, key: Thing, site: Site): Value {
  const name = nameOf(key);
  if (built.shape === 'list' && name === 'length') return INDEX;
  if (built.shape === 'map' && name === 'size') return INDEX;
  const isHeld =
    built.shape === 'object'
      ? name === undefined || !(name in Object.prototype)
      : built.shape === 'list' && (name === undefined || /^\d+$/.test(name));
  if (!isHeld) return opaque([built], site);
  const copied = built.copies
    .read()
    .filter(({ without }) => name === undefined || !without.includes(name))
    .map(({ part }) => propertyOfPart(part, key, site));
  if (name === undefined) return union([built.contents(), ...copied]);
  return union([built.slot(name), built.others.read(), ...copied, NOTHING]);
}

function propertyOfTable({ members, rest }: Table, key: Thing, site: Site): Value {
  const name = nameOf(key);
  const found = name === undefined ? [...members.values()] : [members.get(name)];
  return union(found.map((member) => member ?? propertyOf(rest, [key], site)));
}

/** `owner[keys]`. */
export function propertyOf(owner: Value, keys: Value, site: Site): Value {
  escape(keys, site);
  if (keys.some((key) => key.kind === 'key' && key.name !== 'length' && !isIndex(key)))
    mixIfSeveral(owner, site);
  return each(owner, (thing) =>
    each(keys, (key) => {
      if (thing.kind === 'nothing') return NOTHING;
      if (thing.kind === 'context') return UNKNOWN;
      // `model` leads from a wrapper to its row.
      if (thing.kind === 'result' && key.kind === 'key' && !/^(model|dtoContents)$/.test(key.name))
        return [thing];
      if (thing.kind === 'part') return propertyOfPart(thing, key, site);
      if (thing.kind === 'table') return propertyOfTable(thing, key, site);
      if (thing.kind === 'built') return propertyOfBuilt(thing, key, site);
      if (thing.kind !== 'name' || key.kind !== 'key' || thing.names.length === MAX_NAMES) {
        return opaque([thing], site);
      }
      return [nameAt(site.at(thing).at(key.name), thing.origin, [...thing.names, key.name])];
    }),
  );
}

/** Notes that a property is set or deleted, so that nothing is taken to have the value that it had before the query. */
export function noteChange(owner: Value, keys: Value, site: Site): void {
  useFreely(owner, site);
  if (owner.every(({ kind }) => kind === 'built' || kind === 'nothing')) return;
  for (const key of keys) {
    const name = nameOf(key);
    if (key.kind !== 'index' && !/^\d+$/.test(name ?? '')) site.analysis.changes.add(name);
  }
}

/** `owner[keys] = value`. What is put in the model, or outside the declaration, can no longer be followed. */
export function setProperty(owner: Value, keys: Value, value: Value, site: Site): void {
  escape(keys, site);
  noteChange(owner, keys, site);
  for (const thing of owner) {
    for (const key of keys) {
      const name = nameOf(key);
      if (thing.kind === 'built' && canHold(thing, name)) thing.put(name, value);
      else escape(thing.kind === 'part' ? value : [thing, ...value], site);
    }
  }
}

function canHold({ shape }: Built, name: string | undefined): boolean {
  if (shape === 'object') return name !== '__proto__';
  return shape === 'list' && (name === undefined || /^\d+$/.test(name));
}

/** What `for...of` gives. */
export function itemsOf(value: Value, site: Site): Value {
  useFreely(value, site);
  return each(value, (thing) => {
    if (thing.kind === 'part') return [itemOf(thing)];
    if (thing.kind === 'nothing' || thing.kind === 'result') return [thing];
    if (thing.kind === 'built' && thing.shape === 'list') return thing.contents();
    if (thing.kind === 'built' && thing.shape === 'map')
      return [tupleAt(site.at(thing), [UNKNOWN, thing.contents()])];
    return opaque([thing], site);
  });
}

/** What `const [, second] = value` gives. */
export function itemAt(value: Value, index: number, site: Site): Value {
  return each(value, (thing) =>
    thing.kind === 'built' && thing.shape === 'list'
      ? union([thing.slot(String(index)), thing.others.read()])
      : itemsOf([thing], site),
  );
}

const copyAt = onePerSite((_site, copy: Copy) => copy);

/** `{ ...source }`, but for the keys in `without`. */
export function spreadInto(target: Built, source: Value, without: string[], site: Site): void {
  function addCopy(part: Part, lacking: string[]): void {
    const names = [...new Set(lacking)].sort();
    target.copies.add([copyAt(site.at(part).at(JSON.stringify(names)), { part, without: names })]);
  }
  useFreely(source, site);
  for (const thing of source) {
    if (thing.kind === 'part') {
      addCopy(thing, without);
    } else if (thing.kind === 'built' && (thing.shape === 'object' || thing.shape === 'list')) {
      for (const name of thing.names()) if (!without.includes(name)) target.put(name, thing.slot(name));
      target.put(undefined, thing.others.read());
      for (const copy of thing.copies.read()) addCopy(copy.part, [...copy.without, ...without]);
    } else if (thing.kind === 'context' || thing.kind === 'result') {
      target.put(undefined, thing.kind === 'result' ? [thing] : UNKNOWN);
    } else if (thing.kind !== 'nothing') {
      target.put(undefined, opaque([thing], site));
    }
  }
}

/** Whether `await`, or writing it out, may call an object's own code, which sees all of it. */
export function hasHook(built: Built): boolean {
  return (
    built.names().some((name) => name === 'then' || name === 'toJSON') ||
    built.others.read().some(({ kind }) => kind === 'closure')
  );
}

/** `await value`. As with a list, a promise in the model is one part with its value. */
export function awaited(value: Value, site: Site): Value {
  return each(value, (thing) => {
    if (thing.kind !== 'built') return [thing];
    if (thing.shape === 'promise') return thing.contents();
    return thing.shape === 'object' && hasHook(thing) ? opaque([thing], site) : [thing];
  });
}

export function promiseOf(value: Value, site: Site): Value {
  return [builtAt(site, 'promise', awaited(value, site))];
}
