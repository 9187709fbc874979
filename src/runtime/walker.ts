import type { Builder } from './builder.js';
import type { Key } from './bytes/keys.js';
import { refuseModel } from './collections.js';
import { isContents } from './contents.js';
import type { Definition } from './definition.js';
import { DtoError, type DtoErrorCode, reasonOf, type Step } from './errors.js';
import type { InlineList } from './inline-list.js';
import { type AnyObject, isObject, isThenable } from './kinds.js';
import { MAX_DEPTH } from './limits.js';
import { ignoreRejections } from './rejections.js';
import { isSelected, type Selection } from './selection.js';
import type { Settlement } from './settlement.js';
import { convert, isPlain } from './values.js';

/** Marks the data of a Record in a snapshot, where a later `select` must still apply to each model. */
export const IS_RECORD = Symbol.for('impl_dto.record');

/**
 * One pass over a result. This class knows where the pass is, and so runs models, applies the selection
 * and the limits, and words the errors. A subclass makes the output: bytes or plain data.
 */
export abstract class Walker<Out = unknown> {
  // Every field is set at once, so that all walkers of a class have one shape.

  /** The innermost DTO's name. */
  dto = 'json';
  /** The key of the value in hand. */
  key: Step | undefined = undefined;
  /** The field that a compiled function is computing. */
  reading: Key | undefined = undefined;
  /** What the next container comes from, if not itself: a model, a Map, or an object with `toJSON`. */
  current: unknown = undefined;
  selection: Selection = undefined;
  depth = 0;
  /** For each open container, the key that it is under and the object that it comes from. */
  trail: (Step | undefined)[] = [];
  sources: unknown[] = [];
  failure: DtoError | undefined = undefined;
  dropped: Set<unknown> | undefined = undefined;

  /** Promises are refused unless there is a settlement to hand them to. */
  constructor(readonly settlement?: Settlement) {}

  /** Each of these returns `undefined` only for a value that is omitted. */
  abstract value(value: unknown): Out | undefined;
  abstract raw(json: { rawJSON: string }): Out | undefined;
  /** With a definition, the items are models. */
  abstract array(items: readonly unknown[], definition?: Definition, context?: unknown): Out;
  abstract object(object: AnyObject, definition?: Definition, context?: unknown): Out;
  abstract inline(list: InlineList): Out;
  /** Called by expanded code: whether to write the fields that it has read. If not, it returns them. */
  abstract open(): boolean;
  /** Called by expanded code for each field of the object that it returns. */
  abstract data(key: Key, value: unknown): unknown;
  /** If the function that just returned has made the output itself, that output. */
  protected abstract made(dto: unknown, definition: Definition): Out | undefined;

  /** Called by expanded code before it computes a field: whether the field is selected. */
  wants(key: Key): boolean {
    this.reading = key;
    // Kept this short so that V8 always inlines it.
    return this.selection === undefined || this.selects(key);
  }

  private selects({ path }: Key): boolean {
    return isSelected(this.selection, path);
  }

  /** Called by expanded code before it computes what belongs to no field, such as a spread. */
  betweenFields(): void {
    this.reading = undefined;
  }

  model(definition: Definition, model: unknown, context: unknown): Out | undefined {
    const { write } = definition;
    if (this.failure !== undefined) return undefined;
    if (write !== undefined && (model === undefined || model === null || isThenable(model)))
      throw refuseModel(model, this);
    this.current = model;
    // An async function goes on after this walker has moved, so it gets one of its own.
    const place = definition.isAsync ? this.settlement?.fork(this) : undefined;
    const dto = write !== undefined ? write(place ?? this, definition.keys, model, context) : model;
    let output = this.made(dto, definition);
    if (output === undefined) {
      this.reading = undefined;
      // Skipping `value` here and elsewhere saves frames, without which 1,000 levels overflow the stack.
      if (!isObject(dto)) output = this.value(dto);
      else if (dto.toJSON === undefined && isPlain(dto)) output = this.object(dto);
      else output = isThenable(dto) ? this.promise(dto, true, place) : convert(this, dto);
    }
    this.current = undefined;
    return output ?? this.value(null);
  }

  /** Leaves a `null` where the promise's value will go. A field may then be omitted; a whole DTO is not. */
  promise(promise: unknown, isWholeDto?: boolean, place?: Builder): Out | undefined {
    if (!this.settlement) {
      this.drop(promise);
      throw this.refuse('UNRESOLVED_PROMISE', 'this is a promise; await .resolve() first');
    }
    this.settlement.defer(promise, place ?? this.settlement.fork(this), isWholeDto);
    return this.value(null);
  }

  enter(source: unknown): void {
    const { depth } = this;
    if (depth >= MAX_DEPTH) throw this.refuseGrowth('TOO_DEEP');
    this.trail[depth] = this.key;
    this.sources[depth] = this.current ?? source;
    this.key = this.current = undefined;
    this.depth = depth + 1;
  }

  /**
   * A compiled literal is not entered, since most hold only primitives, which cannot fail. `levels` counts
   * the literals around it.
   */
  protected openLiteral(levels: number): void {
    this.reading = undefined;
    if (this.depth + levels >= MAX_DEPTH) throw this.refuseGrowth('TOO_DEEP');
  }

  /** Enters the compiled literals that a field is in. */
  descend({ path }: Key): void {
    for (let level = 0; level < path.length; level++) {
      this.enter(undefined);
      this.key = path[level];
    }
  }

  ascend({ path }: Key): void {
    this.depth -= path.length - 1;
    this.leave();
    this.current = this.sources[this.depth];
  }

  protected leave(): void {
    this.key = this.trail[--this.depth];
  }

  /** The selection that filters this object's keys. A Record passes it on to its models instead. */
  protected filterFor(object: AnyObject, definition: Definition | undefined): Selection {
    return this.selection === undefined || definition || object[IS_RECORD] ? undefined : this.selection;
  }

  protected keeps(filter: Map<string, Selection>, object: AnyObject, key: string): boolean {
    this.selection = filter.get(key);
    if (filter.has(key)) return true;
    const value: unknown = Object.getOwnPropertyDescriptor(object, key)?.value;
    this.drop(value);
    // What is left of a spread wrapper must be met, and refused, even where nothing selects it.
    return isContents(value);
  }

  /** Gives up a value that will not be written. */
  drop(value: unknown): undefined {
    if (value) ignoreRejections(value, (this.dropped ??= new Set()));
    return undefined;
  }

  steps(): Step[] {
    return [...this.trail.slice(0, this.depth), this.key, ...(this.reading?.path ?? [])].filter(
      (step) => step !== undefined,
    );
  }

  /** How many open containers come from the same object as an outer one, by the same key. */
  repeats(): number {
    const keys = new Map<unknown, Step | undefined>();
    return this.sources.slice(0, this.depth).filter((source, at) => {
      const key = this.trail[at];
      const isRepeat = source !== undefined && key !== undefined && keys.get(source) === key;
      keys.set(source, key);
      return isRepeat;
    }).length;
  }

  /** Records a failure at the present place, unless there is one already, and returns the first. */
  refuse(code: DtoErrorCode, reason: string, origin?: { cause?: unknown; steps?: Step[] }): DtoError {
    return (this.failure ??= new DtoError(code, reason, { dto: this.dto, steps: this.steps(), ...origin }));
  }

  refuseStream(): DtoError {
    return this.refuse('STREAM_AS_VALUE', 'this is a stream; call .toStream() on it');
  }

  /**
   * A repeat alone is no cycle, since a context or a selection can end the recursion. So a cycle is
   * named only here, once a limit shows that the result does not end.
   */
  refuseGrowth(code: 'TOO_DEEP' | 'TOO_LARGE', cause?: unknown): DtoError {
    if (this.repeats()) {
      const closing = this.sources.findIndex(
        (source, at, all) => source !== undefined && all.indexOf(source) < at,
      );
      const steps = this.steps().slice(0, closing);
      return this.refuse('CYCLE', 'this contains itself; use an id here', { steps });
    }
    const reason =
      code === 'TOO_DEEP'
        ? 'nested past 1,000 levels, or past the stack'
        : 'the result is past 500 MB; use .Stream';
    return this.refuse(code, reason, cause ? { cause } : {});
  }

  /** Records what the user's code threw. Its message stays in `cause`, as it may quote model data. */
  fail(cause: unknown, code: 'FUNCTION_THREW' | 'REJECTED' = 'FUNCTION_THREW'): DtoError {
    if (this.failure) return this.failure;
    if (cause instanceof DtoError) return this.refuse(cause.code, `${reasonOf(cause)}`, { cause });
    // No regular expression, here or in `DtoError`: compiling one on a full stack is fatal in V8.
    const says = (text: string): boolean => isObject(cause) && String(cause.message).includes(text);
    if (says('call stack size') || says('too much recursion')) return this.refuseGrowth('TOO_DEEP', cause);
    if (says('Invalid string length')) return this.refuseGrowth('TOO_LARGE', cause);
    const what = code === 'REJECTED' ? 'a promise was rejected' : 'an error was thrown';
    return this.refuse(code, `${what}; see its cause`, { cause });
  }

  /** Walks a whole result, and throws its failure. */
  run(root: { visit(walker: Walker<Out>): Out | undefined }): Out | undefined {
    try {
      const output = root.visit(this);
      if (!this.failure) return output;
    } catch (error) {
      this.fail(error);
    }
    this.settlement?.abort(this.failure);
    throw this.failure;
  }
}
