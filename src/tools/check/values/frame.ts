import type TS from 'typescript';
import type { Analysis } from './analysis.js';
import { Memo, remember } from '../../memo.js';
import { Cell } from './cell.js';
import type { Built, Call, Closure, Shape } from './things.js';

interface Activation {
  code: TS.Node;
  callee: Closure;
  /** The frame in which the function was made, whose variables it sees. */
  outer: Frame;
  caller: Frame;
  callNode: TS.Node;
}

/** One call of a function, or else the top level of every module. */
export class Frame {
  readonly self: Cell;
  readonly result: Cell;
  private readonly budget: { left: number };
  private readonly variables = new Map<TS.Node, Cell>();
  private readonly objects = new Memo<TS.Node, string, Built>();
  private readonly functions = new Map<TS.Node, Closure>();
  private readonly callees = new Memo<TS.Node, Closure, Frame>();
  private readonly shared = new Memo<Closure, 'blind' | 'merged', Frame>();

  constructor(
    readonly analysis: Analysis,
    readonly activation?: Activation,
  ) {
    this.self = new Cell(analysis);
    this.result = new Cell(analysis);
    const caller = activation?.caller;
    const isDeep = caller?.activation?.caller.activation;
    this.budget = isDeep ? caller.budget : { left: analysis.settings.calls };
    this.budget.left--;
  }

  variable(declaration: TS.Node): Cell {
    return remember(this.variables, declaration, () => new Cell(this.analysis));
  }

  /** The object that a node makes here. `role` tells apart those of a node that makes several. */
  build(node: TS.Node, shape: Shape, role = ''): Built {
    return this.objects.get(node, shape + role, () => ({
      kind: 'built',
      shape,
      frame: this,
      node,
      cell: new Cell(this.analysis),
    }));
  }

  hasBuilt(node: TS.Node, shape: Shape): boolean {
    return this.objects.has(node, shape);
  }

  define(node: TS.Node, make: () => Omit<Closure, 'kind'>): Closure {
    return remember(this.functions, node, () => ({ kind: 'function', ...make() }));
  }

  /** The nearest frame that this one's code stands in, itself included, whose code passes a test. */
  enclosing(test: (code: TS.Node) => boolean): Frame | undefined {
    return this.activation && (test(this.activation.code) ? this : this.activation.outer.enclosing(test));
  }

  /** Whether a call from here is within the budget. */
  canAfford(callee: Closure, callNode: TS.Node): boolean {
    return this.budget.left > 0 || this.callees.has(callNode, callee) || !!this.repeated(callee, callNode);
  }

  /** The frame for a call of a function that was made in this one. Calls past the budget share one. */
  enter(callee: Closure, code: TS.Node, call: Call): Frame {
    const open = (caller: Frame, callNode: TS.Node): Frame =>
      new Frame(this.analysis, { code, callee, outer: this, caller, callNode });
    if (call.isBlind) return this.shared.get(callee, 'blind', () => open(this, code));
    const { frame: caller, node: callNode } = call;
    if (!caller.canAfford(callee, callNode))
      return this.shared.get(callee, 'merged', () => open(caller, callNode));
    return caller.callees.get(
      callNode,
      callee,
      () => caller.repeated(callee, callNode) ?? open(caller, callNode),
    );
  }

  /** A recursive call goes back into the frame that the same call opened. */
  private repeated(callee: Closure, callNode: TS.Node): Frame | undefined {
    const { activation } = this;
    if (activation?.callee === callee && activation.callNode === callNode) return this;
    return activation?.caller.repeated(callee, callNode);
  }
}
