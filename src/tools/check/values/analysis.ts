import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { referentOf } from '../../typescript/syntax.js';
import { Frame } from './frame.js';
import { Memo, remember } from './memo.js';
import type { Progress } from './cell.js';
import type { Closure, Foreign, Site, Primitive } from './things.js';

/** A helper may lead into a whole application, so there is a limit to how far it is followed. */
interface Effort {
  /** How many calls are followed below each one that a declaration makes. */
  calls: number;
  steps: number;
}

class OutOfSteps extends Error {}

/** What is known so far of one file's declarations, and of the code that they reach. */
export class Analysis implements Progress {
  pass = 0;
  isStale = false;
  readonly top: Frame;
  private spent = 0;
  readonly foreigners = new Memo<TS.Node, TS.Type | undefined, Map<string, Foreign>>();
  readonly knownFunctions = new Map<TS.Node, Closure['call'] | null>();
  private readonly frames = new Map<TS.Node, { all: Set<Frame>; lastRead: number }>();
  private readonly texts = new Map<string, Primitive>();
  private readonly types = new Map<TS.Node, TS.Type>();
  private readonly symbols = new Map<TS.Node, TS.Symbol | null>();
  private readonly done = new Set<object>();

  constructor(
    readonly project: Project,
    readonly effort: Effort,
  ) {
    this.top = new Frame(this);
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.effort.steps) throw new OutOfSteps();
  }

  /** Repeats the work until it learns nothing new, as a loop or a recursive function needs. */
  settle<Result>(work: () => Result): Result {
    for (;;) {
      this.pass++;
      this.isStale = false;
      this.done.clear();
      const result = work();
      if (!this.isStale) return result;
    }
  }

  /** True once in each pass for each subject. */
  isDue(subject: object): boolean {
    return this.done.size < this.done.add(subject).size;
  }

  noteCall(code: TS.Node, frame: Frame): void {
    const { all, lastRead } = this.callsOf(code);
    this.isStale ||= !all.has(frame) && lastRead === this.pass;
    all.add(frame);
  }

  framesOf(code: TS.Node): Frame[] {
    const calls = this.callsOf(code);
    calls.lastRead = this.pass;
    return [...calls.all];
  }

  text(text: string): Primitive {
    return remember(this.texts, text, () => ({ kind: 'primitive', text }));
  }

  /** The checker works out an expression's type anew each time that it is asked. */
  typeOf(node: TS.Node): TS.Type {
    return remember(this.types, node, () => this.project.checker.getTypeAtLocation(node));
  }

  symbolOf(node: TS.Node): TS.Symbol | undefined {
    return remember(this.symbols, node, () => referentOf(this.project, node) ?? null) ?? undefined;
  }

  private callsOf(code: TS.Node): { all: Set<Frame>; lastRead: number } {
    return remember(this.frames, code, () => ({ all: new Set<Frame>(), lastRead: -1 }));
  }
}

/** A call that is not followed is doubted, so following fewer is a safe way out of work that takes too long. */
export function analyse<Result>(
  project: Project,
  declarations: number,
  work: (analysis: Analysis) => Result,
): Result {
  const attempt = (effort: Effort): Result => {
    const analysis = new Analysis(project, effort);
    return analysis.settle(() => work(analysis));
  };
  try {
    return attempt({ calls: 200, steps: 500_000 + 10_000 * declarations });
  } catch (error) {
    if (!(error instanceof OutOfSteps)) throw error;
    return attempt({ calls: 5, steps: Infinity });
  }
}

/** The place of a node whose own type is that of the result. */
export function siteAt(frame: Frame, node: TS.Node): Site {
  return { frame, node, expected: () => frame.analysis.typeOf(node) };
}
