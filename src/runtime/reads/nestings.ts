// Finds the DTOs and helpers that an expansion names, and what each is asked for.
import { DtoError } from '../core/errors.js';
import { isObject } from '../core/kinds.js';
import type { Called, Definition, Needs, Nested, Nesting, Reader } from '../core/protocol.js';
import { intersect, isSelected, parseSelection, type Selection } from '../core/selection.js';
import { ALWAYS } from '../core/uses.js';

/** Where a helper keeps its `Reader`. `Symbol.for`, so that each copy of the runtime finds it. */
export const HELPER = Symbol.for('impl_dto.helper');

/** Which part of a reader's model is the value that is being asked about. */
interface Share {
  /** The keys that are still to be passed on the way to it. */
  under: string[];
  /** Its keys that the reader does not see. */
  without: string[];
}

export const WHOLE_SHARE: Share = { under: [], without: [] };

/** Not for a subclass, whose constructor may do anything. */
export function setupOf(Class: unknown): { kind: string; definition: Definition } | undefined {
  const prototype = isObject(Class) && Class.prototype;
  return isObject(prototype) ? Object.getOwnPropertyDescriptor(prototype, 'dtoSetup')?.value : undefined;
}

export function helperOf(find?: () => unknown): Reader | undefined {
  try {
    return Object.getOwnPropertyDescriptor(find?.(), HELPER)?.value;
  } catch {
    return undefined; // The code may never make this call, as in `plugin?.format(row)`.
  }
}

const nested: Nested = (Class, position, details) => () => {
  const { kind, definition } = setupOf(Class) ?? {};
  // A Record's keys are data.
  const reader = kind === 'Record' ? undefined : definition;
  return { reader, kind, position, ...details };
};

const called: Called = (callee, find, index, details) => () => ({
  reader: helperOf(find),
  callee,
  isMethod: !find,
  fields: '',
  ...details,
  under: [`${index}`, ...(details?.under ?? [])],
});

export function isFieldSelected(selection: Selection, field: string): boolean {
  return field === ALWAYS || isSelected(selection, field.split('.'));
}

/** What each selected field needs. Nothing that is nested has been looked at yet. */
export function needsOf({ name: dto, reads }: Reader, selection: Selection): [string, Needs][] {
  if (!reads) {
    const reason =
      'reads() and projection need a compiled DTO. Add the build step, to your tests too (see docs/setup.md), or rebuild what 0.1 compiled';
    throw new DtoError('NOT_EXPANDED', reason, { dto });
  }
  return Object.entries(reads(nested, called)).filter(([field]) => isFieldSelected(selection, field));
}

/** `'author.name'` as `{ author: { name: true } }`. */
export function needsAt(path: string): Needs {
  return path.split('.').reduceRight<Needs>((inner, name) => ({ [name]: inner }), true);
}

/** One run of a reader, and the share of its model that is being asked about. */
export interface Visit extends Share {
  selection: Selection;
}

/** What a nesting asks of its reader. `undefined` if the reader never runs, or never sees the value. */
export function visitOf(
  { position, fields, under = [], without = [] }: Nesting,
  outer: Visit,
): Visit | undefined {
  const [next] = outer.under;
  if (!isSelected(outer.selection, position ?? []) || without.some((key) => key === next)) return undefined;
  const reached = position?.reduce((selection, key) => selection?.get(key), outer.selection);
  return {
    selection: intersect(reached, parseSelection(fields)),
    under: [...under, ...outer.under],
    without: next === undefined ? [...new Set([...without, ...outer.without])] : outer.without,
  };
}

/** The same text for equal selections, or equal visits. */
export function textOf(value: Selection | Visit): string {
  return JSON.stringify([value], (_key, inner) => (inner instanceof Map ? [...inner] : inner));
}
