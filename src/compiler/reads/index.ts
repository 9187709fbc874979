// Finds what a declaration can read of its model, or a helper of its arguments. It changes nothing.
//
// The function is run on descriptions of values (`things.ts`) in place of values. Every branch is taken, a variable
// holds all that it is ever given, and each call of a function of this file is entered. That is repeated until
// nothing new is found. What meets anything else is read whole (`escape.ts`), so the result is never too small.
import { ALWAYS } from '../../runtime/core/uses.js';
import type { Call } from '../calls.js';
import type { Declaration } from '../dto/model.js';
import { parametersOf } from '../syntax.js';
import type { Unit } from '../unit.js';
import { call } from './calls.js';
import { type Condition, conditionOfCall } from './conditions.js';
import { escape } from './escape.js';
import { closureAt, functionOf } from './functions.js';
import { escapeLookalikes, MAX_ARGUMENTS, RESULT } from './helpers.js';
import { NOT_KNOWN, type Operand } from './operands.js';
import { write } from './output.js';
import { namedValue } from './outside.js';
import { Analysis, Site, TooTangled } from './site.js';
import { skippableIn } from './skippable.js';
import { Arguments, CONTEXT, type Part, UNKNOWN, type Value } from './things.js';
import type { Subject } from './variables.js';

export interface Reads extends Pick<Analysis, 'usages' | 'handovers' | 'mixed' | 'changes' | 'lendsContext'> {
  /** What a helper means as the test of a list's item. */
  condition?: Condition;
}

/** Repeats `pass` until it finds nothing new. */
function analyse({ path }: Call, unit: Unit, pass: (model: Part, subject: Subject) => void): Reads {
  function run(action: typeof pass): Reads {
    const analysis = new Analysis();
    const site = new Site(analysis, ALWAYS);
    const model: Part = { kind: 'part', site };
    do {
      analysis.pass++;
      analysis.isStale = false;
      action(model, { unit, call: path, site });
      for (const finish of analysis.lastly) finish();
    } while (analysis.isStale);
    return analysis;
  }
  try {
    return run(pass);
  } catch (error) {
    if (!(error instanceof TooTangled)) throw error;
    return run((model) => escape([model, ...CONTEXT], model.site));
  }
}

export function findReads(declaration: Declaration, unit: Unit): Reads {
  const { argument } = declaration;
  const fn = functionOf(argument, unit);
  const skippable = skippableIn(declaration);
  const operandAt = (index: number): Operand => (index === 1 ? ['context'] : NOT_KNOWN);
  return analyse(declaration.call, unit, (model, subject) => {
    const { site } = subject;
    const callee = fn
      ? [closureAt(site, fn, { subject, outer: undefined, skippable })]
      : namedValue(argument, subject);
    const given = new Arguments([[model], CONTEXT], UNKNOWN, { call: subject.call, operandAt });
    write(call(callee, given, site), [], site);
  });
}

/** A helper's model is the list of its arguments. `undefined` if it is no function of this file that can be followed. */
export function findHelperReads(helper: Call, unit: Unit): Reads | undefined {
  const fn = functionOf(helper.path, unit);
  if (!fn) return undefined;
  const parameters = parametersOf(fn);
  const count = parameters.some((parameter) => parameter.isRestElement()) ? MAX_ARGUMENTS : parameters.length;
  const operands = Array.from({ length: count }, (_, index): Operand => [index]);
  let values: Value[] | undefined;
  let condition: Condition | undefined;
  const reads = analyse(helper, unit, (owner, subject) => {
    const { site } = subject;
    const surroundings = { subject, outer: undefined };
    values ??= operands.map((_, index) => [{ kind: 'part', site, from: { owner, name: String(index) } }]);
    condition ??= conditionOfCall(fn, operands, surroundings);
    const given = new Arguments(values, UNKNOWN, { call: subject.call, operandAt: (index) => [index] });
    const result = call([closureAt(site, fn, surroundings)], given, site);
    write(result, undefined, site);
    escapeLookalikes(result, site);
    escape(result, site.at(RESULT, RESULT));
  });
  return Object.assign(reads, { condition });
}
