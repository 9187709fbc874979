// Goes through a result as the runtime would write it, and finds the foreign objects on the way.
import type TS from 'typescript';
import { invoke } from './calls/invoke.js';
import { Memo } from './values/memo.js';
import { read } from './values/objects.js';
import type { Entry } from './values/cell.js';
import { shapeOfType, isSerializer, passes, recordTypesOf } from './values/types.js';
import { type Built, callAt, type Foreign, type Site, type Thing, type Value } from './values/things.js';

export interface Leak {
  thing: Foreign;
  /** It is not the object that is written, but each of its fields. */
  isSpread: boolean;
  /** From the result to the value, as `author.tags[]`. */
  path: string;
  /** The innermost field on the way that stands in the declaration. */
  writer: TS.Node;
}

interface Trail {
  path: string;
  writer: TS.Node;
  /** Set inside a spread, to the keys that it does not bring. */
  allBut?: readonly string[] | undefined;
}

export class LeakFinder {
  readonly leaks: Leak[] = [];
  private readonly met = new Memo<Thing, TS.Node, Set<string>>();

  /** A finding stands at a field inside `scope`, or else at the place's node. */
  constructor(
    private readonly at: Site,
    private readonly scope: readonly TS.Node[],
  ) {}

  search(entries: readonly Entry[], path = ''): Leak[] {
    for (const { thing, writer } of entries)
      this.visit(thing, { path, writer: this.within(writer) ?? this.at.node });
    return this.leaks;
  }

  private within(writer: TS.Node | undefined): TS.Node | undefined {
    const { ts } = this.at.frame.analysis.project;
    return ts.findAncestor(writer, (node) => this.scope.includes(node)) && writer;
  }

  private visit(thing: Thing, trail: Trail): void {
    if (thing.kind === 'primitive' || thing.kind === 'function') return;
    const ways = this.met.get(thing, trail.writer, () => new Set());
    const way = JSON.stringify(trail.allBut ?? null);
    if (ways.has(way)) return;
    ways.add(way);
    if (thing.kind === 'foreign' && !this.isSafe(thing, !!trail.allBut))
      this.leaks.push({ thing, isSpread: !!trail.allBut, path: trail.path, writer: trail.writer });
    if (thing.kind === 'built' && this.visitConverted(thing, trail)) return;
    for (const entry of thing.cell.entries()) this.visitEntry(thing, entry, trail);
  }

  private visitEntry(
    holder: Built | Foreign,
    entry: Entry,
    { path, writer: outer, allBut = [] }: Trail,
  ): void {
    const { key, thing } = entry;
    if (entry.isHidden || (key !== undefined && allBut.includes(key))) return;
    const writer = this.within(entry.writer) ?? outer;
    const shape = holder.kind === 'built' ? holder.shape : 'object';
    if (entry.allBut)
      this.visit(thing, { path, writer, allBut: [...new Set([...allBut, ...entry.allBut])].sort() });
    else if (shape === 'map')
      this.visitAll(read([thing], '1', callAt(this.at)), { path: `${path}[]`, writer });
    else if (shape === 'text') this.visit(thing, { path, writer });
    else if (shape !== 'object' || key === undefined) this.visit(thing, { path: `${path}[]`, writer });
    else this.visit(thing, { path: path ? `${path}.${key}` : key, writer });
  }

  private visitAll(value: Value, trail: Trail): void {
    for (const thing of value) this.visit(thing, trail);
  }

  /** Visits what an object's `toJSON` gives, and tells whether that is sure to be all that is written. */
  private visitConverted(object: Built, trail: Trail): boolean {
    // A spread copies a literal's `toJSON`, and leaves a class's behind.
    const methods = object.cell
      .entries()
      .filter(({ key, isHidden }) => key === 'toJSON' && !(isHidden && trail.allBut));
    const code = methods.map(({ thing }) => thing);
    if (!code.length) return false;
    const results = invoke(code, { ...callAt(object), self: [object] });
    this.visitAll(results, { path: trail.path, writer: trail.writer });
    return methods.every(({ isHidden }) => isHidden) && !results.includes(object);
  }

  /** A spread calls no `toJSON`, so it is safe only where the type speaks for every key. */
  private isSafe({ type }: Foreign, isSpread: boolean): boolean {
    const { project } = this.at.frame.analysis;
    if (!type || !isSpread) return passes(project, type);
    if (isSerializer(type)) return true;
    if (project.checker.isArrayType(type) || project.checker.isTupleType(type)) return passes(project, type);
    const parts = shapeOfType(project, type) === 'object' ? recordTypesOf(project, type) : undefined;
    return !!parts?.every((part) => passes(project, part));
  }
}
