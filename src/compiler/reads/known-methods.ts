// The methods of arrays, Maps and promises. Any other method reads the whole of what it is called on.
import { tableOf } from '../name-table.js';
import { promiseOf } from './access.js';
import type { Known, KnownCall } from './calls.js';
import { escape, opaque } from './escape.js';
import { itemOf, useFreely, useMethod } from './lists.js';
import type { Site } from './site.js';
import {
  type Built,
  builtAt,
  cellAt,
  each,
  INDEX,
  type Part,
  positionAt,
  type Thing,
  tupleAt,
  union,
  UNKNOWN,
  type Value,
} from './things.js';

interface MethodCall extends KnownCall {
  receiver: Part | Built;
  /** A list's items, a Map's values or a promise's value. */
  items: Value;
}

type Method = (call: MethodCall) => Value;

function listOf({ site }: MethodCall, items: Value): Value {
  return [builtAt(site, 'list', items)];
}

/** Escapes the arguments from `first` on, which are only compared or used as numbers. */
function spend({ given, site }: MethodCall, first = 0): void {
  escape(given.from(first), site);
}

/** Calls the callback for each item. What follows the callback is its `this`. */
function visit(call: MethodCall, key = INDEX): Value {
  spend(call, 1);
  return call.callBack(0, call.items, key, [call.receiver]);
}

/** What `forEach` and `entries` give beside an item. A part may be a Map or a Set, which have those too. */
function keyOf({ receiver, site }: MethodCall): Value {
  if (receiver.kind === 'part') return [positionAt(site.at(receiver), receiver)];
  return receiver.shape === 'list' ? INDEX : UNKNOWN;
}

function flattened(value: Value, site: Site): Value {
  useFreely(value, site);
  return each(value, (thing) =>
    thing.kind === 'built' && thing.shape === 'list' ? thing.contents() : [thing],
  );
}

/** What a list may hold once any number of levels are flattened. */
function atAnyLevel(items: Value, site: Site): Value {
  const reached = new Set(items);
  for (const thing of reached) for (const item of flattened([thing], site)) reached.add(item);
  return [...reached];
}

/** Moves the items about, and adds some. What is put in the model can no longer be followed. */
function change({ receiver, site }: MethodCall, added: Value = []): void {
  if (receiver.kind === 'part') {
    // A model, or a helper's argument, is a list whose name is not known.
    const name = receiver.from?.name;
    site.analysis.changes.add(name === undefined || /^\d+$/.test(name) ? undefined : name);
    return escape(added, site);
  }
  receiver.put(undefined, added);
  receiver.shuffle();
}

/** With no function to compare them, items are compared as text. */
function compare(call: MethodCall): void {
  const { given, items, site } = call;
  escape(call.callBack(0, items, items), site);
  if (given.at(0).some(({ kind }) => kind === 'nothing')) escape(items, site);
}

/** A method that does something, and then gives what has no part of the model in it. */
function giving(result: Value, action: (call: MethodCall) => unknown): Method {
  return (call) => {
    action(call);
    return result;
  };
}

const OF_COLLECTIONS: Record<string, Method> = {
  forEach: giving(UNKNOWN, (call) => visit(call, keyOf(call))),
  values: (call) => listOf(call, call.items),
  entries: (call) => listOf(call, [tupleAt(call.site.at('entry'), [keyOf(call), call.items])]),
};

const OF_LISTS = tableOf<Method>({
  ...OF_COLLECTIONS,
  map: (call) => listOf(call, visit(call)),
  flatMap: (call) => listOf(call, flattened(visit(call), call.site)),
  'some every': giving(UNKNOWN, visit),
  'findIndex findLastIndex': giving(INDEX, visit),
  'push unshift': giving(INDEX, (call) => change(call, call.given.from(0))),
  concat: (call) => listOf(call, union([call.items, flattened(call.given.from(0), call.site)])),
  filter(call) {
    visit(call);
    return listOf(call, call.items);
  },
  'find findLast'(call) {
    visit(call);
    return call.items;
  },
  'reduce reduceRight'(call) {
    const { given, items, receiver, site } = call;
    const total = cellAt(site.at('total'));
    total.add(given.from(1));
    if (given.listed.length < 2) total.add(items);
    total.add(call.callBack(0, total.read(), items, INDEX, [receiver]));
    return total.read();
  },
  'slice toReversed'(call) {
    spend(call);
    return listOf(call, call.items);
  },
  flat(call) {
    spend(call);
    return listOf(call, (call.given.from(0).length === 0 ? flattened : atAnyLevel)(call.items, call.site));
  },
  at(call) {
    spend(call);
    return call.items;
  },
  'pop shift'(call) {
    change(call);
    return call.items;
  },
  reverse(call) {
    change(call);
    return [call.receiver];
  },
  sort(call) {
    compare(call);
    change(call);
    return [call.receiver];
  },
  toSorted(call) {
    compare(call);
    return listOf(call, call.items);
  },
  splice(call) {
    escape([...call.given.at(0), ...call.given.at(1)], call.site);
    change(call, call.given.from(2));
    return listOf(call, call.items);
  },
  toSpliced(call) {
    escape([...call.given.at(0), ...call.given.at(1)], call.site);
    return listOf(call, union([call.items, call.given.from(2)]));
  },
});

const OF_MAPS = tableOf<Method>({
  ...OF_COLLECTIONS,
  'has delete keys': ({ given, site }) => opaque(given.from(0), site),
  get(call) {
    spend(call);
    return call.items;
  },
  set(call) {
    escape(call.given.at(0), call.site);
    change(call, call.given.at(1));
    return [call.receiver];
  },
});

// A rejection's reason is unknown, since all that is thrown escapes.
const OF_PROMISES = tableOf<Method>({
  then({ given, items, callBack, site }) {
    const passedOn = given.at(0).every(({ kind }) => kind === 'closure') ? [] : items;
    return promiseOf(union([passedOn, callBack(0, items), callBack(1, UNKNOWN)]), site);
  },
  catch: ({ items, callBack, site }) => promiseOf(union([items, callBack(0, UNKNOWN)]), site),
  finally({ items, callBack, site }) {
    escape(callBack(0), site);
    return promiseOf(items, site);
  },
});

const TABLES = { list: OF_LISTS, map: OF_MAPS, promise: OF_PROMISES, object: undefined };

/** A part that is asked for a list's method is taken to be a list, and likewise a promise. */
export function methodOf(receiver: Thing, name: string): Known | undefined {
  if (receiver.kind === 'part') {
    const method = OF_LISTS.get(name) ?? OF_PROMISES.get(name);
    return (
      method &&
      ((call) => {
        useMethod(receiver, name, call.given, call.site);
        return method({ ...call, receiver, items: [itemOf(receiver)] });
      })
    );
  }
  if (receiver.kind !== 'built') return undefined;
  const method = TABLES[receiver.shape]?.get(name);
  return method && ((call) => method({ ...call, receiver, items: receiver.contents() }));
}
