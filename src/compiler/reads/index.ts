// Finds what a declaration can read of its model. It changes nothing.
//
// The function is run on descriptions of values (`things.ts`) in place of values. Every branch is taken, a variable
// holds all that it is ever given, and each call of a function of this file is entered. That is repeated until
// nothing new is found. What meets anything else is read whole (`escape.ts`), so the result is never too small.
import type { Declaration } from '../dto/model.js';
import type { Unit } from '../unit.js';
import { call } from './calls.js';
import { closureAt, functionOf } from './functions.js';
import { NOT_KNOWN, type Operand } from './operands.js';
import { write } from './output.js';
import { Analysis, Site, TooTangled } from './site.js';
import { skippableIn } from './skippable.js';
import { Arguments, CONTEXT, type Part, UNKNOWN } from './things.js';
import { ALWAYS } from './usage.js';

export type Reads = Pick<Analysis, 'usages' | 'changes' | 'lendsContext'>;

function everything(): Reads {
  const analysis = new Analysis();
  analysis.usageIn(ALWAYS).isWhole = true;
  analysis.lendsContext = true;
  return analysis;
}

export function findReads(declaration: Declaration, unit: Unit): Reads {
  const fn = functionOf(declaration.argument, unit);
  if (!fn) return everything();

  const analysis = new Analysis();
  const site = new Site(analysis, ALWAYS);
  const closure = closureAt(site, fn, {
    subject: { unit, call: declaration.call.path, site },
    outer: undefined,
    skippable: skippableIn(declaration),
  });
  const model: Part = { kind: 'part', site };
  const operandAt = (index: number): Operand => (index === 1 ? ['context'] : NOT_KNOWN);
  const given = new Arguments([[model], CONTEXT], UNKNOWN, { call: declaration.call.path, operandAt });
  try {
    do {
      analysis.pass++;
      analysis.isStale = false;
      write(call([closure], given, site), [], site);
      for (const finish of analysis.lastly) finish();
    } while (analysis.isStale);
  } catch (error) {
    if (error instanceof TooTangled) return everything();
    throw error;
  }
  return analysis;
}
