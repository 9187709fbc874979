// Finds declarations, and reads the parts of TypeScript's syntax that Babel 7 and 8 name differently.
import type { NodePath } from '@babel/core';

/** The children under the first of these keys that the node has. */
export function children(path: NodePath | undefined, ...keys: string[]): NodePath[] {
  const key = keys.find((candidate) => path && Reflect.get(path.node, candidate));
  return path && key ? [path.get(key)].flat() : [];
}

export function child(path: NodePath | undefined, ...keys: string[]): NodePath | undefined {
  return children(path, ...keys)[0];
}

export function flag(path: NodePath, name: string): unknown {
  return Reflect.get(path.node, name);
}

export function typeArgumentsOf(path: NodePath): NodePath[] {
  const list = path.isClass()
    ? child(path, 'superTypeArguments', 'superTypeParameters')
    : child(path, 'typeArguments', 'typeParameters');
  return list?.isTSTypeParameterInstantiation() ? children(list, 'params') : [];
}

export function typeParametersOf(path: NodePath): { name: string; fallback: NodePath | undefined }[] {
  return children(child(path, 'typeParameters'), 'params').flatMap((parameter) => {
    if (!parameter.isTSTypeParameter()) return [];
    const name: string | { name: string } = parameter.node.name;
    return [{ name: nameText(name), fallback: child(parameter, 'default') }];
  });
}

function nameText(name: string | { name: string }): string {
  return typeof name === 'string' ? name : name.name;
}

/** The `Key in Keys` of a mapped type. */
export function mappedKeyOf(path: NodePath): { name: string; constraint: NodePath | undefined } {
  const parameter = child(path, 'key', 'typeParameter');
  const name = parameter?.isTSTypeParameter() ? nameText(parameter.node.name) : String(parameter);
  return { name, constraint: child(path, 'constraint') ?? child(parameter, 'constraint') };
}

export function isConstAssertion(path: NodePath): boolean {
  const isAssertion = path.isTSAsExpression() || path.isTSTypeAssertion();
  return isAssertion && !!child(child(path, 'typeAnnotation'), 'typeName')?.isIdentifier({ name: 'const' });
}

/** The type after a colon. */
export function annotationOf(path: NodePath | undefined, key = 'typeAnnotation'): NodePath | undefined {
  return child(child(path, key), 'typeAnnotation');
}

/** What each block declares, by name. An interface or an enum may be declared in parts. */
type Index = Map<string, NodePath[]>;

const indexes = new WeakMap<object, Index>();

/** Types and values have names of their own, and some declarations make one of each. */
const TYPE = /^(TS(Interface|TypeAlias|Enum|Module|ImportEquals)|Class)Declaration$|^Import.*Specifier$/;
const VALUE =
  /^(TS(Enum|Module|ImportEquals)|Class|Function)Declaration$|^Import.*Specifier$|^VariableDeclarator$|^TSDeclareFunction$/;

function indexOf(block: NodePath): Index {
  const known = indexes.get(block.node);
  if (known) return known;
  const index: Index = new Map();
  for (const outer of children(block, 'body', 'consequent')) {
    const statement = child(outer, 'declaration') ?? outer;
    for (const declaration of [statement, ...children(statement, 'specifiers', 'declarations')]) {
      const id = child(declaration, 'id', 'local');
      if (id?.isIdentifier()) index.set(id.node.name, [...(index.get(id.node.name) ?? []), declaration]);
    }
  }
  indexes.set(block.node, index);
  return index;
}

function declaredIn(block: NodePath, name: string, kind: RegExp): NodePath[] {
  const holdsStatements = block.isBlock() || block.isStaticBlock() || block.isSwitchCase();
  return holdsStatements ? (indexOf(block).get(name) ?? []).filter(({ type }) => kind.test(type)) : [];
}

/** What `Namespace.name` refers to. */
function lookUpInNamespace(name: NodePath, kind: RegExp): NodePath[] {
  const [left, right] = [child(name, 'left', 'object'), child(name, 'right', 'property')];
  if (!left || !right?.isIdentifier() || flag(name, 'computed')) return [];
  return lookUp(left)
    .declarations.flatMap((outer) => (outer.isTSModuleDeclaration() ? children(outer, 'body') : []))
    .flatMap((body) => declaredIn(body, right.node.name, kind));
}

/** What a type's name refers to. For a type parameter, that is the declaration which introduces it. */
export function lookUp(name: NodePath): { declarations: NodePath[]; parameter?: string } {
  if (!name.isIdentifier()) return { declarations: lookUpInNamespace(name, TYPE) };
  const text = name.node.name;
  for (const outer of name.getAncestry()) {
    const parameters = outer.isTSMappedType() ? [mappedKeyOf(outer)] : typeParametersOf(outer);
    if (parameters.some((parameter) => parameter.name === text))
      return { declarations: [outer], parameter: text };
    const declarations = declaredIn(outer, text, TYPE);
    if (declarations.length > 0) return { declarations };
  }
  return { declarations: [] };
}

/** What a value's name refers to. Babel's scopes know parameters and patterns, but not enums or `declare`. */
export function lookUpValue(name: NodePath): NodePath[] {
  if (!name.isIdentifier()) return lookUpInNamespace(name, VALUE);
  const binding = name.scope.getBinding(name.node.name);
  for (const outer of name.getAncestry()) {
    const declarations = declaredIn(outer, name.node.name, VALUE);
    if (declarations.length > 0) return declarations;
    if (binding?.scope.block === outer.node) return [binding.path];
  }
  return [];
}

/** A class, and the interfaces that add to it. */
export function partsOfClass(path: NodePath): NodePath[] {
  const id = path.isClassDeclaration() && child(path, 'id');
  return id ? lookUp(id).declarations.filter((part) => !part.isTSModuleDeclaration()) : [path];
}
