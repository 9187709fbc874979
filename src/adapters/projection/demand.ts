// All that a DTO asks of a query under one fieldset. It is worked out once, and bound to a context at each call.
import { parseSelection } from '../../runtime/core/selection.js';
import type { Reads } from '../../runtime/index.js';
import { setupOf } from '../../runtime/reads/nestings.js';
import { readsOf } from '../../runtime/reads/reads.js';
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
  /** Whether a path may be meant for another value, as `editor.login` is in `(post.editor ?? post.org).login`. */
  mayLack(path: string[]): boolean;
}

/** Clients choose the fieldsets, so only this many are kept for a DTO, and none that is longer. */
const MAX_KEPT = 64;
const MAX_KEPT_LENGTH = 1024;

/** By fieldset, from the least recently used. */
type Kept = Map<string | undefined, Demand>;

const KEPT = { ofRows: new WeakMap<object, Kept>(), ofEntities: new WeakMap<object, Kept>() };

function workOut(Dto: object, fields: Fieldset, listsMethods: boolean): Demand {
  // A subclass inherits `Ref`, which is the class that the macro made.
  const definition = setupOf(Reflect.get(Dto, 'Ref'))?.definition;
  if (!definition) throw badArgument('expected the class that impl_dto gave');
  const selection = parseSelection(fields);
  const reads = readsOf(definition, selection, listsMethods);
  const found = survey(definition, selection, reads);
  const { givenTo, mayLack } = found;
  return { reads, givenTo, mayLack, bind: (context) => bind(found, context) };
}

/** With `listsMethods`, `user.fullName()` reads the property `fullName`, and not the whole of `user`. */
export function demandOf(Dto: object, fields: Fieldset, listsMethods = false): Demand {
  const names = [fields ?? []].flat();
  const key = fields == null ? undefined : names.every((name) => typeof name === 'string') && names.join();
  if (key === false || (key && key.length > MAX_KEPT_LENGTH)) return workOut(Dto, fields, listsMethods);

  const byDto = listsMethods ? KEPT.ofEntities : KEPT.ofRows;
  const kept: Kept = byDto.get(Dto) ?? new Map();
  const demand = kept.get(key) ?? workOut(Dto, fields, listsMethods);
  kept.delete(key);
  byDto.set(Dto, kept.set(key, demand));
  // The one for no fieldset stays, so that clients cannot push it out.
  if (kept.size > MAX_KEPT) kept.delete([...kept.keys()].find((name) => name !== undefined));
  return demand;
}
