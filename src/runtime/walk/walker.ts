import { DtoError, type Step } from '../core/errors.js';
import type { Key } from '../core/key.js';
import { type AnyObject, isObject, isThenable } from '../core/kinds.js';
import { SKIPPED_LEVELS } from '../core/limits.js';
import type { Definition, Out } from '../core/protocol.js';
import { ignoreRejections, type Searched } from '../core/rejections.js';
import { registry, type Secrets } from '../core/secrets.js';
import { isSelected, type Selection } from '../core/selection.js';
import { refuseModel } from './collections.js';
import { type Contents, isContents } from './contents.js';
import { InlineList } from './inline-list.js';
import { Place } from './place.js';
import { convert, isPlain } from './values.js';
import type { DateShortcut, Visitable, Visitor } from './visitor.js';

/** Takes the promises that a walk meets. */
export interface Waiter<Fork extends Walker = Walker> {
  /** A walker that stays at the place where this one is now. */
  fork(walker: Walker): Fork;
  /** Has `place` walk the promise's value when it arrives. */
  defer(thenable: unknown, place: Fork, isWholeDto?: boolean): void;
  abort(failure: unknown): void;
}

/**
 * One pass over a result. This class runs the models, and applies the selection and the guard.
 * A subclass makes the output: bytes or plain data.
 */
export abstract class Walker<Output = unknown> extends Place implements Visitor<Output>, Out {
  secrets: Secrets | undefined = undefined;
  private searched: Searched | undefined = undefined;

  /** Promises are refused unless there is a waiter to hand them to. */
  constructor(
    readonly isoString: DateShortcut,
    readonly waiter?: Waiter,
  ) {
    super();
  }

  abstract value(value: unknown): Output | undefined;
  abstract raw(json: { rawJSON: string }): Output | undefined;
  abstract array(items: readonly unknown[], definition?: Definition, context?: unknown): Output;
  abstract object(object: AnyObject): Output;
  abstract entries(entries: AnyObject, definition?: Definition, context?: unknown): Output;
  abstract open(): boolean;
  abstract data(key: Key, value: unknown): unknown;
  protected abstract inline(list: InlineList, firstKey: Key): Output;
  /** If the function that just returned has made the output itself, that output. */
  protected abstract made(dto: unknown, definition: Definition): Output | undefined;

  /** Walks a whole result, and throws its failure. */
  run(root: Visitable): Output | undefined {
    this.secrets = registry.secrets;
    try {
      const output = root.visit(this);
      if (this.failure === undefined) return output;
    } catch (error) {
      this.fail(error);
    }
    this.waiter?.abort(this.failure);
    throw this.failure;
  }

  model(definition: Definition, model: unknown, context: unknown): Output | undefined {
    const { write } = definition;
    if (this.failure !== undefined) return undefined;
    if (write !== undefined && (model === undefined || model === null || isThenable(model)))
      throw refuseModel(model, this);
    this.current = model;
    // An async function goes on after this walker has moved, so it gets one of its own.
    const place = definition.isAsync ? this.waiter?.fork(this) : undefined;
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
  promise(promise: unknown, isWholeDto?: boolean, place?: Walker): Output | undefined {
    if (!this.waiter) {
      this.drop(promise);
      throw this.refuse(
        'UNRESOLVED_PROMISE',
        'this value is a promise; await .resolve() and send its result',
      );
    }
    this.waiter.defer(promise, place ?? this.waiter.fork(this), isWholeDto);
    return this.value(null);
  }

  wants(key: Key): true | undefined {
    this.reading = key;
    // Kept this short so that V8 always inlines it.
    return this.selection === undefined || this.selects(key);
  }

  /** Not `false`, which an expansion would leave in the field, as a value that the function did not make. */
  private selects({ path }: Key): true | undefined {
    return isSelected(this.selection, path) || undefined;
  }

  skip(...variables: unknown[]): undefined {
    for (const variable of variables) this.drop(variable, SKIPPED_LEVELS);
    return undefined;
  }

  betweenFields(): void {
    this.reading = undefined;
  }

  drop(value: unknown, levels?: number): undefined {
    if (isObject(value)) ignoreRejections(value, (this.searched ??= new Map()), levels);
    return undefined;
  }

  /** Whether all of a compiled literal goes out. If not, it is built as an object, and that is filtered. */
  protected takesEveryField(): boolean {
    return this.selection === undefined && this.isClear(this.definition.firstKey);
  }

  /** Whether the guard has nothing against any key from this one on. */
  protected isClear(first: Key): boolean {
    const { secrets } = this;
    return secrets === undefined || first.clearOf === secrets || secrets.clears(first);
  }

  /** Walks a compiled literal's field that is no primitive. The commonest kinds skip the value rules' questions. */
  protected fieldValue(key: Key, value: unknown, contents: Contents | undefined): Output | undefined {
    if (this.failure !== undefined) return this.drop(value);
    this.descend(key);
    let output: Output | undefined;
    try {
      if (contents !== undefined) {
        output = contents.visit(this);
      } else if (value instanceof InlineList) {
        const first = value.keysIn(key);
        output = first && this.isClear(first) ? this.inline(value, first) : this.array(value.items);
      } else {
        output = convert(this, value);
      }
    } catch (error) {
      this.fail(error);
      this.drop(value);
    }
    this.ascend(key);
    return output;
  }

  /** Whether a property is selected. If so, the selection is now what to keep inside it. */
  protected keeps(filter: Map<string, Selection>, object: AnyObject, name: string): boolean {
    this.selection = filter.get(name);
    if (filter.has(name)) return true;
    const value: unknown = Object.getOwnPropertyDescriptor(object, name)?.value;
    this.drop(value);
    // What is left of a spread wrapper must be met, and refused, even where nothing selects it.
    return isContents(value);
  }

  /** Whether the guard keeps the property in hand out of the output. If so, it has been reported. */
  withholds(name: string, value: unknown, inner?: Step): boolean {
    const { secrets } = this;
    if (secrets === undefined || value === undefined || !secrets.has(name)) return false;
    this.drop(value);
    try {
      const place = { dto: this.definition.name, steps: this.steps().concat(inner ?? []) };
      const leak = new DtoError('SECRET_FIELD', 'a guarded key was left out; list the fields to send', place);
      secrets.report(leak, place.dto, name);
    } catch (error) {
      this.failure ??= isObject(error) ? error : this.fail(error);
    }
    return true;
  }
}
