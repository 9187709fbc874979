// All that a DTO asks of a query under one fieldset. It is worked out once, and bound to a context at each call.
import { parseSelection } from '../../runtime/core/selection.js';
import type { Reads } from '../../runtime/index.js';
import { setupOf } from '../../runtime/core/nestings.js';
import { bind, type Bound } from './demand/binding.js';
import { survey } from './demand/survey.js';
import { badArgument } from './refusals.js';
import type { Fieldset } from './types.js';

export interface Demand {
  /** Shared between calls, so it must not be changed. */
  reads: Reads;
  bind(context: unknown): Bound;
  /** The function, if any, that is given the value at a path and is no helper. */
  givenTo(path: string[]): string | undefined;
}

type Readable = { reads(fields?: Fieldset): Reads };

/** Clients choose the fieldsets, so only this many are kept for a DTO, and none that is longer. */
const MAX_KEPT = 64;
const MAX_KEPT_LENGTH = 1024;

/** For each DTO, from the least recently used. */
const kept = new WeakMap<object, Map<string | undefined, Demand>>();

function workOut(Dto: Readable, fields: Fieldset): Demand {
  // A subclass inherits `Ref`, which is the class that the macro made.
  const definition = setupOf(Reflect.get(Dto, 'Ref'))?.definition;
  if (!definition) throw badArgument('expected the class that impl_dto gave');
  const reads = Dto.reads(fields);
  const found = survey(definition, parseSelection(fields), reads);
  return { reads, bind: (context) => bind(found, context), givenTo: found.givenTo };
}

export function demandOf(Dto: Readable, fields: Fieldset): Demand {
  const names = [fields ?? []].flat();
  const key = fields == null ? undefined : names.every((name) => typeof name === 'string') && names.join();
  if (key === false || (key && key.length > MAX_KEPT_LENGTH)) return workOut(Dto, fields);

  const demands = kept.get(Dto) ?? new Map<string | undefined, Demand>();
  const demand = demands.get(key) ?? workOut(Dto, fields);
  demands.delete(key);
  kept.set(Dto, demands.set(key, demand));
  // The one for no fieldset stays, so that clients cannot push it out.
  if (demands.size > MAX_KEPT) demands.delete([...demands.keys()].find((name) => name !== undefined));
  return demand;
}
