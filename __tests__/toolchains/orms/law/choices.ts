import { Random } from '../../../law/random';

const hashOf = (text) => [...text].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), 7);

/**
 * Choices from which any optional part can be dropped while the others stay as they were, which is how a failing case
 * is made small. Each part has a path, and draws from a source of its own that the path seeds.
 */
export class Choices extends Random {
  private parts = 0;

  constructor(
    private readonly path: string,
    private readonly dropped: Set<string> = new Set(),
    /** The path of every part that was made. */
    readonly made: string[] = [],
  ) {
    super(hashOf(path));
  }

  /** A part that is always there. */
  fork() {
    return new Choices(`${this.path}.${this.parts++}`, this.dropped, this.made);
  }

  /** What `make` gives, one time in `count`. */
  maybe(count, make) {
    const part = this.fork();
    if (!this.oneIn(count) || this.dropped.has(part.path)) return undefined;
    this.made.push(part.path);
    return make(part);
  }

  some(least, most, make) {
    return super.some(least, most, () => this.maybe(1, make)).filter((part) => part !== undefined);
  }
}
