import { limitBehind } from '../core/engine-errors.js';
import { DtoError, type DtoErrorCode, type Origin, reasonOf, type Step } from '../core/errors.js';
import type { Key } from '../core/key.js';
import { MAX_DEPTH } from '../core/limits.js';
import type { Definition } from '../core/protocol.js';
import type { Selection } from '../core/selection.js';
import { JSON_SETUP } from './contents.js';

/** Where in a result a walk is, and so how its failure is worded. `Visitor` describes the fields. */
export class Place {
  // Every field is set at once, so that all walkers of a class have one shape.

  definition: Definition = JSON_SETUP.definition;
  key: Step | undefined = undefined;
  /** The field that a compiled function is computing. */
  reading: Key | undefined = undefined;
  current: unknown = undefined;
  selection: Selection = undefined;
  depth = 0;
  /** For each open container, the key that it is under. */
  trail: (Step | undefined)[] = [];
  sources: unknown[] = [];
  /** A `DtoError`, unless a guard's `onLeak` threw something else. */
  failure: object | undefined = undefined;

  /** Goes to where another is, and stays there when that one moves on. */
  moveTo(other: Place): this {
    this.definition = other.definition;
    this.key = other.key;
    this.current = other.current;
    this.selection = other.selection;
    this.depth = other.depth;
    this.trail = other.trail.slice(0, other.depth);
    this.sources = other.sources.slice(0, other.depth);
    return this;
  }

  enter(source: unknown): void {
    const { depth } = this;
    if (depth >= MAX_DEPTH) throw this.refuseGrowth('TOO_DEEP');
    this.trail[depth] = this.key;
    this.sources[depth] = this.current ?? source;
    this.key = this.current = undefined;
    this.depth = depth + 1;
  }

  protected leave(): void {
    this.key = this.trail[--this.depth];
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
  protected descend({ path }: Key): void {
    for (let level = 0; level < path.length; level++) {
      this.enter(undefined);
      this.key = path[level];
    }
  }

  protected ascend({ path }: Key): void {
    this.depth -= path.length - 1;
    this.leave();
    this.current = this.sources[this.depth];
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

  protected errorHere(code: DtoErrorCode, reason: string, origin?: Origin): DtoError {
    return new DtoError(code, reason, { dto: this.definition.name, steps: this.steps(), ...origin });
  }

  refuse(code: DtoErrorCode, reason: string, origin?: Origin): object {
    return (this.failure ??= this.errorHere(code, reason, origin));
  }

  /**
   * A repeat alone is no cycle, since a context or a selection can end the recursion. So a cycle is
   * named only here, once a limit shows that the result does not end.
   */
  refuseGrowth(code: 'TOO_DEEP' | 'TOO_LARGE', cause?: unknown): object {
    if (this.repeats()) {
      const closing = this.sources.findIndex(
        (source, at, all) => source !== undefined && all.indexOf(source) < at,
      );
      const steps = this.steps().slice(0, closing);
      return this.refuse('CYCLE', 'this value contains itself; send an id here instead', { steps });
    }
    const reason =
      code === 'TOO_DEEP'
        ? 'the result is nested over 1,000 levels deep, or overflowed the stack'
        : 'the result is over 500 MB; use .Stream';
    return this.refuse(code, reason, cause ? { cause } : {});
  }

  /** The message of what was thrown stays in `cause`, as it may quote model data. */
  fail(cause: unknown, code: 'FUNCTION_THREW' | 'REJECTED' = 'FUNCTION_THREW'): object {
    if (this.failure) return this.failure;
    if (cause instanceof DtoError) return this.refuse(cause.code, `${reasonOf(cause)}`, { cause });
    const limit = limitBehind(cause);
    if (limit) return this.refuseGrowth(limit, cause);
    const what = code === 'REJECTED' ? 'a promise was rejected' : 'an error was thrown';
    return this.refuse(code, `${what}; see its cause`, { cause });
  }
}
