// Recognises calls of this package's functions, and the classes that `impl_dto` makes, and finds where each was made.
import type TS from 'typescript';
import type { Project } from './project.js';
import { destructuredProperty, referentOf, returnedBy, unwrap, valueOf } from './syntax.js';

export function isDtoClass(type: TS.Type): boolean {
  return (
    type.getConstructSignatures().length > 0 && ['Vec', 'compiled'].every((name) => type.getProperty(name))
  );
}

/** Whether this calls one of our functions, under whatever name that was imported. */
export function isCallOf(
  project: Project,
  name: 'impl_dto' | 'impl_mapper' | 'json' | 'via',
  node: TS.Node | undefined,
): node is TS.CallExpression {
  return !!node && project.ts.isCallExpression(node) && referentOf(project, node.expression)?.name === name;
}

/** One step from a declaration or an expression towards where its value was made, if there is only one way. */
function sourceOf(project: Project, node: TS.Node): TS.Node | undefined {
  const { ts, checker } = project;
  if (ts.isCallExpression(node)) {
    const factory = checker.getResolvedSignature(node)?.declaration;
    const [returned, ...others] = factory && ts.isFunctionLike(factory) ? returnedBy(project, factory) : [];
    return returned && !others.length ? unwrap(project, returned) : undefined;
  }
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))
    return referentOf(project, node)?.valueDeclaration;
  if (!ts.isBindingElement(node)) return valueOf(project, node);
  if (ts.isObjectBindingPattern(node.parent)) return destructuredProperty(project, node)?.valueDeclaration;
  const list = valueOf(project, node.parent.parent);
  const isPlainList = list && ts.isArrayLiteralExpression(list) && !list.elements.some(ts.isSpreadElement);
  return isPlainList ? list.elements[node.parent.elements.indexOf(node)] : undefined;
}

/** A declaration or an expression, and then each that it has its value from. */
export function* trailOf(project: Project, start: TS.Node): Generator<TS.Node> {
  const trail = new Set([start]);
  for (const node of trail) {
    yield node;
    trail.add(sourceOf(project, node) ?? node);
  }
}
