// Finds where a mapper's plan takes an object whole. The macro sees one file, and the checker all the types.
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { type Choice, type Copy, type Decision, isCopy, type Plan } from '../../../compiler/mapper/model.js';
import { shapeOfType, isLeaf, isOpaque, isPrimitive, recordTypesOf, wholePartOf } from '../values/types.js';
import { Sides } from './sides.js';

export interface WholeCopy {
  path: string;
  type: TS.Type;
}

class CopyFinder {
  readonly found = new Map<string, WholeCopy>();
  private readonly open = new Set<Plan | Choice>();

  constructor(private readonly project: Project) {}

  copy(copy: Copy, sides: Sides, path: string): void {
    switch (copy.kind) {
      case 'same':
      case 'date':
        return;
      case 'clone':
        return this.note(path, this.wholeType(sides));
      case 'object':
        return this.unlessRecursive(copy.plan, () => this.plan(copy.plan, sides, path));
      case 'union':
        return this.unlessRecursive(copy.choice, () => this.decision(copy.choice.decision, sides, path));
      case 'list':
        return this.copy(copy.item, sides.items(), `${path}[]`);
      case 'tuple':
        copy.items.forEach((item, index) => this.copy(item, sides.items(index), `${path}[${index}]`));
        return copy.rest && this.copy(copy.rest, sides.items(), `${path}[]`);
      case 'collection':
        if (copy.keys === undefined) this.note(path, this.typeWithFixedKeys(sides));
        return this.copy(copy.item, sides.items(), `${path}[]`);
      default:
        return copy satisfies never;
    }
  }

  private plan({ base, entries }: Plan, sides: Sides, path: string): void {
    if (base) this.copy(base, sides, path);
    for (const { key, from = key, step } of entries)
      if (isCopy(step)) this.copy(step, sides.field(from, key), path ? `${path}.${key}` : key);
  }

  private decision(decision: Decision<Copy>, sides: Sides, path: string): void {
    if (decision.kind === 'member') {
      this.copy(decision.member, sides, path);
    } else if (decision.kind === 'built-in') {
      this.copy(decision.member, sides.ofKind(decision.name, true), path);
      this.decision(decision.otherwise, sides.ofKind(decision.name, false), path);
    } else {
      for (const { tags, then } of decision.cases)
        this.decision(then, sides.tagged(decision.key, tags), path);
      this.copy(decision.otherwise, sides, path);
    }
  }

  private unlessRecursive(routine: Plan | Choice, visit: () => void): void {
    if (this.open.has(routine)) return;
    this.open.add(routine);
    visit();
    this.open.delete(routine);
  }

  private note(path: string, type: TS.Type | undefined): void {
    if (type) this.found.set(path, { path, type });
  }

  /** Either side may show that it is an object. `any` counts only where neither says more. */
  private wholeType({ source, destination }: Sides): TS.Type | undefined {
    const { project } = this;
    const isVague = (types: TS.Type[]): boolean =>
      !types.length || types.some((type) => isOpaque(project, type));
    // As when a string goes to a field of an ORM's input, which could take an operation too.
    if (!isVague(source) && source.every((type) => this.isLeafOrListOfLeaves(type))) return undefined;
    const known = [destination, source].filter((types) => !isVague(types));
    return (known.length ? known.flat() : destination)
      .map((type) => wholePartOf(project, type))
      .find(Boolean);
  }

  private isLeafOrListOfLeaves(type: TS.Type): boolean {
    const { project } = this;
    const item = project.checker.isArrayType(type) ? type.getNumberIndexType() : type;
    return !!item && isLeaf(project, item);
  }

  /** Such a collection is copied with every key that the value has, whichever its type lists. */
  private typeWithFixedKeys({ source, destination }: Sides): TS.Type | undefined {
    const { project } = this;
    return [...destination, ...source]
      .filter((type) => !isOpaque(project, type) && !isPrimitive(project, type))
      .find((type) => shapeOfType(project, type) === 'object' && !recordTypesOf(project, type));
  }
}

export function wholeCopiesOf(
  project: Project,
  plan: Plan,
  source: TS.Type,
  destination: TS.Type,
): WholeCopy[] {
  const finder = new CopyFinder(project);
  finder.copy({ kind: 'object', plan }, new Sides(project, [source], [destination]), '');
  return [...finder.found.values()];
}
