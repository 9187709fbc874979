// Whether a value has just the keys of the literal that gave it its type. `typeof defaults` lends a row the
// type of a literal, and `Object.assign` adds keys that the type never shows.
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { Changes } from './changes.js';
import { Flow } from './flow.js';
import type { Literal } from './literals.js';

export class Exactness {
  private readonly flows = new Map<TS.Node, Flow>();
  private readonly changes: Changes;

  constructor(private readonly project: Project) {
    this.changes = new Changes(project);
  }

  /** `origin` is the code that the value comes from. A declared type has none. */
  holds(literal: Literal, origin: TS.Node | undefined): boolean {
    if (!origin) return false;
    const isInside = this.project.ts.findAncestor(literal, (node) => node === origin);
    const flow = isInside ? undefined : this.flowOf(origin);
    if (flow && (!flow.built.has(literal) || flow.borrowed.has(literal))) return false;
    return ![literal.getSourceFile(), ...(flow?.files ?? [])].some((file) =>
      this.changes.in(file).has(literal),
    );
  }

  private flowOf(origin: TS.Node): Flow {
    const flow = this.flows.get(origin) ?? new Flow(this.project, origin);
    this.flows.set(origin, flow);
    return flow;
  }
}
