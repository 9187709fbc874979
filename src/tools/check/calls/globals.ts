// The language's own functions that pass values on, or that make an object of them.
import { tableOf } from '../../../compiler/name-table.js';
import { awaited, foreign } from '../values/foreign.js';
import {
  collect,
  shapeOf,
  itemsOf,
  ownKeysOf,
  pairOf,
  read,
  spelledOutIn,
  textOf,
  write,
  writeUnder,
} from '../values/objects.js';
import { isDisguised } from '../values/rows.js';
import {
  argument,
  argumentsFrom,
  type Call,
  callAt,
  isBuilt,
  keysOf,
  PRIMITIVE,
  union,
  type Thing,
  type Value,
} from '../values/things.js';
import type { Method } from './collections.js';
import { invoke } from './invoke.js';

export const first = (call: Call): Value => argument(call, 0);
const items = (call: Call): Value => itemsOf(first(call), callAt(call));
const fields = (call: Call): Value => read(first(call), undefined, callAt(call));
const keys = (call: Call): Value => ownKeysOf(call.frame.analysis, first(call));
const settled = (call: Call, value: Value): Value => awaited(call.frame.analysis, value);

function from(call: Call): Value {
  const { analysis } = call.frame;
  // `{ length: 3 }` has no items but those under an index.
  const given = first(call).flatMap((source) =>
    source.kind === 'built' && shapeOf(analysis, source) === 'object'
      ? read([source], undefined, callAt(call))
      : itemsOf([source], callAt(call)),
  );
  const mapped = call.args.length > 1 ? invoke(argument(call, 1), callAt(call, given, [PRIMITIVE])) : given;
  return [collect(call, 'list', mapped)];
}

export function fromEntries(call: Call): Value {
  const object = [call.frame.build(call.node, 'object')];
  for (const pair of items(call))
    writeUnder(object, read([pair], '0', callAt(call)), read([pair], '1', callAt(call)));
  return object;
}

function groups(call: Call): { keys: Value; lists: Value } {
  const keys = invoke(argument(call, 1), callAt(call, items(call), [PRIMITIVE]));
  return { keys, lists: [collect(call, 'list', items(call))] };
}

function assign(call: Call): Value {
  write(first(call), argumentsFrom(call, 1), { allBut: [], writer: call.node });
  return first(call);
}

function setField(call: Call, value: Value): Value {
  writeUnder(first(call), argument(call, 1), value, { writer: call.node });
  return first(call);
}

function defineProperty(call: Call): Value {
  const described = (key: string): Value => read(argument(call, 2), key, callAt(call));
  return setField(
    call,
    union(described('value'), invoke(described('get'), { ...callAt(call), self: first(call) })),
  );
}

function create(call: Call): Value {
  if (call.args.length > 1) return foreign(call, 'call');
  const object = call.frame.build(call.node, 'object');
  object.cell.add(first(call), { allBut: [] });
  return [object];
}

/** A list with the same indexes, so that `const [a, b] = await Promise.all(...)` keeps them apart. */
function eachSettled(call: Call, convert: (value: Value, key: string | undefined) => Value): Value {
  const list = call.frame.build(call.node, 'list');
  for (const source of first(call)) {
    const entries: { key?: string | undefined; thing: Thing }[] =
      source.kind === 'built'
        ? source.cell.entries()
        : itemsOf([source], callAt(call)).map((thing) => ({ thing }));
    for (const { key, thing } of entries) list.cell.add(convert(settled(call, [thing]), key), { key });
  }
  return [list];
}

function outcomeOf(call: Call, value: Value, key: string | undefined): Value {
  const outcome = call.frame.build(call.node, 'object', key);
  outcome.cell.add([PRIMITIVE], { key: 'status' });
  outcome.cell.add(value, { key: 'value' });
  outcome.cell.add(foreign(callAt(call)), { key: 'reason' });
  return [outcome];
}

function promise(call: Call): Value {
  const given = call.frame.variable(call.node);
  const resolve: Method = (use) => {
    given.add(first(use));
    return [];
  };
  const settlers = [call.frame.define(call.node, () => ({ hasState: true, call: resolve }))];
  invoke(first(call), callAt(call, settlers, foreign(callAt(call))));
  // Unseen code may settle it too, so its type stands for any plain row.
  const hidden = given.read().filter((thing) => thing.kind !== 'foreign' || isDisguised(thing));
  return union(foreign(call, 'call'), hidden);
}

function stringify(call: Call): Value {
  const replacer = argument(call, 1);
  const isListed =
    replacer.length > 0 && replacer.every((thing) => shapeOf(call.frame.analysis, thing) === 'list');
  return isListed ? [PRIMITIVE] : [collect(call, 'text', first(call))];
}

/** Of text that `JSON.stringify` was seen to make, it is a copy. Any other text may hold anything. */
function parse(call: Call): Value {
  const texts = first(call);
  const isCopy = texts.length > 0 && texts.every((text) => shapeOf(call.frame.analysis, text) === 'text');
  return isCopy && call.args.length === 1
    ? texts.filter(isBuilt).flatMap(({ cell }) => cell.read())
    : union(foreign(call, 'call'), spelledOutIn(texts));
}

export const GLOBALS = tableOf<Method>({
  'Object.freeze Object.seal Object.preventExtensions structuredClone Promise.resolve': first,
  'Object.keys Object.getOwnPropertyNames Reflect.ownKeys': (call) => [collect(call, 'list', keys(call))],
  'Object.values': (call) => [collect(call, 'list', fields(call))],
  'Object.entries': (call) => [collect(call, 'list', [pairOf(call, keys(call), fields(call))])],
  'Object.fromEntries': fromEntries,
  'Object.assign': assign,
  'Object.create': create,
  'Object.defineProperty Reflect.defineProperty': defineProperty,
  'Reflect.set': (call) => setField(call, argument(call, 2)),
  'Reflect.get': (call) =>
    union(...keysOf(argument(call, 1)).map((key) => read(first(call), key, callAt(call)))),
  'Object.groupBy': (call) => {
    const { keys, lists } = groups(call);
    return [collect(call, 'object', union(lists, spelledOutIn(keys)))];
  },
  'Map.groupBy': (call) => {
    const { keys, lists } = groups(call);
    return [collect(call, 'map', [pairOf(call, keys, lists)])];
  },
  'Array.isArray Object.hasOwn Object.is Boolean Number': () => [PRIMITIVE],
  String: (call) => textOf(first(call)),
  'Array Array.of': (call) => [collect(call, 'list', argumentsFrom(call, 0))],
  'Array.from Array.fromAsync Iterator.from': from,
  Set: (call) => [collect(call, 'set', items(call))],
  Map: (call) => [collect(call, 'map', items(call))],
  Promise: promise,
  'Promise.all': (call) => eachSettled(call, (value) => value),
  'Promise.allSettled': (call) => eachSettled(call, (value, key) => outcomeOf(call, value, key)),
  'Promise.race Promise.any': (call) => settled(call, items(call)),
  'Promise.reject': () => [],
  'JSON.stringify': stringify,
  'JSON.parse': parse,
});
