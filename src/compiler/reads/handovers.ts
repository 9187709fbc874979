// Lists where a file's declarations and helpers let go of a part of their model, for a tool that has the types to
// tell whether it is a row, and the project to tell what the receiver is.
import type { NodePath, types as T } from '@babel/core';
import { type Call, findCalls } from '../calls.js';
import { checkDto } from '../dto/check.js';
import { readDto } from '../dto/read.js';
import { createUnit, type Types, type Unit } from '../unit.js';
import { findHelperReads, findReads, type Reads } from './index.js';
import type { Site } from './site.js';
import { pathOf } from './things.js';
import type { Nesting } from './usage.js';

/** Offsets in the file's text. */
interface Range {
  start: number;
  end: number;
}

/** Its range is that of the call, or else of the nearest code that is to blame. */
export interface Handover extends Range {
  /** The keys that lead to the value from the model, looking through lists. A helper's start with an argument's index. */
  path: string[];
  /** Absent if the value is read whole. The first of its `names` is in scope at the macro's call. */
  to: Pick<Nesting, 'names' | 'argument' | 'under' | 'without' | 'fieldset' | 'position'> | undefined;
  /** If the value is read whole because this method of it is called. */
  method: string | undefined;
  /** The field whose code it is, or `*`. In a helper, `*.result` counts only if the caller lets the result escape. */
  field: string;
}

/** Its range is that of the macro's call. */
export interface Handovers extends Range {
  kind: 'dto' | 'helper';
  handovers: Handover[];
}

function rangeOf({ start, end }: T.Node): Range {
  return { start: start ?? 0, end: end ?? 0 };
}

function nodeAt(site: Site | undefined, t: Types): T.Node | undefined {
  return site && (t.isNode(site.key) ? site.key : nodeAt(site.parent, t));
}

function readsOf(call: Call, unit: Unit): Reads | undefined {
  if (call.reference.name === 'impl_helper') return findHelperReads(call, unit);
  const isDto = call.reference.name === 'impl_dto' && checkDto(call, unit);
  return isDto ? findReads(readDto(call, unit), unit) : undefined;
}

/** It changes nothing. A helper that is left out has no recorded reads, and so reads all that it is given. */
export function findHandovers(program: NodePath<T.Program>, t: Types): Handovers[] {
  const unit = createUnit(program, t);
  return findCalls(unit).flatMap((call): Handovers[] => {
    const reads = readsOf(call, unit);
    if (!reads) return [];
    const kind = call.reference.name === 'impl_helper' ? 'helper' : 'dto';
    const all = reads.handovers.map(({ part, site, nesting }): Handover => {
      const { names = [], argument, under = [], without = [], fieldset, position } = nesting ?? {};
      const method = nesting?.isMethod ? names[0] : undefined;
      const to = nesting && !method ? { names, argument, under, without, fieldset, position } : undefined;
      return {
        ...rangeOf(nodeAt(site, t) ?? call.path.node),
        path: pathOf(part),
        to,
        method,
        field: site.field,
      };
    });
    const distinct = new Map(all.map((handover) => [JSON.stringify(handover), handover]));
    return [{ ...rangeOf(call.path.node), kind, handovers: [...distinct.values()] }];
  });
}
