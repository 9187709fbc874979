// Calls of what the file can name and cannot see into. Whether it is a helper is looked up at run time.
import type { KnownCall } from './calls.js';
import { escape } from './escape.js';
import { handOver } from './nesting.js';
import { isKnown, unlessShared } from './operands.js';
import { Cell, onePerSite, type Site } from './site.js';
import { type Arguments, cellAt, type Result, UNKNOWN, type Value } from './things.js';
import type { Field } from './usage.js';

/** A helper with a rest parameter lists what it reads of this many arguments. Later ones are read whole. */
export const MAX_ARGUMENTS = 6;

/**
 * Has what a helper reads if its result escapes: the models of the wrappers in it, and what its functions see. No
 * field of a DTO has this path.
 */
export const RESULT: Field = '*.result';

const resultAt = onePerSite((site, names: string[], call: Arguments): Result => {
  const result: Result = { kind: 'result', escapesIn: new Cell(site.analysis) };

  function give(fieldset: string | undefined, at: Site): void {
    const operands = call.listed.map((_, index) => unlessShared(call.operandAt(index)));
    const given = operands.some(isKnown) ? operands : undefined;
    for (let argument = 0; argument < MAX_ARGUMENTS; argument++) {
      handOver(cellAt(site.at(argument)).read(), { names, fieldset, argument, given }, at);
    }
  }

  site.analysis.lastly.push(() => {
    const fields = result.escapesIn.read();
    const escapes = fields.some((field) => field !== RESULT);
    give(escapes ? RESULT : undefined, site);
    // A helper that returns this result lets it escape only if its own caller does.
    if (!escapes && fields.length > 0) give(RESULT, site.at(RESULT, RESULT));
  });
  return result;
});

export function callByName(names: string[], given: Arguments, site: Site): Value {
  const listed = given.listed.slice(0, MAX_ARGUMENTS);
  listed.forEach((value, index) => cellAt(site.at(index)).add(value));
  escape(given.from(listed.length), site);
  return [resultAt(site, names, given)];
}

/** What a caller may do with a list of wrappers that a helper returns. All but `slice` take a callback. */
export const RESULT_METHODS = ['slice', 'map', 'flatMap', 'filter', 'find', 'forEach', 'some', 'every'];

/** The function may be no helper, and its result no list, so all else that the method is given escapes. */
export function callOnResult(result: Result, method: string, { given, callBack, site }: KnownCall): Value {
  const returned = method === 'slice' ? given.at(0) : callBack(0, [result], UNKNOWN, [result], UNKNOWN);
  escape([...returned.filter((thing) => thing !== result), ...given.from(1)], site);
  return [result];
}

/** An object in a helper's result may have its own function under such a name, which the caller takes for a list's. */
export function escapeLookalikes(result: Value, site: Site): void {
  const reached = new Set(result);
  for (const thing of reached) {
    if (thing.kind !== 'built') continue;
    const methods = RESULT_METHODS.flatMap((name) => thing.slot(name));
    if (methods.some(({ kind }) => ['closure', 'name', 'result', 'unknown'].includes(kind)))
      escape([thing], site);
    for (const inner of thing.contents()) reached.add(inner);
  }
}
