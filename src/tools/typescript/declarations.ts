// Recognises calls of this package's functions, and the classes that `impl_dto` makes.
import type TS from 'typescript';
import type { Project } from './project.js';
import { referentOf } from './syntax.js';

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
