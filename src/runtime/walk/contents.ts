import { DtoError } from '../core/errors.js';
import { isObject } from '../core/kinds.js';
import { type Definition, identityDefinition } from '../core/protocol.js';
import { intersect, type Selection } from '../core/selection.js';
import { checkedList, checkedRecord, refuseStream } from './collections.js';
import { itemsOf } from './one-shot.js';
import type { Visitable, Visitor } from './visitor.js';

export type Kind = 'One' | 'Option' | 'Vec' | 'Record' | 'Stream';

/** What a class contributes to each of its instances. */
export interface Setup {
  kind: Kind;
  definition: Definition;
}

export const JSON_SETUP: Setup = { kind: 'One', definition: /*#__PURE__*/ identityDefinition('json') };

// `Symbol.for`, so that the ESM and CommonJS copies of the runtime accept each other's wrappers.
const BRAND = Symbol.for('impl_dto.contents');

export function isContents(value: unknown): value is Contents {
  return isObject(value) && value[BRAND] === true;
}

/** Whatever sends or clones a copy of a wrapper's properties ends up reading this. */
const TRIPWIRE = {
  get copied(): never {
    throw new DtoError(
      'COPIED_WRAPPER',
      'a DTO instance was spread or cloned, which loses its fields; call .toJSON() on it first, or in Nest add DtoInterceptor',
    );
  },
};

let made = 0;

/**
 * A wrapper's state. It is an object of one class for all DTOs, which keeps its private fields fast,
 * and it is the wrapper's only own property.
 */
export class Contents implements Visitable {
  /**
   * The same for a wrapper and its selections, and for no other. It also makes `toEqual`, which sees own
   * properties only, fail rather than find all wrappers equal.
   */
  serial = (made = (made + 1) & 0x3fffffff);
  readonly tripwire = TRIPWIRE;
  readonly #setup: Setup;
  readonly #model: unknown;
  readonly #context: unknown;
  readonly #selection: Selection;
  /** The model, or in a snapshot its settled data. */
  readonly #source: unknown;

  constructor(setup: Setup, model: unknown, context: unknown, selection: Selection, source: unknown) {
    this.#setup = setup;
    this.#model = model;
    this.#context = context;
    this.#selection = selection;
    this.#source = source;
  }

  get [BRAND](): boolean {
    return true;
  }

  get kind(): Kind {
    return this.#setup.kind;
  }

  get definition(): Definition {
    return this.#setup.definition;
  }

  get model(): unknown {
    return this.#model;
  }

  get source(): unknown {
    return this.#source;
  }

  get isOneModel(): boolean {
    const { kind } = this.#setup;
    return (kind === 'One' || kind === 'Option') && this.#source !== undefined && this.#source !== null;
  }

  narrow(selection: Selection): Contents {
    const narrowed = new Contents(
      this.#setup,
      this.#model,
      this.#context,
      intersect(this.#selection, selection),
      this.#source,
    );
    narrowed.serial = this.serial;
    return narrowed;
  }

  /** A Vec's models. */
  items(visitor: Visitor): readonly unknown[] {
    return itemsOf(checkedList(this.#source, visitor), visitor, this.serial);
  }

  snapshot(data: unknown): Contents {
    const { kind, definition } = this.#setup;
    return new Contents(
      { kind, definition: identityDefinition(definition.name) },
      this.#model,
      undefined,
      undefined,
      data,
    );
  }

  /** Puts the visitor inside this wrapper. */
  prepare(visitor: Visitor): void {
    visitor.definition = this.#setup.definition;
    if (this.#selection !== undefined) visitor.selection = intersect(visitor.selection, this.#selection);
  }

  visitRow<Output>(visitor: Visitor<Output>, model: unknown): Output | undefined {
    return visitor.model(this.#setup.definition, model, this.#context);
  }

  visit<Output>(visitor: Visitor<Output>): Output | undefined {
    const { kind, definition } = this.#setup;
    const { definition: outer, selection } = visitor;
    const source = this.#source;
    let output: Output | undefined;
    this.prepare(visitor);
    if (kind === 'One' || kind === 'Option') {
      output =
        kind === 'Option' && source == null
          ? visitor.value(null)
          : visitor.model(definition, source, this.#context);
    } else if (kind === 'Vec') {
      visitor.current = undefined;
      output = visitor.array(this.items(visitor), definition, this.#context);
    } else if (kind === 'Record') {
      output = visitor.entries(checkedRecord(source, visitor), definition, this.#context);
    } else {
      throw refuseStream(visitor);
    }
    visitor.definition = outer;
    visitor.selection = selection;
    return output;
  }
}
