import { checkedList } from './collections.js';
import { isAsyncIterable, isObject, isThenable } from './kinds.js';
import type { Walker } from './walker.js';

type Next = IteratorResult<unknown>;

/** How long rows wait for the next one before they are sent without it, in milliseconds. */
const PATIENCE = 5;

/** One-shot sources and iterators that a stream has taken. Most give no rows a second time, and no error. */
const consumed = new WeakSet<object>();

/** The models of one stream, sync or async. */
export class Source {
  isClosed = false;
  private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>;
  /** A `next()` that has not been answered, kept from one chunk to the next. */
  private waiting: PromiseLike<Next> | undefined;
  private deadline: Promise<void> | undefined;

  constructor(
    private readonly models: unknown,
    walker: Walker,
  ) {
    const refuseIfConsumed = (candidate: unknown): void => {
      if (isObject(candidate) && consumed.has(candidate)) {
        throw walker.refuse('SOURCE_CONSUMED', 'this source can be read only once; make a new one');
      }
    };
    refuseIfConsumed(models);
    this.iterator = isAsyncIterable(models)
      ? models[Symbol.asyncIterator]()
      : checkedList(models, walker)[Symbol.iterator]();
    refuseIfConsumed(this.iterator);
    consumed.add(this.iterator);
    // Cursors, Node streams and web streams make a new iterator each time, over the same spent rows.
    if (isAsyncIterable(models) && isObject(models) && (models.next ?? models.read ?? models.getReader)) {
      consumed.add(models);
    }
  }

  /** The next model, or `undefined` if it is slow to come and the chunk already `hasRows`. */
  next(hasRows: boolean): Next | Promise<Next | undefined> {
    const next = this.waiting ?? this.iterator.next();
    return isThenable(next) ? this.wait(next, hasRows) : next;
  }

  private async wait(next: PromiseLike<Next>, hasRows: boolean): Promise<Next | undefined> {
    this.waiting = next;
    this.deadline = hasRows
      ? (this.deadline ?? new Promise((late) => setTimeout(late, PATIENCE)))
      : undefined;
    const answer = await (this.deadline ? Promise.race([next, this.deadline]) : next);
    if (!answer) return undefined;
    this.waiting = undefined;
    return answer;
  }

  async close(): Promise<void> {
    const { models, waiting } = this;
    this.isClosed = true;
    const closing = Promise.resolve(this.iterator.return?.());
    // A Node stream's iterator closes the stream only from between two rows.
    if (isObject(models) && models.pipe && typeof models.destroy === 'function') models.destroy();
    // An async generator answers `return` after the `next` before it, which may never come.
    if (waiting) closing.catch(Boolean);
    else await closing;
  }
}
