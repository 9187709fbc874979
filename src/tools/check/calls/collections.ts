// The methods of arrays, iterators, Sets and Maps, by what each does with the items.
import { tableOf } from '../../../compiler/name-table.js';
import { narrow } from '../values/narrowing.js';
import { collect, shapeOf, itemsOf, pairOf, read, textOf, write } from '../values/objects.js';
import { itemTypesOf } from '../values/types.js';
import {
  argument,
  argumentsFrom,
  type Call,
  callAt,
  type Shape,
  PRIMITIVE,
  union,
  type Value,
} from '../values/things.js';
import { invoke } from './invoke.js';

export type Method = (call: Call) => Value;

const items = (call: Call): Value => itemsOf(call.self, callAt(call));
export const listOf = (call: Call, ...parts: Value[]): Value => [collect(call, 'list', union(...parts))];
const part = (call: Call, index: '0' | '1'): Value => read(items(call), index, callAt(call));

/** What the callback gives for the items. */
const visit = (call: Call): Value =>
  invoke(argument(call, 0), {
    ...callAt(call, items(call), [PRIMITIVE], call.self),
    self: argument(call, 1),
  });

/** Lists give way to their items, as in `concat`. */
export function flatten(call: Call, value: Value): Value {
  return value.flatMap((thing) => {
    const shape = shapeOf(call.frame.analysis, thing);
    return shape === 'list' ? itemsOf([thing], callAt(call)) : thing;
  });
}

/** The items that a test lets through, which are fewer if it is a type guard. */
function kept(call: Call, isList: boolean): Value {
  const { analysis } = call.frame;
  const { ts } = analysis.project;
  visit(call);
  const callee = ts.isCallExpression(call.node) ? call.node.expression : undefined;
  const result = call.expected?.();
  if (!result || !callee || !ts.isPropertyAccessExpression(callee)) return items(call);
  const [before] =
    itemTypesOf(analysis.project, analysis.typeOf(callee.expression).getNonNullableType()) ?? [];
  const [after] = isList ? (itemTypesOf(analysis.project, result.getNonNullableType()) ?? []) : [result];
  return before && after ? narrow(analysis, items(call), before, after) : items(call);
}

/** Adds items. After this, any item may be at any index. */
function rearrange(call: Call, added: Value = []): Value {
  for (const list of call.self)
    write([list], list.kind === 'built' ? [...list.cell.read(), ...added] : added);
  return call.self;
}

function reduce(call: Call): Value {
  const total = call.frame.variable(call.node);
  total.add(call.args.length > 1 ? argument(call, 1) : items(call));
  total.add(invoke(argument(call, 0), callAt(call, total.read(), items(call), [PRIMITIVE], call.self)));
  return total.read();
}

function compare(call: Call): Value {
  invoke(argument(call, 0), callAt(call, items(call), items(call)));
  return items(call);
}

function flat(call: Call): Value {
  const reached = new Set(flatten(call, items(call)));
  if (call.args.length)
    for (const item of reached) flatten(call, [item]).forEach((inner) => reached.add(inner));
  return listOf(call, [...reached]);
}

/** Does something, and gives a primitive. */
const effect =
  (action: (call: Call) => unknown): Method =>
  (call) => {
    action(call);
    return [PRIMITIVE];
  };

const LIST = tableOf<Method>({
  map: (call) => listOf(call, visit(call)),
  flatMap: (call) => listOf(call, flatten(call, visit(call))),
  filter: (call) => listOf(call, kept(call, true)),
  'find findLast': (call) => kept(call, false),
  'forEach some every findIndex findLastIndex': effect(visit),
  'reduce reduceRight': reduce,
  'includes indexOf lastIndexOf keys': () => [PRIMITIVE],
  'join toString toLocaleString': (call) => textOf(items(call)),
  at: items,
  'pop shift': (call) => itemsOf(rearrange(call), callAt(call)),
  'slice toReversed values toArray take drop': (call) => listOf(call, items(call)),
  entries: (call) => listOf(call, [pairOf(call, [PRIMITIVE], items(call))]),
  concat: (call) => listOf(call, items(call), flatten(call, argumentsFrom(call, 0))),
  'with toSpliced': (call) => listOf(call, items(call), argumentsFrom(call, 1)),
  flat,
  toSorted: (call) => listOf(call, compare(call)),
  sort: (call) => {
    compare(call);
    return rearrange(call);
  },
  'reverse copyWithin': (call) => rearrange(call),
  fill: (call) => rearrange(call, argument(call, 0)),
  'push unshift': effect((call) => rearrange(call, argumentsFrom(call, 0))),
  splice: (call) => listOf(call, itemsOf(rearrange(call, argumentsFrom(call, 2)), callAt(call))),
});

const SET = tableOf<Method>({
  add: (call) => rearrange(call, argument(call, 0)),
  'has delete clear isSubsetOf isSupersetOf isDisjointFrom': () => [PRIMITIVE],
  'keys values': (call) => listOf(call, items(call)),
  entries: (call) => listOf(call, [pairOf(call, items(call), items(call))]),
  forEach: effect((call) => invoke(argument(call, 0), callAt(call, items(call), items(call), call.self))),
  'union intersection difference symmetricDifference': (call) => [
    collect(call, 'set', union(items(call), itemsOf(argument(call, 0), callAt(call)))),
  ],
});

const MAP = tableOf<Method>({
  get: (call) => part(call, '1'),
  set: (call) => rearrange(call, [pairOf(call, argument(call, 0), argument(call, 1))]),
  'has delete clear': () => [PRIMITIVE],
  keys: (call) => listOf(call, part(call, '0')),
  values: (call) => listOf(call, part(call, '1')),
  entries: (call) => listOf(call, items(call)),
  forEach: effect((call) =>
    invoke(argument(call, 0), callAt(call, part(call, '1'), part(call, '0'), call.self)),
  ),
});

export const COLLECTION_METHODS: ReadonlyMap<Shape, ReadonlyMap<string, Method>> = new Map([
  ['list', LIST],
  ['set', SET],
  ['map', MAP],
]);
