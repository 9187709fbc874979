import type { DtoErrorCode, Step } from '../core/errors.js';
import type { AnyObject } from '../core/kinds.js';
import type { Definition } from '../core/protocol.js';
import type { Selection } from '../core/selection.js';

/** What `toJSON` would give for an ordinary date, found sooner. `undefined` leaves the value to the rules. */
export type DateShortcut = (value: unknown) => string | undefined;

/**
 * A walker, as the value rules and the wrappers see it. It may be of the other copy of the runtime.
 * Each method that gives an `Output` gives `undefined` only for a value that is omitted.
 */
export interface Visitor<Output = unknown> {
  /** The innermost DTO. */
  definition: Definition;
  /** The key of the value in hand. */
  key: Step | undefined;
  /** What the next container comes from, if not itself: a model, a Map, or an object with `toJSON`. */
  current: unknown;
  selection: Selection;
  /** For each open container, the object that it comes from. */
  readonly sources: unknown[];
  readonly failure: object | undefined;
  readonly isoString: DateShortcut;

  value(value: unknown): Output | undefined;
  raw(json: { rawJSON: string }): Output | undefined;
  promise(promise: unknown): Output | undefined;
  model(definition: Definition, model: unknown, context: unknown): Output | undefined;
  /** With a definition, the items are models. */
  array(items: readonly unknown[], definition?: Definition, context?: unknown): Output;
  object(object: AnyObject): Output;
  /** An object whose keys are data: a Map's entries, or with a definition a Record's models. */
  entries(entries: AnyObject, definition?: Definition, context?: unknown): Output;

  /** Whether the guard keeps a value out of the output. `inner` leads to it from the value in hand. */
  withholds(name: string, value: unknown, inner?: Step): boolean;
  /** Gives up a value that will not be written. */
  drop(value: unknown): undefined;
  /** Records a failure at the present place, unless there is one already, and returns the first. */
  refuse(code: DtoErrorCode, reason: string): object;
  /** The same for what the user's code threw. */
  fail(cause: unknown): object;
}

/** What a walk starts from. */
export interface Visitable {
  visit<Output>(visitor: Visitor<Output>): Output | undefined;
}
