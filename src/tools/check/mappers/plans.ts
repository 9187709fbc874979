// Asks the compiler how it would expand each mapper, so that the check cannot differ from the build.
import { type NodePath, types } from '@babel/core';
import type TS from 'typescript';
import { findCalls } from '../../../compiler/calls.js';
import { Diagnostics } from '../../../compiler/diagnostics.js';
import type { Plan } from '../../../compiler/mapper/model.js';
import { readMapper } from '../../../compiler/mapper/read.js';
import { createUnit } from '../../../compiler/unit.js';
import { onProgram } from '../../../hosts/text/compile.js';
import { parse } from '../../../hosts/text/parse.js';

/** A plan, or the first line of the error that the build would give. */
export type Planned = Plan | string;

const firstLineOf = (error: unknown): string =>
  `${error instanceof Error ? error.message : error}`.replace(/\n[^]*/, '');

function readPlans(program: NodePath<types.Program>, plans: Map<number, Planned>): void {
  const unit = createUnit(program, types);
  for (const call of findCalls(unit).filter(({ reference }) => reference.name === 'impl_mapper')) {
    const diagnostics = new Diagnostics();
    const end = call.path.node.end ?? 0;
    try {
      const mapper = readMapper(call, { ...unit, diagnostics });
      diagnostics.throwIfAny();
      if (mapper) plans.set(end, mapper.root);
    } catch (error) {
      plans.set(end, firstLineOf(error));
    }
  }
}

/** The plans by where each call ends, or the error that keeps the file from being read. */
function plansIn({ text, fileName }: TS.SourceFile): Map<number, Planned> | string {
  const plans = new Map<number, Planned>();
  try {
    onProgram(parse(text, fileName), text, fileName, (program) => readPlans(program, plans));
    return plans;
  } catch (error) {
    return firstLineOf(error);
  }
}

/** The file is read when its first mapper is asked for. */
export function plannerOf(file: TS.SourceFile): (call: TS.CallExpression) => Planned {
  let plans: Map<number, Planned> | string | undefined;
  return ({ end }) => {
    plans ??= plansIn(file);
    if (typeof plans === 'string') return plans;
    return plans.get(end) ?? 'impl_mapper is not imported from impl_dto.macro in this file.';
  };
}
