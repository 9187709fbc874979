import { DtoError } from '../core/errors.js';
import { chain, Key } from '../core/key.js';
import { tagOf } from '../core/kinds.js';
import type { Definition, Reader, Reads, Write } from '../core/protocol.js';
import { parseSelection } from '../core/selection.js';
import { checkReads } from '../reads/check.js';
import { readsOf } from '../reads/reads.js';
import type { Kind } from '../walk/contents.js';
import type { Wrapper } from './wrapper.js';

/** What an expansion says about one declaration. Expansions outlive releases, so this may only grow. */
interface Expansion extends Reader, Record<Kind, typeof Wrapper> {
  name: string;
  fields?: string[];
  /** The keys that `write` uses beside `fields`, each with its path from the DTO. */
  keys?: Record<string, string[]>;
  /** The compiled function, unless the declaration took the general path and has `map`. */
  write?: Write;
  async?: boolean;
  map?: unknown;
}

function generalWrite(name: string, map: unknown): Write {
  if (typeof map !== 'function') {
    throw new DtoError('BAD_ARGUMENT', `expected a function that takes a row, got ${tagOf(map)}`, {
      dto: name,
    });
  }
  return (_out, _keys, model, context) => map(model, context);
}

function definitionOf({
  name,
  fields = [],
  keys = {},
  write,
  async,
  map,
  reads,
  uses,
}: Expansion): Definition {
  const paths = [...fields.map((field) => [field, [field]] as const), ...Object.entries(keys)];
  const table = paths.map(([id, path]) => [id, new Key(path)] as const);
  return {
    name,
    keys: Object.fromEntries(table),
    firstKey: chain(table.map(([, key]) => key)),
    keyCount: table.length,
    isAsync: !!async,
    write: write ?? generalWrite(name, map),
    reads,
    uses,
  };
}

/** Ties a declaration's classes together, and returns the main one. */
export function defineDto(expansion: Expansion, compiled = true): typeof Wrapper {
  const { fields, One, Option, Vec, Record, Stream } = expansion;
  const definition = definitionOf(expansion);
  for (const kind of ['One', 'Option', 'Vec', 'Record', 'Stream'] as const) {
    Object.defineProperty(expansion[kind].prototype, 'dtoSetup', { value: { kind, definition } });
  }
  let all: Reads | undefined;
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
    reads: (fieldset: unknown): Reads => readsOf(definition, parseSelection(fieldset)),
    from(row: unknown, context: unknown): Wrapper {
      try {
        all ??= readsOf(definition, undefined);
      } catch {
        // An uncompiled or recursive DTO has no reads to hold a row to.
      }
      checkReads(row, all ?? true, definition.name);
      return new One(row, context);
    },
  });
}
