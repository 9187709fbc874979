// Finds type declarations, and reads the parts of TypeScript's syntax that Babel 7 and 8 name differently.
import type { NodePath } from '@babel/core';

/** The children under the first of these keys that the node has. */
export function children(path: NodePath | undefined, ...keys: string[]): NodePath[] {
  const key = keys.find((candidate) => path && Reflect.get(path.node, candidate));
  return path && key ? [path.get(key)].flat() : [];
}

export function child(path: NodePath | undefined, ...keys: string[]): NodePath | undefined {
  return children(path, ...keys)[0];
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

/** The type after a colon. */
export function annotationOf(path: NodePath | undefined, key = 'typeAnnotation'): NodePath | undefined {
  return child(child(path, key), 'typeAnnotation');
}

/** What each block declares, by name. An interface may be declared in parts. */
type Index = Map<string, NodePath[]>;

const indexes = new WeakMap<object, Index>();

const DECLARES_TYPE =
  /^(TS(Interface|TypeAlias|Enum|Module|ImportEquals)|Class)Declaration$|^Import.*Specifier$/;

function indexOf(block: NodePath): Index {
  const known = indexes.get(block.node);
  if (known) return known;
  const index: Index = new Map();
  for (const statement of children(block, 'body', 'consequent')) {
    const inner = statement.isImportDeclaration()
      ? children(statement, 'specifiers')
      : children(statement, 'declaration');
    for (const declaration of [statement, ...inner].filter(({ type }) => DECLARES_TYPE.test(type))) {
      const id = child(declaration, 'id', 'local');
      if (id?.isIdentifier()) index.set(id.node.name, [...(index.get(id.node.name) ?? []), declaration]);
    }
  }
  indexes.set(block.node, index);
  return index;
}

/** What a type's name refers to. For a type parameter, that is the declaration which introduces it. */
export function lookUp(name: NodePath): { declarations: NodePath[]; parameter?: string } {
  const [left, right] = [child(name, 'left', 'object'), child(name, 'right', 'property')];
  if (left && right?.isIdentifier()) {
    const bodies = lookUp(left).declarations.flatMap((outer) =>
      outer.isTSModuleDeclaration() ? children(outer, 'body') : [],
    );
    return { declarations: bodies.flatMap((body) => indexOf(body).get(right.node.name) ?? []) };
  }
  if (!name.isIdentifier()) return { declarations: [] };
  const text = name.node.name;
  for (const outer of name.getAncestry()) {
    if (typeParametersOf(outer).some((parameter) => parameter.name === text))
      return { declarations: [outer], parameter: text };
    const holdsStatements = outer.isBlock() || outer.isStaticBlock() || outer.isSwitchCase();
    const declarations = holdsStatements && indexOf(outer).get(text);
    if (declarations) return { declarations };
  }
  return { declarations: [] };
}
