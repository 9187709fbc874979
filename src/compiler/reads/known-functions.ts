// The functions that the analysis sees through: ours, and some of the language's. Any other reads all it is given.
import {
  awaited,
  isIndex,
  itemAt,
  itemsOf,
  noteChange,
  promiseOf,
  propertyOf,
  setProperty,
  spreadInto,
} from './access.js';
import type { Known, KnownCall } from './calls.js';
import { escape, opaque } from './escape.js';
import { useFreely } from './lists.js';
import { mix } from './mixing.js';
import { wrap, write } from './output.js';
import type { Site } from './site.js';
import { builtAt, each, INDEX, type Thing, tupleAt, union, UNKNOWN, type Value } from './things.js';

export const OWN_FUNCTIONS = new Map<string, Known>([
  ['via', ({ given, callBack }) => callBack(1, given.at(0))],
  ['impl_helper', ({ given }) => given.at(0)],
  ['json', ({ given, site }) => wrap(undefined, given.at(0), site)],
]);

const isArray: Known = ({ given, site }) => {
  useFreely(given.at(0), site);
  return UNKNOWN;
};

const freeze: Known = ({ given, site }) => {
  useFreely(given.at(0), site);
  return given.at(0);
};

function arrayFrom({ given, callBack, site }: KnownCall): Value {
  escape(given.from(2), site);
  const items = itemsOf(given.at(0), site);
  const unmapped = given.at(1).some(({ kind }) => kind === 'nothing') ? items : [];
  return [builtAt(site, 'list', union([unmapped, callBack(1, items, INDEX)]))];
}

/** The values of an object whose keys are all wanted. Those of a part are not known, so it is read whole. */
function valuesOf({ given, site }: KnownCall): Value {
  return propertyOf(given.at(0), UNKNOWN, site);
}

function objectKeys({ given, site }: KnownCall): Value {
  return each(given.at(0), (thing) => {
    const copied = thing.kind === 'built' ? thing.copies.read().map(({ part }) => part) : [thing];
    return opaque(copied, site);
  });
}

function objectFromEntries({ given, site }: KnownCall): Value {
  const object = builtAt(site, 'object');
  for (const entry of itemsOf(given.at(0), site)) {
    setProperty([object], itemAt([entry], 0, site), itemAt([entry], 1, site), site);
  }
  return [object];
}

function objectAssign({ given, site }: KnownCall): Value {
  noteChange(given.at(0), UNKNOWN, site);
  mix(given.from(1), site);
  for (const target of given.at(0)) {
    if (target.kind === 'built' && target.shape === 'object')
      spreadInto(target, given.from(1), [], site.at(target));
    else escape([target, ...given.from(1)], site);
  }
  return given.at(0);
}

function groupBy(shape: 'object' | 'map'): Known {
  return ({ given, callBack, site }) => {
    const items = itemsOf(given.at(0), site);
    escape(callBack(1, items, INDEX), site);
    return [builtAt(site, shape, [builtAt(site, 'list', items)])];
  };
}

/** Each value keeps its place, for `const [author, tags] = await Promise.all([...])`. */
function promiseAll({ given, site }: KnownCall): Value {
  const settled = builtAt(site, 'list');
  for (const list of given.at(0)) {
    if (list.kind === 'built' && list.shape === 'list') {
      for (const name of list.names()) settled.put(name, awaited(list.slot(name), site));
      settled.put(undefined, awaited(list.others.read(), site));
    } else {
      settled.put(undefined, awaited(itemsOf([list], site), site));
    }
  }
  return promiseOf([settled], site);
}

function stringify({ given, site }: KnownCall): Value {
  if (given.from(1).length > 0) return opaque(given.from(0), site);
  write(given.at(0), undefined, site);
  return UNKNOWN;
}

/** As in `list[Math.round(list.length * 0.9)]`. */
const FRACTION = /^\d\d?\.\d+$/;

/** A number made from indexes and lengths alone is an index too, as in `list[list.length - 1]`. */
export function arithmetic(operands: Value, site: Site): Value {
  escape(operands, site);
  const positions = operands.filter((thing) => thing.kind === 'position');
  const isCount = (thing: Thing): boolean =>
    isIndex(thing) ||
    thing.kind === 'nothing' ||
    (thing.kind === 'key' && FRACTION.test(thing.name)) ||
    (thing.kind === 'part' && thing.from?.name === 'length');
  if (!operands.every((thing) => thing.kind === 'position' || isCount(thing))) return UNKNOWN;
  return positions.length > 0 ? positions : INDEX;
}

const rounding: Known = ({ given, site }) => arithmetic(given.from(0), site);

export const FUNCTIONS = new Map<string, Known>(
  Object.entries<Known>({
    Boolean: () => UNKNOWN,
    'Array.isArray': isArray,
    'Array.from': arrayFrom,
    'Array.of': ({ given, site }) => [builtAt(site, 'list', given.from(0))],
    'Object.keys': objectKeys,
    'Object.values': (call) => [builtAt(call.site, 'list', valuesOf(call))],
    'Object.entries': (call) => [
      builtAt(call.site, 'list', [tupleAt(call.site.at('entry'), [UNKNOWN, valuesOf(call)])]),
    ],
    'Object.fromEntries': objectFromEntries,
    'Object.assign': objectAssign,
    'Object.freeze': freeze,
    'Object.groupBy': groupBy('object'),
    'Map.groupBy': groupBy('map'),
    'Promise.resolve': ({ given, site }) => promiseOf(given.at(0), site),
    'Promise.all': promiseAll,
    'JSON.stringify': stringify,
    'Math.floor': rounding,
    'Math.ceil': rounding,
    'Math.round': rounding,
    'Math.trunc': rounding,
    'Math.abs': rounding,
    'Math.random': rounding,
    'Math.min': rounding,
    'Math.max': rounding,
  }),
);

function newMap({ given, site }: KnownCall): Value {
  const entries = itemsOf(given.at(0), site);
  escape(itemAt(entries, 0, site), site);
  return [builtAt(site, 'map', itemAt(entries, 1, site))];
}

// A Set is not here: it compares its items, which is to read them whole.
export const CONSTRUCTORS = new Map<string, Known>([['Map', newMap]]);
