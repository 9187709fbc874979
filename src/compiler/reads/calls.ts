// Calls: of the file's own functions, of those that the analysis knows, and of all others.
import { nameOf, propertyOf } from './access.js';
import { escape, opaque } from './escape.js';
import { callByName, callOnResult, RESULT_METHODS } from './helpers.js';
import { CONSTRUCTORS, FUNCTIONS, OWN_FUNCTIONS } from './known-functions.js';
import { methodOf } from './known-methods.js';
import { useFreely } from './lists.js';
import { handOver } from './nesting.js';
import { callOnInstance, wrap, wrapRecord } from './output.js';
import type { Site } from './site.js';
import { Arguments, type Closure, each, NOTHING, type Thing, UNKNOWN, type Value } from './things.js';

/** How often a function is entered before it returns. Deeper calls of it join the last of these. */
const MAX_ENTRIES = 2;

/** One call of something that the analysis knows. */
export interface KnownCall {
  given: Arguments;
  site: Site;
  /** Calls the argument at `index`. */
  callBack(index: number, ...values: Value[]): Value;
}

/** What such a call gives. It must account for each argument: by following it, or by escaping it. */
export type Known = (call: KnownCall) => Value;

function knownCall(given: Arguments, site: Site): KnownCall {
  return {
    given,
    site,
    callBack: (index, ...values) => call(given.at(index), new Arguments(values), site.at(index)),
  };
}

function callClosure(closure: Closure, given: Arguments, site: Site): Value {
  const last = site.passed(closure)[MAX_ENTRIES - 1];
  return last ? closure.join(last, given) : closure.run(site.at(closure), given);
}

export function call(callee: Value, given: Arguments, site: Site): Value {
  return each(callee, (thing) => {
    if (thing.kind === 'nothing') return NOTHING;
    if (thing.kind === 'closure') return callClosure(thing, given, site);
    if (thing.kind === 'name' && thing.origin === 'file')
      return callByName(thing.names, given, site.at(thing));
    const known =
      thing.kind === 'name' &&
      (thing.origin === 'global' ? FUNCTIONS : OWN_FUNCTIONS).get(thing.names.join('.'));
    return known ? known(knownCall(given, site.at(thing))) : opaque([thing, ...given.from(0)], site);
  });
}

/** Whether a method may be an entity's. For those of the language's own values, the expansion just says `true`. */
function isOwnMethod(name: string): boolean {
  return !name.includes('.') && [String, Number, Date, Array].every(({ prototype }) => !(name in prototype));
}

function callOn(receiver: Thing, key: Thing, given: Arguments, site: Site): Value {
  const name = nameOf(key);
  if (receiver.kind === 'nothing') return NOTHING;
  if (receiver.kind === 'instance' && name) return callOnInstance(receiver, name, given, site);
  if (receiver.kind === 'result' && name === 'toJSON') return opaque(given.from(0), site);
  if (receiver.kind === 'result' && name && RESULT_METHODS.includes(name))
    return callOnResult(receiver, name, knownCall(given, site.at(receiver)));
  const method = name && methodOf(receiver, name);
  if (method) return method(knownCall(given, site));
  if (receiver.kind === 'part' && name && isOwnMethod(name)) {
    useFreely([receiver], site);
    handOver([receiver], { names: [name], fieldset: undefined, isMethod: true }, site);
    return opaque(given.from(0), site);
  }
  if (receiver.kind === 'table') return call(propertyOf([receiver], [key], site), given.on(receiver), site);
  const holdsFunctions =
    receiver.kind === 'name' ||
    (receiver.kind === 'built' && (receiver.shape === 'object' || key.kind === 'index'));
  if (!holdsFunctions) return opaque([receiver, key, ...given.from(0)], site);
  const callee = propertyOf([receiver], [key], site);
  const seesReceiver = (thing: Thing): boolean =>
    thing.kind === 'closure' ? thing.usesThis : thing.kind !== 'nothing';
  if (callee.some(seesReceiver)) escape([receiver], site);
  return call(callee, given, site);
}

/** `receiver[keys](...given)`. */
export function callMethod(receiver: Value, keys: Value, given: Arguments, site: Site): Value {
  return each(receiver, (thing) => each(keys, (key) => callOn(thing, key, given, site.at(key))));
}

/** `new callee(...given)`. */
export function construct(callee: Value, given: Arguments, site: Site): Value {
  return each(callee, (thing) => {
    if (thing.kind === 'nothing') return UNKNOWN;
    if (thing.kind === 'name' && thing.origin === 'file') {
      // A DTO's reads say nothing of its context.
      escape(
        given.from(1).filter(({ kind }) => kind !== 'context'),
        site,
      );
      const { names } = thing;
      return names.length > 1 && names.at(-1) === 'Record'
        ? wrapRecord(names.slice(0, -1), given.at(0), site.at(thing), given)
        : wrap(names, given.at(0), site.at(thing), given);
    }
    const known =
      thing.kind === 'name' && thing.origin === 'global' && CONSTRUCTORS.get(thing.names.join('.'));
    return known ? known(knownCall(given, site.at(thing))) : opaque([thing, ...given.from(0)], site);
  });
}
