// Goes through a result as the runtime would write it, and finds the foreign objects on the way.
import type TS from 'typescript';
import { invoke } from './calls/invoke.js';
import type { Entry } from './values/cell.js';
import { Memo, remember } from '../memo.js';
import { read, spelledOutIn } from './values/objects.js';
import { isRow } from './values/rows.js';
import { type Built, callAt, type Foreign, type Site, type Thing, type Value } from './values/things.js';
import { isSerializer, recordTypesOf, shapeOfType } from './values/types.js';

interface Trail {
  /** From the result to the value, as `author.tags[]`. */
  path: string;
  /** The innermost field on the way that stands in the declaration. */
  writer: TS.Node;
  /** Set inside a spread, to the keys that it does not bring. It is then each field that is written. */
  allBut?: readonly string[] | undefined;
}

export interface Leak extends Trail {
  thing: Foreign;
  /** Set where `json(...)` is no way out. */
  cannotBeWrapped?: boolean;
}

export class LeakFinder {
  private readonly leaks: Leak[] = [];
  /** For each thing and field, whether it was written whole, and the keys that every spread of it left out. */
  private readonly met = new Memo<Thing, TS.Node, { isWhole?: boolean; allBut?: readonly string[] }>();
  private readonly scoped = new Map<TS.Node, boolean>();
  private readonly owners = new Map<Built, boolean>();
  /** Nearest first, so that an object is met by its shortest trail, which leaves out the fewest keys. */
  private readonly queue: [Thing, Trail][] = [];

  /** A finding stands at a field inside `scope`, or else at the place's node. */
  constructor(
    private readonly at: Site,
    private readonly scope: readonly TS.Node[],
  ) {}

  search(entries: readonly Entry[], path = ''): Leak[] {
    for (const { thing, writer } of entries)
      this.add([thing], { path, writer: this.within(writer) ?? this.at.node });
    for (const [thing, trail] of this.queue) this.visit(thing, trail);
    return this.leaks;
  }

  private within(writer: TS.Node | undefined): TS.Node | undefined {
    const { ts } = this.at.frame.analysis.project;
    const isInside = (): boolean => !!ts.findAncestor(writer, (node) => this.scope.includes(node));
    return writer && remember(this.scoped, writer, isInside) ? writer : undefined;
  }

  /** Whether each finding inside an object stands at one of its own fields, whichever field leads to it. */
  private hasOwnFields(thing: Built | Foreign): boolean {
    const isOwn = ({ key, writer }: Entry): boolean => key !== 'toJSON' && !!this.within(writer);
    return thing.kind === 'built' && remember(this.owners, thing, () => thing.cell.entries().every(isOwn));
  }

  /** Queues each thing, unless an earlier trail has already led to all that this one does. */
  private add(value: Value, trail: Trail): void {
    for (const thing of value) {
      if (!('cell' in thing)) continue;
      const met = this.met.get(thing, this.hasOwnFields(thing) ? thing.node : trail.writer, () => ({}));
      const { allBut } = trail;
      this.at.frame.analysis.spend(1 + (allBut?.length ?? 0) / 8);
      if (allBut ? met.allBut?.every((key) => allBut.includes(key)) : met.isWhole) continue;
      if (allBut) met.allBut = met.allBut?.filter((key) => allBut.includes(key)) ?? allBut;
      else met.isWhole = true;
      this.queue.push([thing, { ...trail, allBut: allBut && met.allBut }]);
    }
  }

  private visit(thing: Thing, trail: Trail): void {
    if (!('cell' in thing)) return;
    if (thing.kind === 'foreign' && !this.isSafe(thing, !!trail.allBut)) this.leaks.push({ ...trail, thing });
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
    const part = (index: string): Value => read([thing], index, callAt(this.at));
    if (entry.allBut) this.add([thing], { path, writer, allBut: [...new Set([...allBut, ...entry.allBut])] });
    else if (shape === 'map')
      this.add([...part('1'), ...spelledOutIn(part('0'))], { path: `${path}[]`, writer });
    else if (shape === 'text') this.add([thing], { path, writer });
    else if (shape !== 'object' || key === undefined) this.add([thing], { path: `${path}[]`, writer });
    else this.add([thing], { path: path ? `${path}.${key}` : key, writer });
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
    this.add(results, { path: trail.path, writer: trail.writer });
    return methods.every(({ isHidden }) => isHidden) && !results.includes(object);
  }

  /** A spread calls no `toJSON`, so it is safe only where the type speaks for every key. */
  private isSafe(thing: Foreign, isSpread: boolean): boolean {
    const { analysis } = this.at.frame;
    const { project } = analysis;
    const { type } = thing;
    if (!type || isRow(analysis, thing)) return false;
    if (
      !isSpread ||
      isSerializer(type) ||
      project.checker.isArrayType(type) ||
      project.checker.isTupleType(type)
    )
      return true;
    return shapeOfType(project, type) === 'object' && !!recordTypesOf(project, type);
  }
}
