// The methods that have no code in the project: those of primitives, collections, promises and functions.
import { tableOf } from '../../../compiler/name-table.js';
import { isDtoClass } from '../../typescript/declarations.js';
import type { Analysis } from '../values/analysis.js';
import { awaited, foreign } from '../values/foreign.js';
import { collect, shapeOf, isPlainData, itemsOf, plainData, read, textOf } from '../values/objects.js';
import { isPrimitive, isSerializer } from '../values/types.js';
import {
  argument,
  type Call,
  callAt,
  type Foreign,
  PRIMITIVE,
  union,
  type Thing,
  type Value,
} from '../values/things.js';
import { COLLECTION_METHODS, type Method } from './collections.js';
import { invoke } from './invoke.js';
import { wrap } from './ours.js';
import { callUnseen, expose } from './unseen.js';

const onRejection = (call: Call, index: number): Value =>
  invoke(argument(call, index), callAt(call, foreign(callAt(call))));

/** A promise is its value here, so these serve any value, or none. */
export const PROMISE_METHODS = tableOf<Method>({
  then: (call) => {
    const [handler, value] = [argument(call, 0), awaited(call.frame.analysis, call.self)];
    return union(handler.length ? invoke(handler, callAt(call, value)) : value, onRejection(call, 1));
  },
  catch: (call) => union(call.self, onRejection(call, 0)),
  finally: (call) => {
    invoke(argument(call, 0), callAt(call));
    return call.self;
  },
});

/** A function that is made of a receiver and arguments, as they are known by the time that it is called. */
export function compose(call: Call, run: (part: (name: string) => Value, use: Call) => Value): Value {
  const parts = call.frame.build(call.node, 'object', 'parts');
  parts.cell.add(call.self, { key: 'self' });
  call.args.forEach((value, index) => parts.cell.add(value, { key: `${index}` }));
  const part = (name: string): Value => read([parts], name, callAt(call));
  let isRunning = false;
  const guarded: Method = (use) => {
    // A chain that a loop adds to contains itself.
    if (isRunning) return callUnseen(use, undefined);
    isRunning = true;
    const result = run(part, use);
    isRunning = false;
    return result;
  };
  return [call.frame.define(call.node, () => ({ hasState: true, call: guarded }))];
}

/** Those of every function, and those that `impl_dto.macro/fn` adds. */
const FUNCTION_METHODS = tableOf<Method>({
  call: (call) => invoke(call.self, { ...call, self: argument(call, 0), args: call.args.slice(1) }),
  apply: (call) =>
    invoke(call.self, {
      ...call,
      self: argument(call, 0),
      args: [],
      rest: itemsOf(argument(call, 1), callAt(call)),
    }),
  bind: (call) =>
    compose(call, (part, use) => {
      const bound = call.args.slice(1).map((_, index) => part(`${index + 1}`));
      return invoke(part('self'), {
        ...use,
        self: part('0'),
        args: [...bound, ...use.args],
        rest: union(call.rest, use.rest),
      });
    }),
  andThen: (call) =>
    compose(call, (part, use) => {
      const result = invoke(part('self'), { ...use, expected: undefined });
      return invoke(part('0'), { ...callAt(use, result), expected: use.expected });
    }),
  orElse: (call) => union(call.self, argument(call, 0)),
  'when named once clone': (call) => call.self,
});

function textMethod(call: Call): Value {
  const given = union(call.self, ...call.args);
  return textOf(union(given, expose(given, call)));
}

const TEXT_METHODS = tableOf<Method>({
  split: (call) => [collect(call, 'list', textMethod(call))],
  'match matchAll': (call) => [plainData(call), ...textMethod(call)],
});

function primitiveMethodOf(name: string): Method | undefined {
  return (
    TEXT_METHODS.get(name) ?? (name in String.prototype || name in Number.prototype ? textMethod : undefined)
  );
}

function foreignMethodOf(analysis: Analysis, receiver: Foreign, name: string): Method | undefined {
  if (receiver.origin === 'field') return primitiveMethodOf(name);
  if (receiver.type && isPrimitive(analysis.project, receiver.type)) return undefined;
  if (name === 'from' && receiver.type && isDtoClass(receiver.type))
    return (call) => wrap(call, call.expected?.());
  if (receiver.type && isSerializer(receiver.type))
    return name === 'toJSON' ? (call) => [plainData(call)] : undefined;
  return COLLECTION_METHODS.get(shapeOf(analysis, receiver) ?? 'object')?.get(name);
}

/** The built-in method that a value has under a name. */
export function methodOf(analysis: Analysis, receiver: Thing, name: string): Method | undefined {
  if (name === 'hasOwnProperty') return () => [PRIMITIVE];
  if (receiver.kind === 'function') return FUNCTION_METHODS.get(name);
  if (receiver.kind === 'foreign') return foreignMethodOf(analysis, receiver, name);
  if (receiver.kind === 'primitive' || receiver.shape === 'text') return primitiveMethodOf(name);
  if (isPlainData(receiver)) return COLLECTION_METHODS.get('list')?.get(name) ?? primitiveMethodOf(name);
  return COLLECTION_METHODS.get(receiver.shape)?.get(name);
}
