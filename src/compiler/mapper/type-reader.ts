// Turns the syntax of a type into a shape, from this file alone.
import type { NodePath } from '@babel/core';
import { staticKey } from '../syntax.js';
import { classInfoOf, shapeOfMembers } from './members.js';
import {
  intersectionOf,
  type Lazy,
  lazy,
  merge,
  PRIMITIVE,
  refused,
  type Shape,
  unionOf,
  unreadable,
  unseen,
} from './shape.js';
import { child, children, lookUp, typeArgumentsOf, typeParametersOf } from './type-syntax.js';
import { indexed, keyOf, UTILITIES } from './utilities.js';

/** One use of a declaration: the type arguments that it was given, and what has been read under them. */
interface Instance {
  given: Lazy[];
  parameters: Map<string, Lazy>;
  read: Map<NodePath, Lazy>;
}

/** A generic type can pass itself a new argument at each level, and so never repeat. */
const MAX_INSTANCES = 200;

const newInstance = (given: Lazy[]): Instance => ({ given, parameters: new Map(), read: new Map() });

const isEmptyLiteral = (path: NodePath): boolean => path.isTSTypeLiteral() && path.node.members.length === 0;

export class TypeReader {
  private readonly instances = new Map<NodePath, Instance[]>();

  shapeOf(type: NodePath): Shape {
    return this.defer(type, newInstance([]))();
  }

  /** The same syntax under the same arguments is the same shape, which is how recursion is noticed. */
  private defer(path: NodePath, instance: Instance, read = () => this.read(path, instance)): Lazy {
    const name = child(path, 'typeName');
    const parameter = name && lookUp(name).parameter;
    const shape =
      (parameter ? instance.parameters.get(parameter) : instance.read.get(path)) ??
      lazy(read, refused(path, 'defined as itself'));
    instance.read.set(path, shape);
    return shape;
  }

  private read(path: NodePath, instance: Instance): Shape {
    const all = (...keys: string[]): Shape[] =>
      children(path, ...keys).map((part) => this.defer(part, instance)());
    const one = (...keys: string[]): Shape => unionOf(all(...keys), path);
    const { node } = path;
    switch (node.type) {
      case 'TSNullKeyword':
      case 'TSUndefinedKeyword':
      case 'TSVoidKeyword':
        return { kind: 'nullish' };
      case 'TSNeverKeyword':
        return { kind: 'primitive', keys: [] };
      case 'TSStringKeyword':
      case 'TSNumberKeyword':
      case 'TSBooleanKeyword':
      case 'TSBigIntKeyword':
      case 'TSSymbolKeyword':
      case 'TSTemplateLiteralType':
        return PRIMITIVE;
      case 'TSLiteralType': {
        const key = staticKey(node.literal, true);
        return key === undefined ? PRIMITIVE : { kind: 'primitive', keys: [key] };
      }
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
      case 'TSTupleType':
        return { kind: 'list', item: lazy(() => one('elementType', 'elementTypes'), PRIMITIVE) };
      case 'TSUnionType':
        return one('types');
      case 'TSIntersectionType': {
        const parts = children(path, 'types').filter((part) => !isEmptyLiteral(part));
        return intersectionOf(
          parts.map((part) => this.defer(part, instance)()),
          path,
        );
      }
      case 'TSTypeLiteral':
        // `{}` admits any value.
        return isEmptyLiteral(path)
          ? unseen(unreadable(path, 'a type that lists no fields'))
          : this.members(children(path, 'members'), instance);
      case 'TSMappedType':
        return this.mapped(path, instance);
      case 'TSConditionalType':
        return refused(path, 'a conditional type');
      case 'TSTypeReference':
        return this.named(path, child(path, 'typeName') ?? path, instance);
      case 'TSImportType':
        return unseen({ code: 'DESTINATION_IMPORTED', path, what: 'an imported type' });
      default:
        return unseen(unreadable(path, `${path}, which lists no fields`));
    }
  }

  /** Only `{ [Key in string]: Item }` is read, since it says no more than an index signature. */
  private mapped(path: NodePath, instance: Instance): Shape {
    const keys = child(child(path, 'typeParameter') ?? path, 'constraint');
    const item = child(path, 'typeAnnotation');
    const isOpen = keys && !keys.isTSTypeOperator() && this.defer(keys, instance)() === PRIMITIVE;
    return isOpen && item
      ? { kind: 'collection', item: this.defer(item, instance) }
      : refused(path, 'a mapped type');
  }

  private members(members: NodePath[], instance: Instance): Shape {
    return shapeOfMembers(members, (type, member) =>
      type
        ? this.defer(type, instance)
        : lazy(() => unseen(unreadable(member, 'an inferred type')), PRIMITIVE),
    );
  }

  /** `use` is a type reference, an `extends` clause or a subclass, and holds the type arguments. */
  private named(use: NodePath, name: NodePath, instance: Instance): Shape {
    const { declarations, parameter } = lookUp(name);
    if (parameter) return unseen(unreadable(name, `the type parameter ${parameter}`));
    const given = typeArgumentsOf(use).map((argument) => this.defer(argument, instance));
    const [first, second = first] = given;
    const utility = declarations.length === 0 && UTILITIES.get(String(name));
    if (utility && first && second) return utility(use, first, second);
    if (declarations.some((declaration) => declaration.isTSEnumDeclaration())) return PRIMITIVE;

    const parts = declarations.filter(
      (part) => part.isClass() || part.isTSInterfaceDeclaration() || part.isTSTypeAliasDeclaration(),
    );
    const [main] = parts;
    if (!main) {
      const what = `${name}, which is not declared in this file`;
      return {
        kind: 'unseen',
        problem: { code: 'DESTINATION_IMPORTED', path: name, what },
        fields: new Map(),
        typeArguments: given,
      };
    }
    const inner = this.instantiate(main, given);
    if (!inner) return refused(name, 'a generic type that expands without end');
    return this.defer(main, inner, () => this.declared(main, parts, inner))();
  }

  private instantiate(declaration: NodePath, given: Lazy[]): Instance | undefined {
    const known = this.instances.get(declaration) ?? [];
    const same = known.find(
      (other) =>
        other.given.length === given.length && other.given.every((shape, index) => shape === given[index]),
    );
    if (same || known.length === MAX_INSTANCES) return same;
    const instance = newInstance(given);
    for (const [index, { name, fallback }] of typeParametersOf(declaration).entries()) {
      const shape = given[index] ?? (fallback && this.defer(fallback, instance));
      if (shape) instance.parameters.set(name, shape);
    }
    this.instances.set(declaration, [...known, instance]);
    return instance;
  }

  /** An alias, or the interfaces and the class that share one name. */
  private declared(main: NodePath, parts: NodePath[], instance: Instance): Shape {
    const aliased = child(main, 'typeAnnotation');
    const name = String(child(main, 'id'));
    if (aliased) {
      const shape = this.defer(aliased, instance)();
      return shape.kind === 'object' && !shape.name ? { ...shape, name } : shape;
    }

    const bases = parts.flatMap((part) => [
      ...children(part, 'superClass').map((base) => this.named(part, base, instance)),
      ...children(part, 'extends').map((clause) =>
        this.named(clause, child(clause, 'expression') ?? clause, instance),
      ),
    ]);
    const members = parts.flatMap((part) => children(child(part, 'body'), 'body'));
    const shapes =
      members.length > 0 || bases.length === 0 ? [...bases, this.members(members, instance)] : bases;
    const [only, second] = shapes;
    const shape = only && !second && only.kind !== 'object' ? only : merge(shapes, main, (_base, own) => own);

    const classPath = parts.find((part) => part.isClass());
    if (shape.kind !== 'object') return shape;
    const [base] = bases.flatMap((other) => (other.kind === 'object' && other.class) || []);
    return { ...shape, name, class: classPath && classInfoOf(classPath, base) };
  }
}
