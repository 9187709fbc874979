// A value's types on both sides of a mapper, and those of its parts.
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { builtInOwner, propertyType } from '../../typescript/types.js';
import type { Tag } from '../../../compiler/mapper/model.js';
import {
  alternativesOf,
  shapeOfType,
  isOpaque,
  isPrimitive,
  itemTypesOf,
  recordTypesOf,
} from '../values/types.js';

const BUILT_IN_NAMES = { list: 'Array', map: 'Map', set: 'Set', object: undefined, text: undefined };

export class Sides {
  readonly source: TS.Type[];
  readonly destination: TS.Type[];

  constructor(
    private readonly project: Project,
    source: TS.Type[],
    destination: TS.Type[],
  ) {
    this.source = source.flatMap((type) => alternativesOf(project, type));
    this.destination = destination.flatMap((type) => alternativesOf(project, type));
  }

  field(from: string, key: string): Sides {
    const named = (name: string) => (type: TS.Type) => [propertyType(this.project, type, name) ?? []].flat();
    return this.map(named(from), named(key));
  }

  /** The items of a list or the values of a collection. A tuple's differ by their index. */
  items(index?: number): Sides {
    const { project } = this;
    return this.map((type) => {
      const element = index === undefined ? undefined : propertyType(project, type, `${index}`);
      const items = element ? [element] : (itemTypesOf(project, type) ?? recordTypesOf(project, type));
      if (!items) return type.getProperties().map((property) => project.checker.getTypeOfSymbol(property));
      return shapeOfType(project, type) === 'map'
        ? items.map((pair) => propertyType(project, pair, '1') ?? pair)
        : items;
    });
  }

  /** The members of a union that are of a built-in kind, or else those that are not. */
  ofKind(name: string, isWanted: boolean): Sides {
    const { project } = this;
    return this.map((type) => {
      const kind = BUILT_IN_NAMES[shapeOfType(project, type)] ?? builtInOwner(project, type, 'getTime');
      return (kind === name) === isWanted ? [type] : [];
    });
  }

  /** The members of a union that may have one of these tags. */
  tagged(key: string, tags: Tag[]): Sides {
    const { project } = this;
    const mayBeTag = (type: TS.Type): boolean => {
      const text = type.isLiteral() ? type.value : project.checker.typeToString(type);
      const isKnown = type.isLiteral() || /^(true|false|null|undefined)$/.test(`${text}`);
      return !isKnown || tags.some((tag) => `${tag}` === `${text}`);
    };
    return this.map((type) => {
      const tag = propertyType(project, type, key);
      return !tag || alternativesOf(project, tag).some(mayBeTag) ? [type] : [];
    });
  }

  /** A primitive has no parts, and a part of `any` is `any`. */
  private map(ofSource: (type: TS.Type) => TS.Type[], ofDestination = ofSource): Sides {
    const { project } = this;
    const each = (types: TS.Type[], partsOf: typeof ofSource): TS.Type[] =>
      types.flatMap((type) =>
        isOpaque(project, type) ? type : isPrimitive(project, type) ? [] : partsOf(type),
      );
    return new Sides(project, each(this.source, ofSource), each(this.destination, ofDestination));
  }
}
