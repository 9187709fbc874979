import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { referentOf } from '../../typescript/syntax.js';
import { Frame } from './frame.js';
import { Memo, remember } from '../../memo.js';
import type { Progress } from './cell.js';
import type { Built, Closure, Foreign, Origin, Site, Primitive } from './things.js';

export interface Settings {
  /** A helper may lead into a whole application, so only this many calls are followed below a declaration's own. */
  calls: number;
  steps: number;
  /** Whether a parameter holds what the project's calls give it, and not whatever its type allows. */
  followsCallers?: boolean;
  /** Whether a record of the model counts as a row. */
  isStrict?: boolean | undefined;
}

class OutOfSteps extends Error {}

const types = new WeakMap<TS.TypeChecker, Map<TS.Node, TS.Type>>();

/** What is known so far of one file's declarations, and of the code that they reach. */
export class Analysis implements Progress {
  pass = 0;
  isStale = false;
  readonly top: Frame;
  private spent = 0;
  readonly foreigners = new Memo<TS.Node, TS.Type | undefined, Memo<Origin, Built | undefined, Foreign>>();
  readonly knownFunctions = new Map<TS.Node, Closure['call'] | null>();
  private readonly frames = new Map<TS.Node, { all: Set<Frame>; lastRead: number }>();
  private readonly texts = new Map<string, Primitive>();
  private readonly symbols = new Map<TS.Node, TS.Symbol | null>();
  private readonly done = new Set<object>();

  constructor(
    readonly project: Project,
    readonly settings: Settings,
  ) {
    this.top = new Frame(this);
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.settings.steps) throw new OutOfSteps();
  }

  /**
   * Repeats the work until it learns nothing new, as a loop or a recursive function needs. It gives `undefined` if
   * that takes too many steps, or more stack than there is.
   */
  settle<Result>(work: (analysis: Analysis) => Result): Result | undefined {
    this.spent = 0;
    try {
      for (;;) {
        this.pass++;
        this.isStale = false;
        this.done.clear();
        const result = work(this);
        if (!this.isStale) return result;
      }
    } catch (error) {
      if (error instanceof OutOfSteps || `${error}`.includes('Maximum call stack size')) return undefined;
      throw error;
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
    const { checker } = this.project;
    const known = remember(types, checker, () => new Map<TS.Node, TS.Type>());
    return remember(known, node, () => checker.getTypeAtLocation(node));
  }

  symbolOf(node: TS.Node): TS.Symbol | undefined {
    return remember(this.symbols, node, () => referentOf(this.project, node) ?? null) ?? undefined;
  }

  private callsOf(code: TS.Node): { all: Set<Frame>; lastRead: number } {
    return remember(this.frames, code, () => ({ all: new Set<Frame>(), lastRead: -1 }));
  }
}

/** The steps that a piece of code may take, which grow in step with it. */
export const stepsFor = ({ pos, end }: TS.Node): number => 300_000 + 40 * (end - pos);

/** The place of a node whose own type is that of the result. */
export function siteAt(frame: Frame, node: TS.Node): Site {
  return { frame, node, expected: () => frame.analysis.typeOf(node) };
}
