// The language's own functions that pass values on, or that make an object of them.
import { tableOf } from '../../../compiler/name-table.js';
import { awaited, foreign } from '../values/foreign.js';
import { collect, formOf, itemsOf, ownKeysOf, pairOf, read, textOf, write } from '../values/objects.js';
import {
  argument,
  argumentsFrom,
  type Call,
  callAt,
  keysOf,
  PRIMITIVE,
  union,
  type Value,
  type Values,
} from '../values/value.js';
import type { Method } from './collections.js';
import { invoke } from './invoke.js';

const first = (call: Call): Values => argument(call, 0);
const items = (call: Call): Values => itemsOf(first(call), callAt(call));
const fields = (call: Call): Values => read(first(call), undefined, callAt(call));
const keys = (call: Call): Values => ownKeysOf(call.frame.analysis, first(call));
const settled = (call: Call, values: Values): Values => awaited(call.frame.analysis, values);

function from(call: Call): Values {
  const { analysis } = call.frame;
  // `{ length: 3 }` has no items but those under an index.
  const given = first(call).flatMap((source) =>
    source.kind === 'built' && formOf(analysis, source) === 'object'
      ? read([source], undefined, callAt(call))
      : itemsOf([source], callAt(call)),
  );
  const mapped = call.args.length > 1 ? invoke(argument(call, 1), callAt(call, given, [PRIMITIVE])) : given;
  return [collect(call, 'list', mapped)];
}

function fromEntries(call: Call): Values {
  const object = call.frame.build(call.node, 'object');
  for (const pair of items(call)) {
    const values = read([pair], '1', callAt(call));
    for (const key of keysOf(read([pair], '0', callAt(call)))) object.store.add(values, { key });
  }
  return [object];
}

function groups(call: Call): { keys: Values; lists: Values } {
  const keys = invoke(argument(call, 1), callAt(call, items(call), [PRIMITIVE]));
  return { keys, lists: [collect(call, 'list', items(call))] };
}

function assign(call: Call): Values {
  write(first(call), argumentsFrom(call, 1), { allBut: [], site: call.node });
  return first(call);
}

function setField(call: Call, values: Values): Values {
  for (const key of keysOf(argument(call, 1))) write(first(call), values, { key, site: call.node });
  return first(call);
}

function defineProperty(call: Call): Values {
  const described = (key: string): Values => read(argument(call, 2), key, callAt(call));
  return setField(
    call,
    union(described('value'), invoke(described('get'), { ...callAt(call), self: first(call) })),
  );
}

function create(call: Call): Values {
  if (call.args.length > 1) return foreign(call, 'call');
  const object = call.frame.build(call.node, 'object');
  object.store.add(first(call), { allBut: [] });
  return [object];
}

/** A list with the same indexes, so that `const [a, b] = await Promise.all(...)` keeps them apart. */
function eachSettled(call: Call, convert: (values: Values, key: string | undefined) => Values): Values {
  const list = call.frame.build(call.node, 'list');
  for (const source of first(call)) {
    const entries: { key?: string | undefined; value: Value }[] =
      source.kind === 'built'
        ? source.store.entries()
        : itemsOf([source], callAt(call)).map((value) => ({ value }));
    for (const { key, value } of entries) list.store.add(convert(settled(call, [value]), key), { key });
  }
  return [list];
}

function outcomeOf(call: Call, values: Values, key: string | undefined): Values {
  const outcome = call.frame.build(call.node, 'object', key);
  outcome.store.add([PRIMITIVE], { key: 'status' });
  outcome.store.add(values, { key: 'value' });
  outcome.store.add(foreign(callAt(call)), { key: 'reason' });
  return [outcome];
}

function stringify(call: Call): Values {
  const replacer = argument(call, 1);
  const isListed =
    replacer.length > 0 && replacer.every((value) => formOf(call.frame.analysis, value) === 'list');
  return isListed ? [PRIMITIVE] : [collect(call, 'text', first(call))];
}

/** Of text that `JSON.stringify` was seen to make, it is a copy. Any other text may hold anything. */
function parse(call: Call): Values {
  const texts = first(call);
  const isCopy = texts.length > 0 && texts.every((text) => formOf(call.frame.analysis, text) === 'text');
  return isCopy && call.args.length === 1 ? items(call) : foreign(call, 'call');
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
  'Object.groupBy': (call) => [collect(call, 'object', groups(call).lists)],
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
  'Promise.all': (call) => eachSettled(call, (values) => values),
  'Promise.allSettled': (call) => eachSettled(call, (values, key) => outcomeOf(call, values, key)),
  'Promise.race Promise.any': (call) => settled(call, items(call)),
  'Promise.reject': () => [],
  'JSON.stringify': stringify,
  'JSON.parse': parse,
});
