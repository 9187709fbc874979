// Finds what a declaration can read of its model. It changes nothing.
//
// The function is run on descriptions of values (`things.ts`) in place of values. Every branch is taken, a variable
// holds all that it is ever given, and each call of a function of this file is entered. That is repeated until
// nothing new is found. What meets anything else is read whole (`escape.ts`), so the result is never too small.
import type { Declaration } from '../dto/model.js';
import { resolveConstant } from '../syntax.js';
import type { Unit } from '../unit.js';
import { call } from './calls.js';
import { canBeFollowed, closureAt } from './functions.js';
import { write } from './output.js';
import { Analysis, Site, TooTangled } from './site.js';
import { skippableIn } from './skippable.js';
import { Arguments, type Part, UNKNOWN } from './things.js';
import { ALWAYS, type Field, Usage } from './usage.js';

/** What each field reads. */
export type Reads = Map<Field, Usage>;

function everything(): Reads {
  return new Map([[ALWAYS, Object.assign(new Usage(), { isWhole: true })]]);
}

export function findReads(declaration: Declaration, unit: Unit): Reads {
  const fn = resolveConstant(declaration.argument);
  if (!fn.isFunction() || !canBeFollowed(fn)) return everything();

  const analysis = new Analysis();
  const site = new Site(analysis, ALWAYS);
  const closure = closureAt(site, fn, {
    subject: { unit, call: declaration.call.path, site },
    outer: undefined,
    skippable: skippableIn(declaration),
  });
  const model: Part = { kind: 'part', site };
  try {
    do {
      analysis.pass++;
      analysis.isStale = false;
      write(call([closure], new Arguments([[model]], UNKNOWN), site), [], site);
      for (const finish of analysis.lastly) finish();
    } while (analysis.isStale);
  } catch (error) {
    if (error instanceof TooTangled) return everything();
    throw error;
  }
  return analysis.usages;
}
