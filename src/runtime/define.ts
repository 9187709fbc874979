import { createKeys } from './bytes/keys.js';
import type { Kind } from './contents.js';
import type { Definition } from './definition.js';
import { DtoError } from './errors.js';
import { tagOf } from './kinds.js';
import type { Wrapper } from './wrapper.js';

/** What an expansion says about one declaration. Expansions outlive releases, so this may only grow. */
export interface Expansion extends Record<Kind, typeof Wrapper> {
  name: string;
  fields?: string[];
  /** The keys that `write` uses beside `fields`, each with its path from the DTO. */
  keys?: Record<string, string[]>;
  /** The compiled function, unless the declaration took the general path and has `map`. */
  write?: Definition['write'];
  async?: boolean;
  map?: unknown;
}

function generalWrite(name: string, map: unknown): Definition['write'] {
  if (typeof map !== 'function') {
    throw new DtoError('BAD_ARGUMENT', `expected a function of a model, got ${tagOf(map)}`, {
      dto: name,
    });
  }
  return (_out, _keys, model, context) => map(model, context);
}

/** Ties a declaration's classes together, and returns the main one. */
export function defineDto(expansion: Expansion, compiled = true): typeof Wrapper {
  const { name, fields, keys = {}, One, Option, Vec, Record, Stream } = expansion;
  const paths = [...(fields ?? []).map((field) => [field, [field]] as const), ...Object.entries(keys)];
  const definition: Definition = {
    name,
    keys: createKeys(paths),
    width: paths.length,
    isAsync: !!expansion.async,
    write: expansion.write ?? generalWrite(name, expansion.map),
  };
  for (const kind of ['One', 'Option', 'Vec', 'Record', 'Stream'] as const) {
    Object.defineProperty(expansion[kind].prototype, 'dtoSetup', { value: { kind, definition } });
  }
  return Object.assign(One, {
    Option,
    Vec,
    Record,
    Stream,
    Ref: One,
    RefOption: Option,
    OptionRef: Option,
    RefVec: Vec,
    VecRef: Vec,
    compiled,
    fields: Object.freeze(fields),
  });
}
