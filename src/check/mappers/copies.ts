// Finds where a mapper's plan takes an object whole. The macro sees one file, and the checker all the types.
import type TS from 'typescript';
import type { Project } from '../../checker/project.js';
import { propertyType } from '../../checker/types.js';
import { type Choice, type Copy, type Entry, outcomesOf, type Plan } from '../../compiler/mapper/model.js';
import {
  alternativesOf,
  formOfType,
  isOpaque,
  isPrimitive,
  itemTypesOf,
  recordTypesOf,
  wholePartOf,
} from '../values/types.js';

export interface WholeCopy {
  path: string;
  type: TS.Type;
}

/** A value's types on both sides of a mapper. */
interface Sides {
  source: TS.Type[];
  destination: TS.Type[];
}

export const isCopy = (step: Entry['step']): step is Copy =>
  step.kind !== 'lambda' && step.kind !== 'constant' && step.kind !== 'expression';

class CopyFinder {
  readonly found = new Map<string, WholeCopy>();
  private readonly open = new Set<Plan | Choice>();

  constructor(private readonly project: Project) {}

  plan(plan: Plan, sides: Sides, path: string): void {
    if (this.open.has(plan)) return;
    this.open.add(plan);
    if (plan.base) this.copy(plan.base, sides, path);
    for (const { key, from = key, step } of plan.entries) {
      const inner = {
        source: this.fields(sides.source, from),
        destination: this.fields(sides.destination, key),
      };
      if (isCopy(step)) this.copy(step, inner, path ? `${path}.${key}` : key);
    }
    this.open.delete(plan);
  }

  private choice(choice: Choice, sides: Sides, path: string): void {
    if (this.open.has(choice)) return;
    this.open.add(choice);
    for (const member of outcomesOf(choice.decision)) this.copy(member, sides, path);
    this.open.delete(choice);
  }

  private copy(copy: Copy, sides: Sides, path: string): void {
    switch (copy.kind) {
      case 'same':
      case 'date':
        return;
      case 'clone':
        return this.whole(sides, path);
      case 'object':
        return this.plan(copy.plan, sides, path);
      case 'list':
        return this.copy(copy.item, this.items(sides), `${path}[]`);
      case 'collection':
        this.fixedKeys(sides, path);
        return this.copy(copy.item, this.items(sides), `${path}[]`);
      case 'tuple':
        for (const item of copy.rest ? [...copy.items, copy.rest] : copy.items)
          this.copy(item, this.items(sides), `${path}[]`);
        return;
      case 'union':
        return this.choice(copy.choice, sides, path);
      default:
        return copy satisfies never;
    }
  }

  /** The source's type is what the value came with. The destination's serves where that says nothing. */
  private whole({ source, destination }: Sides, path: string): void {
    const isKnown = source.length > 0 && !source.some((type) => isOpaque(this.project, type));
    const [type] = (isKnown ? source : destination).flatMap((each) => wholePartOf(this.project, each) ?? []);
    if (type) this.found.set(path, { path, type });
  }

  /** A collection is copied with every key that it has, whichever its type lists. */
  private fixedKeys({ source, destination }: Sides, path: string): void {
    const { project } = this;
    const type = [...destination, ...source].find(
      (each) =>
        !isOpaque(project, each) && formOfType(project, each) === 'object' && !recordTypesOf(project, each),
    );
    if (type) this.found.set(path, { path, type });
  }

  private objects(types: TS.Type[]): TS.Type[] {
    return types
      .flatMap((type) => alternativesOf(this.project, type))
      .filter((type) => !isPrimitive(this.project, type));
  }

  private fields(types: TS.Type[], key: string): TS.Type[] {
    return this.objects(types.flatMap((type) => propertyType(this.project, type, key) ?? []));
  }

  private items({ source, destination }: Sides): Sides {
    const { project } = this;
    const itemsOf = (type: TS.Type): TS.Type[] => {
      const items = itemTypesOf(project, type) ?? recordTypesOf(project, type);
      if (!items) return type.getProperties().map((property) => project.checker.getTypeOfSymbol(property));
      return formOfType(project, type) === 'map' ? this.fields(items, '1') : items;
    };
    return {
      source: this.objects(source.flatMap(itemsOf)),
      destination: this.objects(destination.flatMap(itemsOf)),
    };
  }
}

export function wholeCopiesOf(
  project: Project,
  root: Plan,
  source: TS.Type,
  destination: TS.Type,
): WholeCopy[] {
  const finder = new CopyFinder(project);
  finder.plan(root, { source: alternativesOf(project, source), destination: [destination] }, '');
  return [...finder.found.values()];
}
