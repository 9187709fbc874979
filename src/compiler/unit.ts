import type { NodePath, types as T } from '@babel/core';
import { Diagnostics } from './diagnostics.js';
import { findImports, type Import, type Reference, referencesOf } from './imports.js';
import { Names, variableNames } from './names.js';

/** The builders of whichever Babel is running. Babel 7 and 8 differ in the nodes that they accept. */
export type Types = typeof T;

/** What the passes over one file share. */
export interface Unit {
  t: Types;
  program: NodePath<T.Program>;
  imports: Import[];
  /** Each use of one of our names, by its node. */
  references: Map<T.Node, Reference>;
  /** The names that the user's code mentions outside its imports. */
  mentioned: Set<string>;
  names: Names;
  diagnostics: Diagnostics;
  /** Functions waiting to go in front of a statement, or at the start of an arrow's expression body. */
  hoisted: Map<NodePath, T.Statement[]>;
}

export function createUnit(program: NodePath<T.Program>, t: Types): Unit {
  const imports = findImports(program);
  const code = program.node.body.filter((statement) => statement.type !== 'ImportDeclaration');
  const mentioned = variableNames(code, t);
  return {
    t,
    program,
    imports,
    references: new Map(imports.flatMap(referencesOf).map((reference) => [reference.path.node, reference])),
    mentioned,
    names: new Names([...mentioned, ...Object.keys(program.scope.bindings)], t),
    diagnostics: new Diagnostics(),
    hoisted: new Map(),
  };
}
