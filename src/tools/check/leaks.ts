// Goes through a result as the runtime would write it, and finds the foreign objects on the way.
import type TS from 'typescript';
import { invoke } from './calls/invoke.js';
import { Memo } from './values/memo.js';
import { read } from './values/objects.js';
import type { Entry } from './values/store.js';
import { formOfType, isSerializer, passes, recordTypesOf } from './values/types.js';
import { type Built, callAt, type Foreign, type Place, type Value, type Values } from './values/value.js';

export interface Leak {
  value: Foreign;
  /** It is not the object that is written, but each of its fields. */
  isSpread: boolean;
  /** From the result to the value, as `author.tags[]`. */
  path: string;
  /** The innermost field on the way that stands in the declaration. */
  site: TS.Node;
}

interface Trail {
  path: string;
  site: TS.Node;
  /** Set inside a spread, to the keys that it does not bring. */
  allBut?: readonly string[] | undefined;
}

export class LeakFinder {
  readonly leaks: Leak[] = [];
  private readonly met = new Memo<Value, TS.Node, Set<string>>();

  /** A finding stands at a field inside `scope`, or else at the place's node. */
  constructor(
    private readonly at: Place,
    private readonly scope: readonly TS.Node[],
  ) {}

  search(entries: readonly Entry[], path = ''): Leak[] {
    for (const { value, site } of entries)
      this.visit(value, { path, site: this.within(site) ?? this.at.node });
    return this.leaks;
  }

  private within(site: TS.Node | undefined): TS.Node | undefined {
    const { ts } = this.at.frame.analysis.project;
    return ts.findAncestor(site, (node) => this.scope.includes(node)) && site;
  }

  private visit(value: Value, trail: Trail): void {
    if (value.kind === 'primitive' || value.kind === 'function') return;
    const ways = this.met.get(value, trail.site, () => new Set());
    const way = JSON.stringify(trail.allBut ?? null);
    if (ways.has(way)) return;
    ways.add(way);
    if (value.kind === 'foreign' && !this.isSafe(value, !!trail.allBut))
      this.leaks.push({ value, isSpread: !!trail.allBut, path: trail.path, site: trail.site });
    if (value.kind === 'built' && this.visitConverted(value, trail)) return;
    for (const entry of value.store.entries()) this.visitEntry(value, entry, trail);
  }

  private visitEntry(holder: Built | Foreign, entry: Entry, { path, site: outer, allBut = [] }: Trail): void {
    const { key, value } = entry;
    if (entry.isHidden || (key !== undefined && allBut.includes(key))) return;
    const site = this.within(entry.site) ?? outer;
    const form = holder.kind === 'built' ? holder.form : 'object';
    if (entry.allBut)
      this.visit(value, { path, site, allBut: [...new Set([...allBut, ...entry.allBut])].sort() });
    else if (form === 'map') this.visitAll(read([value], '1', callAt(this.at)), { path: `${path}[]`, site });
    else if (form === 'text') this.visit(value, { path, site });
    else if (form !== 'object' || key === undefined) this.visit(value, { path: `${path}[]`, site });
    else this.visit(value, { path: path ? `${path}.${key}` : key, site });
  }

  private visitAll(values: Values, trail: Trail): void {
    for (const value of values) this.visit(value, trail);
  }

  /** Visits what an object's `toJSON` gives, and tells whether that is sure to be all that is written. */
  private visitConverted(object: Built, trail: Trail): boolean {
    // A spread copies a literal's `toJSON`, and leaves a class's behind.
    const methods = object.store
      .entries()
      .filter(({ key, isHidden }) => key === 'toJSON' && !(isHidden && trail.allBut));
    const code = methods.map(({ value }) => value);
    if (!code.length) return false;
    const results = invoke(code, { ...callAt(object), self: [object] });
    this.visitAll(results, { path: trail.path, site: trail.site });
    return methods.every(({ isHidden }) => isHidden) && !results.includes(object);
  }

  /** A spread calls no `toJSON`, so it is safe only where the type speaks for every key. */
  private isSafe({ type }: Foreign, isSpread: boolean): boolean {
    const { project } = this.at.frame.analysis;
    if (!type || !isSpread) return passes(project, type);
    if (isSerializer(type)) return true;
    if (project.checker.isArrayType(type) || project.checker.isTupleType(type)) return passes(project, type);
    const parts = formOfType(project, type) === 'object' ? recordTypesOf(project, type) : undefined;
    return !!parts?.every((part) => passes(project, part));
  }
}
