import { isAsyncIterable, isIterable, isObject, isThenable } from '../core/kinds.js';
import { LONGEST_WAIT } from '../core/limits.js';
import { checkedList } from '../walk/collections.js';
import { spend } from '../walk/one-shot.js';
import type { Visitor } from '../walk/visitor.js';

type Next = IteratorResult<unknown>;
type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** What `next` gives when `LONGEST_WAIT` has passed. */
export const LATE = Symbol();

interface NodeStream {
  on(event: 'error', listener: () => unknown): unknown;
  destroy(): unknown;
}

const isNodeStream = (value: unknown): value is NodeStream =>
  isObject(value) && !!value.pipe && !!value.destroy;
const isWebStream = (value: unknown): value is ReadableStream => isObject(value) && !!value.getReader;

function iteratorOf(models: unknown, visitor: Visitor): AnyIterator {
  // Cursors and streams may make a new iterator each time, over the same spent rows.
  if (isObject(models) && typeof (models.next ?? models.read ?? models.getReader) === 'function')
    spend(models, visitor);
  // An idle web stream's own iterator would not pass a cancel on until the next row.
  if (isWebStream(models)) {
    const reader = models.getReader();
    return { next: () => reader.read(), return: async () => ({ done: true, value: await reader.cancel() }) };
  }
  // Until the first read nothing listens, and Node would end the process. That read reports the error.
  if (isNodeStream(models)) models.on('error', Boolean);
  const iterator = isAsyncIterable(models)
    ? models[Symbol.asyncIterator]()
    : checkedList(models, visitor)[Symbol.iterator]();
  if (iterator !== models) spend(iterator, visitor);
  return iterator;
}

/** The models of one stream. */
export interface Source {
  /** The next model, or `LATE` if it is slow to come and the chunk already `hasRows`. */
  next(hasRows: boolean): Next | Promise<Next | typeof LATE>;
  close(): Promise<void>;
}

/** An iterable, sync or async. */
class OpenSource implements Source {
  readonly #models: unknown;
  readonly #iterator: AnyIterator;
  /** A `next()` that has not been answered, kept from one chunk to the next. */
  #waiting: Promise<Next> | undefined;
  #deadline: Promise<typeof LATE> | undefined;

  constructor(models: unknown, visitor: Visitor) {
    this.#models = models;
    this.#iterator = iteratorOf(models, visitor);
  }

  next(hasRows: boolean): Next | Promise<Next | typeof LATE> {
    const next = this.#waiting ?? this.#iterator.next();
    return isThenable(next) ? this.#wait(Promise.resolve(next), hasRows) : next;
  }

  async #wait(next: Promise<Next>, hasRows: boolean): Promise<Next | typeof LATE> {
    this.#waiting = next;
    this.#deadline = hasRows
      ? (this.#deadline ?? new Promise((late) => setTimeout(late, LONGEST_WAIT, LATE)))
      : undefined;
    const answer = await (this.#deadline ? Promise.race([next, this.#deadline]) : next);
    if (answer !== LATE) this.#waiting = undefined;
    return answer;
  }

  async close(): Promise<void> {
    const closing = Promise.resolve(this.#iterator.return?.());
    // A Node stream's iterator closes the stream only from between two rows.
    if (isNodeStream(this.#models)) this.#models.destroy();
    // An async generator answers `return` after the `next` before it, which may never come.
    if (this.#waiting) closing.catch(Boolean);
    else await closing;
  }
}

/** A function that gives an iterable, or a promise of one. It is called at the first read. */
function lazySource(open: () => unknown, visitor: Visitor): Source {
  let opening: Promise<Source> | undefined;
  let source: Source | undefined;
  let isClosed = false;
  const start = async (): Promise<Source> => (source = new OpenSource(await open(), visitor));
  return {
    next: (hasRows) =>
      source
        ? source.next(hasRows)
        : (opening = start()).then((opened) => (isClosed ? LATE : opened.next(hasRows))),
    async close() {
      isClosed = true;
      if (source) return source.close();
      // A cancel does not wait for a slow connection, which is closed when it comes.
      opening?.then((opened) => opened.close()).catch(Boolean);
    },
  };
}

function isOpener(models: unknown): models is () => unknown {
  return typeof models === 'function' && !isIterable(models) && !isAsyncIterable(models);
}

export function sourceOf(models: unknown, visitor: Visitor): Source {
  return isOpener(models) ? lazySource(models, visitor) : new OpenSource(models, visitor);
}
