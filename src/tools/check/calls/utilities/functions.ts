// The common functions of lodash and Remeda, by what each does with the values that it is given.
import { tableOf } from '../../../../compiler/name-table.js';
import {
  collect,
  itemsOf,
  ownKeysOf,
  pairOf,
  read,
  shapeOf,
  textOf,
  writeUnder,
} from '../../values/objects.js';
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
} from '../../values/things.js';
import { flatten, listOf, type Method } from '../collections.js';
import { first, fromEntries } from '../globals.js';
import { invoke } from '../invoke.js';

const keys = (call: Call): Value => union([PRIMITIVE], ownKeysOf(call.frame.analysis, first(call)));

/** A collection is a list, or any object. */
function values(call: Call, collections = first(call)): Value {
  const valuesOf = (value: Value, isObject: boolean): Value =>
    isObject ? read(value, undefined, callAt(call)) : itemsOf(value, callAt(call));
  return union(
    ...collections.map((each) => valuesOf([each], shapeOf(call.frame.analysis, each) === 'object')),
  );
}

/** What stands at a path such as `author.name`. With no path shown, it may stand at any depth. */
function valueAt(call: Call, holders: Value, path: string | undefined): Value {
  if (path !== undefined && !path.includes('[')) {
    const nested = path.split('.').reduce((outer, key) => read(outer, key, callAt(call)), holders);
    return union(nested, path.includes('.') ? read(holders.filter(isBuilt), path, callAt(call)) : []);
  }
  const reached = new Set(values(call, holders));
  for (const thing of reached) values(call, [thing]).forEach((inner) => reached.add(inner));
  return [...reached];
}

/** What the second argument gives for the values. It is a function, a path or a pattern, or else is left out. */
function mapped(call: Call): Value {
  const given = values(call);
  const results = argument(call, 1).map((each): Value => {
    if (each.kind === 'primitive') return valueAt(call, given, each.text);
    if (each.kind === 'built') return [PRIMITIVE];
    return invoke([each], callAt(call, given, keys(call), first(call)));
  });
  return results.length ? union(...results) : given;
}

/** Runs the tests, comparisons and sort keys, and gives the values that they choose among. */
function chosen(call: Call): Value {
  const others = argumentsFrom(call, 1);
  const loose = flatten(call, flatten(call, others));
  const isCode = (each: Thing): boolean =>
    each.kind === 'function' || (each.kind === 'foreign' && !!each.type?.getCallSignatures().length);
  const all = union(
    values(call),
    flatten(call, others).filter((each) => each.kind !== 'primitive' && !isCode(each)),
  );
  invoke(loose.filter(isCode), callAt(call, all, union(all, keys(call)), first(call)));
  return values(call);
}

function objectOf(call: Call, names: Value, value: Value): Value {
  const object = [call.frame.build(call.node, 'object')];
  writeUnder(object, names, value);
  return object;
}

function copyOf(call: Call, sources: Value, allBut: string[] = []): Value {
  const object = call.frame.build(call.node, 'object');
  object.cell.add(sources, { allBut });
  return [object];
}

function pick(call: Call): Value {
  const picked = call.frame.build(call.node, 'object');
  for (const path of keysOf(flatten(call, argumentsFrom(call, 1)))) {
    const steps = path === undefined || path.includes('[') ? [undefined] : path.split('.');
    let holder = picked;
    steps.slice(0, -1).forEach((key, index) => {
      const inner = call.frame.build(call.node, 'object', `.${steps.slice(0, index + 1)}`);
      holder.cell.add([inner], { key });
      holder = inner;
    });
    holder.cell.add(valueAt(call, first(call), path), { key: steps.at(-1) });
  }
  return [picked];
}

/** Only a key that is written out in the call is sure to be left out. */
function omit(call: Call): Value {
  const { ts } = call.frame.analysis.project;
  const written = ts.isCallExpression(call.node) ? call.node.arguments : [];
  const names = written.flatMap((each) => (ts.isArrayLiteralExpression(each) ? each.elements : each));
  const given = keysOf(flatten(call, argumentsFrom(call, 1)));
  const sure = names.filter(ts.isStringLiteralLike).map(({ text }) => text);
  return copyOf(
    call,
    first(call),
    sure.filter((name) => given.includes(name)),
  );
}

function reduce(call: Call): Value {
  const total = call.frame.variable(call.node);
  total.add(call.args.length > 2 ? argument(call, 2) : values(call));
  total.add(invoke(argument(call, 1), callAt(call, total.read(), values(call), keys(call), first(call))));
  return total.read();
}

const after =
  (action: Method, result: Method): Method =>
  (call) => {
    action(call);
    return result(call);
  };

const SHARED: Record<string, Method> = {
  map: (call) => listOf(call, mapped(call)),
  flatMap: (call) => listOf(call, flatten(call, mapped(call))),
  'filter sortBy take takeWhile drop dropWhile shuffle difference differenceWith': (call) =>
    listOf(call, chosen(call)),
  'find findLast last': chosen,
  'findIndex findLastIndex': after(chosen, () => [PRIMITIVE]),
  'chunk partition': (call) => listOf(call, [collect(call, 'list', chosen(call), 'part')]),
  forEach: after(mapped, first),
  reduce,
  // One value is its own sum, and the sum of strings is their text.
  sumBy: (call) => union(mapped(call), textOf(mapped(call))),
  sum: (call) => union(values(call), textOf(values(call))),
  groupBy: (call) => objectOf(call, mapped(call), listOf(call, values(call))),
  countBy: (call) => objectOf(call, mapped(call), [PRIMITIVE]),
  keys: (call) => listOf(call, keys(call)),
  values: (call) => listOf(call, values(call)),
  mapValues: (call) => objectOf(call, keys(call), mapped(call)),
  pick,
  omit,
  'pickBy omitBy': after(chosen, (call) => copyOf(call, first(call))),
  clone: first,
};

const pairs: Method = (call) => listOf(call, [pairOf(call, keys(call), values(call))]);
const keyed: Method = (call) => objectOf(call, mapped(call), values(call));
const joined: Method = (call) => listOf(call, flatten(call, argumentsFrom(call, 0)));

export const LODASH = tableOf<Method>({
  ...SHARED,
  'reject orderBy uniq uniqBy uniqWith compact slice without takeRight dropRight initial tail sampleSize': (
    call,
  ) => listOf(call, chosen(call)),
  'head nth sample min minBy max maxBy': chosen,
  'some every size includes has': after(chosen, () => [PRIMITIVE]),
  'concat union': joined,
  flatten: (call) => listOf(call, flatten(call, values(call))),
  forOwn: after(mapped, first),
  'keyBy mapKeys': keyed,
  'toPairs entries': pairs,
  fromPairs: fromEntries,
  cloneDeep: first,
  get: (call) =>
    union(...keysOf(argument(call, 1)).map((path) => valueAt(call, first(call), path)), argument(call, 2)),
});

export const REMEDA = tableOf<Method>({
  ...SHARED,
  'sort reverse unique uniqueBy uniqueWith takeLast dropLast sample': (call) => listOf(call, chosen(call)),
  'first firstBy only': chosen,
  length: () => [PRIMITIVE],
  concat: joined,
  forEachObj: after(mapped, first),
  indexBy: keyed,
  mapKeys: (call) =>
    objectOf(
      call,
      invoke(argument(call, 1), callAt(call, keys(call), values(call), first(call))),
      values(call),
    ),
  entries: pairs,
  fromEntries,
  merge: (call) => copyOf(call, argumentsFrom(call, 0)),
  prop: (call) =>
    call.args.reduce((outer, names) => union(...keysOf(names).map((key) => read(outer, key, callAt(call))))),
  pipe: (call) => call.args.reduce((value, step) => invoke(step, callAt(call, value))),
});
