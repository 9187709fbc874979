// Turns the syntax of a type into a shape, from this file alone.
import type { NodePath } from '@babel/core';
import { classInfoOf } from './classes.js';
import { enumType } from './enums.js';
import { intersectionOf, merge } from './intersections.js';
import { BOOLEAN, joined, literal, NUMBER, STRING, valuesOf } from './literals.js';
import { readMappedType } from './mapped-types.js';
import { shapeOfMembers } from './members.js';
import type { Reading } from './reading.js';
import {
  derived,
  inferred,
  type Lazy,
  lazy,
  NEVER,
  NULL,
  PRIMITIVE,
  refused,
  type Shape,
  tupleOf,
  UNDEFINED,
  unionOf,
  unreadable,
  unseen,
} from './shape.js';
import { child, children, lookUp, typeArgumentsOf, typeParametersOf } from './syntax.js';
import { indexed, keyOf, UTILITIES } from './utilities.js';
import { functionShape, readValue } from './values.js';

/** A generic type can pass itself a new argument at each level, and so never repeat. */
const MAX_USES = 200;

const isEmptyLiteral = (path: NodePath): boolean => path.isTSTypeLiteral() && path.node.members.length === 0;

class Reader implements Reading {
  private readonly known = new Map<NodePath, Lazy>();

  constructor(
    /** Each declaration's readings, which all the readers of one destination share. */
    private readonly uses: Map<NodePath, Reader[]>,
    private readonly given: Lazy[] = [],
    private readonly parameters = new Map<string, Lazy>(),
  ) {}

  type(path: NodePath): Lazy {
    const name = child(path, 'typeName');
    const parameter = name && lookUp(name).parameter;
    return (parameter && this.parameters.get(parameter)) || this.once(path, () => this.read(path));
  }

  value(path: NodePath): Lazy {
    return this.once(path, () => readValue(path, this));
  }

  once(path: NodePath, read: () => Shape): Lazy {
    const shape = this.known.get(path) ?? lazy(read, refused(path, 'defined as itself'));
    this.known.set(path, shape);
    return shape;
  }

  with(parameter: string, shape: Shape): Reader {
    return new Reader(this.uses, [], new Map([...this.parameters, [parameter, () => shape]]));
  }

  enter(declaration: NodePath, given: Lazy[]): Reader | undefined {
    const known = this.uses.get(declaration) ?? [];
    const same = known.find(
      (other) =>
        other.given.length === given.length && other.given.every((shape, index) => shape === given[index]),
    );
    if (same || known.length === MAX_USES) return same;
    const reader = new Reader(this.uses, given);
    for (const [index, { name, fallback }] of typeParametersOf(declaration).entries()) {
      const shape = given[index] ?? (fallback && reader.type(fallback));
      if (shape) reader.parameters.set(name, shape);
    }
    this.uses.set(declaration, [...known, reader]);
    return reader;
  }

  declared(parts: NodePath[], given: Lazy[], use: NodePath): Shape {
    const [main = use] = parts;
    const inner = this.enter(main, given);
    if (!inner) return refused(use, 'a generic type that expands without end');
    return inner.once(child(main, 'id', 'body') ?? main, () => inner.readDeclaration(main, parts))();
  }

  private read(path: NodePath): Shape {
    const all = (...keys: string[]): Shape[] => children(path, ...keys).map((part) => this.type(part)());
    const one = (...keys: string[]): Shape => unionOf(all(...keys), path);
    const { node } = path;
    switch (node.type) {
      case 'TSNullKeyword':
        return NULL;
      case 'TSUndefinedKeyword':
      case 'TSVoidKeyword':
        return UNDEFINED;
      case 'TSNeverKeyword':
        return NEVER;
      case 'TSStringKeyword':
        return STRING;
      case 'TSNumberKeyword':
        return NUMBER;
      case 'TSBooleanKeyword':
        return BOOLEAN;
      case 'TSBigIntKeyword':
      case 'TSSymbolKeyword':
        return PRIMITIVE;
      case 'TSTemplateLiteralType':
        return this.literal(path);
      case 'TSLiteralType':
        return this.literal(child(path, 'literal') ?? path);
      case 'TSParenthesizedType':
      case 'TSOptionalType':
      case 'TSNamedTupleMember':
        return one('typeAnnotation', 'elementType');
      case 'TSRestType':
        return indexed(one('typeAnnotation'), PRIMITIVE, path);
      case 'TSTypeOperator':
        return node.operator === 'keyof' ? keyOf(one('typeAnnotation')) : one('typeAnnotation');
      case 'TSIndexedAccessType':
        return indexed(one('objectType'), one('indexType'), path);
      case 'TSArrayType':
        return { kind: 'list', item: lazy(() => one('elementType')) };
      case 'TSTupleType':
        return this.tuple(path);
      case 'TSUnionType':
        return one('types');
      case 'TSIntersectionType': {
        const parts = children(path, 'types').filter((part) => !isEmptyLiteral(part));
        return intersectionOf(
          parts.map((part) => this.type(part)()),
          path,
        );
      }
      case 'TSTypeLiteral':
        // `{}` admits any value.
        return isEmptyLiteral(path)
          ? unseen(unreadable(path, 'a type that lists no fields'))
          : shapeOfMembers(children(path, 'members'), this);
      case 'TSMappedType':
        return readMappedType(path, this);
      case 'TSConditionalType':
        return refused(path, 'a conditional type');
      case 'TSFunctionType':
        return functionShape(path, this);
      case 'TSTypeQuery':
        return inferred(this.value(child(path, 'exprName') ?? path)());
      case 'TSTypeReference':
        return this.named(path, child(path, 'typeName') ?? path);
      case 'TSImportType':
        return unseen({ code: 'DESTINATION_IMPORTED', path, what: 'an imported type' });
      default:
        return unseen(unreadable(path, `${path}, which lists no fields`));
    }
  }

  private literal(path: NodePath): Shape {
    const types = children(path, 'types', 'expressions');
    if (types.length === 0) {
      const values = valuesOf(readValue(path, this));
      return values ? literal(...values) : PRIMITIVE;
    }
    const parts = children(path, 'quasis').flatMap((quasi, index) => {
      const text = literal((quasi.isTemplateElement() && quasi.node.value.cooked) || '');
      const type = types[index];
      return type ? [text, this.type(type)()] : [text];
    });
    return inferred(joined(parts));
  }

  private tuple(path: NodePath): Shape {
    const elements = children(path, 'elementTypes');
    const items = elements.map((element) => this.type(element));
    const restAt = elements.findIndex((element) => element.isTSRestType());
    if (restAt < 0) return tupleOf(items, undefined, path);
    // From the rest on, an item has no one place.
    return tupleOf(items.slice(0, restAt), tupleOf(items.slice(restAt), undefined, path).item, path);
  }

  /** `use` is a type reference, an `extends` clause or a subclass, and holds the type arguments. */
  private named(use: NodePath, name: NodePath): Shape {
    const { declarations, parameter } = lookUp(name);
    if (parameter) return unseen(unreadable(name, `the type parameter ${parameter}`));
    const given = typeArgumentsOf(use).map((argument) => this.type(argument));
    const [first, second = first] = given;
    const global = declarations.length === 0 ? String(name) : '';
    const made = first && second && UTILITIES.get(global)?.(use, first, second);
    if (made) return made;

    const owner = child(name, 'left');
    const enums = (owner && global ? lookUp(owner).declarations : declarations).filter((declaration) =>
      declaration.isTSEnumDeclaration(),
    );
    if (enums.length > 0) return enumType(enums, global ? String(child(name, 'right')) : undefined);

    const parts = declarations.filter(
      (part) => part.isClass() || part.isTSInterfaceDeclaration() || part.isTSTypeAliasDeclaration(),
    );
    if (parts.length > 0) return this.declared(parts, given, name);
    const what = `${name}, which is not declared in this file`;
    return {
      ...unseen({ code: 'DESTINATION_IMPORTED', path: name, what }),
      typeArguments: given,
      awaited: global === 'Promise' ? first : undefined,
    };
  }

  private readDeclaration(main: NodePath, parts: NodePath[]): Shape {
    const aliased = child(main, 'typeAnnotation');
    const id = child(main, 'id');
    const name = id && String(id);
    if (aliased) {
      const shape = this.type(aliased)();
      return (shape.kind === 'object' || shape.kind === 'union') && !shape.name ? { ...shape, name } : shape;
    }

    const bases = parts.flatMap((part) => [
      ...children(part, 'superClass').map((base) => this.named(part, base)),
      ...children(part, 'extends').map((clause) => this.named(clause, child(clause, 'expression') ?? clause)),
    ]);
    const members = parts.flatMap((part) => children(child(part, 'body'), 'body'));
    const shapes =
      members.length > 0 || bases.length === 0 ? [...bases, shapeOfMembers(members, this)] : bases;
    const [only, second] = shapes;
    if (only && !second && only.kind !== 'object') return only;
    const shape = merge(shapes, main, (base, own) => ({
      ...own,
      hasDefault: base.hasDefault || own.hasDefault,
    }));
    const classPath = parts.find((part) => part.isClass());
    // Filling a plain object by its index signature would lose the class.
    if (shape.kind !== 'object')
      return classPath && shape.kind === 'unseen' ? { ...shape, rest: undefined } : shape;

    const [base] = bases.flatMap((other) => (other.kind === 'object' && other.class) || []);
    const info = classPath && classInfoOf(classPath, shape.fields, base);
    return derived({ kind: 'object', fields: shape.fields, name, class: info }, shape);
  }
}

export function readType(type: NodePath): Shape {
  return new Reader(new Map()).type(type)();
}
