// Where the analysis is, and what keeps it finite.
import type { Part } from './things.js';
import { type Field, type Nesting, Usage } from './usage.js';

/** Code that is too tangled to follow in good time is taken to read the whole model. */
const MAX_STEPS = 500_000;
const MAX_DEPTH = 400;

export class TooTangled extends Error {}

/** What the passes over one declaration share. */
export class Analysis {
  /** What each field reads of the model. */
  readonly usages = new Map<Field, Usage>();
  /** Each time that a part was read whole, or with a nesting given to a class or a function. */
  readonly handovers: { part: Part; site: Site; nesting?: Nesting }[] = [];
  /** What to do once all that the code does is known. */
  readonly lastly: (() => void)[] = [];
  /** The properties that are set or deleted in what the code did not make. `undefined` may be any. */
  readonly changes = new Set<string | undefined>();
  /** The parts that are read in the same breath as other values. */
  readonly mixed = new Set<Part>();
  /** Whether the context has escaped. */
  lendsContext = false;
  pass = 0;
  /** Whether this pass has acted on something that it then learnt more of. */
  isStale = false;
  private steps = 0;

  usageIn(field: Field): Usage {
    const usage = this.usages.get(field) ?? new Usage();
    this.usages.set(field, usage);
    return usage;
  }

  step(depth: number): void {
    if (++this.steps > MAX_STEPS || depth > MAX_DEPTH) throw new TooTangled();
  }
}

/**
 * A piece of code, as reached by one chain of calls. A function has sites of its own for each call of it, so
 * one caller's arguments are not mixed with another's. All turns of a loop, and all passes, share theirs.
 */
export class Site {
  private readonly depth: number;
  private readonly inner = new Map<unknown, Site>();

  constructor(
    readonly analysis: Analysis,
    /** The code here runs only if this field is selected. */
    readonly field: Field,
    readonly parent?: Site,
    readonly key?: unknown,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** The site under this one for a key, which is the same each time. */
  at(key: unknown, field = this.field): Site {
    this.analysis.step(this.depth);
    const site = this.inner.get(key) ?? new Site(this.analysis, field, this, key);
    this.inner.set(key, site);
    return site;
  }

  /** The sites with this key that were passed on the way here. */
  passed(key: unknown): Site[] {
    const earlier = this.parent?.passed(key) ?? [];
    return this.key === key ? [...earlier, this] : earlier;
  }
}

/** Has a site give the same thing whenever it is reached, so that a pass can find nothing new. */
export function onePerSite<Rest extends unknown[], Made>(
  make: (site: Site, ...rest: Rest) => Made,
): (site: Site, ...rest: Rest) => Made {
  const known = new WeakMap<Site, Made>();
  return (site, ...rest) => {
    const made = known.get(site) ?? make(site, ...rest);
    known.set(site, made);
    return made;
  };
}

/** All that a variable or a property ever holds. It only grows, so the order of statements plays no part. */
export class Cell<Item> {
  private readonly items = new Set<Item>();
  private readIn = -1;

  constructor(private readonly analysis: Analysis) {}

  read(): Item[] {
    this.readIn = this.analysis.pass;
    return [...this.items];
  }

  add(items: readonly Item[]): void {
    const { analysis } = this;
    for (const item of items) {
      analysis.step(0);
      if (this.readIn === analysis.pass && !this.items.has(item)) analysis.isStale = true;
      this.items.add(item);
    }
  }
}
