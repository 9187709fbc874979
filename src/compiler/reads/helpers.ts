// Calls of what the file can name and cannot see into. Whether it is a helper is looked up at run time.
import { escape } from './escape.js';
import { handOver } from './nesting.js';
import { isKnown, unlessShared } from './operands.js';
import { onePerSite, type Site } from './site.js';
import { type Arguments, cellAt, type Result, type Value } from './things.js';
import type { Field } from './usage.js';

/** A helper with a rest parameter lists what it reads of this many arguments. Later ones are read whole. */
export const MAX_ARGUMENTS = 6;

/** Has what a helper reads if its result escapes: the models of the wrappers in it, and what its functions see. */
export const RESULT: Field = 'result';

const resultAt = onePerSite((site, names: string[], given: Arguments): Result => {
  const result: Result = { kind: 'result', escapes: cellAt(site.at('escapes')) };
  site.analysis.lastly.push(() => {
    const fieldset = result.escapes.read().length > 0 ? RESULT : undefined;
    const operands = given.listed.map((_, index) => unlessShared(given.operandAt(index)));
    const known = operands.some(isKnown) ? operands : undefined;
    for (let argument = 0; argument < MAX_ARGUMENTS; argument++) {
      handOver(cellAt(site.at(argument)).read(), { names, fieldset, argument, given: known }, site);
    }
  });
  return result;
});

export function callByName(names: string[], given: Arguments, site: Site): Value {
  const listed = given.listed.slice(0, MAX_ARGUMENTS);
  listed.forEach((value, index) => cellAt(site.at(index)).add(value));
  escape(given.from(listed.length), site);
  return [resultAt(site, names, given)];
}
