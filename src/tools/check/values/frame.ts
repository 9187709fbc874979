import type TS from 'typescript';
import type { Analysis } from './analysis.js';
import { Memo, remember } from './memo.js';
import { Store } from './store.js';
import type { Built, Call, Callable, Form } from './value.js';

interface Activation {
  code: TS.Node;
  callee: Callable;
  /** The frame in which the function was made, whose variables it sees. */
  outer: Frame;
  caller: Frame;
  site: TS.Node;
}

/** One call of a function, or else the top level of every module. */
export class Frame {
  readonly self: Store;
  readonly result: Store;
  private readonly budget: { left: number };
  private readonly variables = new Map<TS.Node, Store>();
  private readonly objects = new Memo<TS.Node, string, Built>();
  private readonly functions = new Map<TS.Node, Callable>();
  private readonly callees = new Memo<TS.Node, Callable, Frame>();
  private readonly shared = new Memo<Callable, 'blind' | 'merged', Frame>();

  constructor(
    readonly analysis: Analysis,
    readonly activation?: Activation,
  ) {
    this.self = new Store(analysis);
    this.result = new Store(analysis);
    const caller = activation?.caller;
    const isDeep = caller?.activation?.caller.activation;
    this.budget = isDeep ? caller.budget : { left: analysis.effort.calls };
    this.budget.left--;
  }

  variable(declaration: TS.Node): Store {
    return remember(this.variables, declaration, () => new Store(this.analysis));
  }

  /** The object that a node makes here. `role` tells apart those of a node that makes several. */
  build(node: TS.Node, form: Form, role = ''): Built {
    return this.objects.get(node, form + role, () => ({
      kind: 'built',
      form,
      frame: this,
      node,
      store: new Store(this.analysis),
    }));
  }

  define(node: TS.Node, make: () => Omit<Callable, 'kind'>): Callable {
    return remember(this.functions, node, () => ({ kind: 'function', ...make() }));
  }

  /** The nearest frame that this one's code stands in, itself included, whose code passes a test. */
  enclosing(test: (code: TS.Node) => boolean): Frame | undefined {
    return this.activation && (test(this.activation.code) ? this : this.activation.outer.enclosing(test));
  }

  /** Whether a call from here is within the budget. */
  canAfford(callee: Callable, site: TS.Node): boolean {
    return this.budget.left > 0 || this.callees.has(site, callee) || !!this.repeated(callee, site);
  }

  /** The frame for a call of a function that was made in this one. Calls past the budget share one. */
  enter(callee: Callable, code: TS.Node, call: Call): Frame {
    const open = (caller: Frame, site: TS.Node): Frame =>
      new Frame(this.analysis, { code, callee, outer: this, caller, site });
    if (call.isBlind) return this.shared.get(callee, 'blind', () => open(this, code));
    const { frame: caller, node: site } = call;
    if (!caller.canAfford(callee, site)) return this.shared.get(callee, 'merged', () => open(caller, site));
    return caller.callees.get(site, callee, () => caller.repeated(callee, site) ?? open(caller, site));
  }

  /** A recursive call goes back into the frame that the same call opened. */
  private repeated(callee: Callable, site: TS.Node): Frame | undefined {
    const { activation } = this;
    if (activation?.callee === callee && activation.site === site) return this;
    return activation?.caller.repeated(callee, site);
  }
}
