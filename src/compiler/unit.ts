import type { NodePath, types as T } from '@babel/core';
import type { Changes } from './changes.js';
import { Diagnostics } from './diagnostics.js';
import { findImports, type Import, type Reference, referencesOf } from './imports.js';
import { Names, variableNames } from './names.js';

/** The builders of whichever Babel is running. Babel 7 and 8 differ in the nodes that they accept. */
export type Types = typeof T;

/** What a host may ask of the compiler. None of it changes what an expansion does. */
export interface CompileOptions {
  /** Keeps each expansion's functions inside it, so that one expression stands for each call. */
  inPlace?: boolean;
  /** Names that code which the compiler does not see may use, such as a component's template. */
  usedElsewhere?: ReadonlySet<string>;
}

/** What the passes over one file share. */
export interface Unit {
  t: Types;
  program: NodePath<T.Program>;
  options: CompileOptions;
  imports: Import[];
  /** Each use of one of our names, by its node. */
  references: Map<T.Node, Reference>;
  /** The names that the user's code mentions outside its imports. */
  mentioned: Set<string>;
  names: Names;
  diagnostics: Diagnostics;
  /** Functions waiting to go in front of a statement, or at the start of an arrow's expression body. */
  hoisted: Map<NodePath, T.Statement[]>;
  changes: Changes;
}

export function createUnit(program: NodePath<T.Program>, t: Types, options: CompileOptions = {}): Unit {
  const imports = findImports(program);
  const code = program.node.body.filter((statement) => statement.type !== 'ImportDeclaration');
  const mentioned = variableNames(code, t);
  for (const name of options.usedElsewhere ?? []) mentioned.add(name);
  return {
    t,
    program,
    options,
    imports,
    references: new Map(imports.flatMap(referencesOf).map((reference) => [reference.path.node, reference])),
    mentioned,
    names: new Names([...mentioned, ...Object.keys(program.scope.bindings)], t),
    diagnostics: new Diagnostics(),
    hoisted: new Map(),
    changes: { calls: [], imports: [] },
  };
}
