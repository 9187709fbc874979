// What the compiler did to a tree, for hosts that do the same to the file's text or to another compiler's tree.
import type { NodePath, types as T } from '@babel/core';

export interface Hoisted {
  functions: T.Statement[];
  /** The statement that they go in front of, or the body of an arrow function. */
  anchor: T.Node;
  parent: T.Node;
}

export interface ReplacedCall {
  /** Only its place is still true: what was under it has been moved and changed. */
  original: T.Node;
  /** What the call was to its parent, such as `init` or `callee`. */
  key: NodePath['key'];
  expansion: T.Expression;
  hoisted: Hoisted | undefined;
}

export interface RewrittenImport {
  /** An `import` statement or a `require` declarator. */
  original: T.Node;
  parent: T.Node;
  /** Whether it stays, beside what is added. */
  isKept: boolean;
  added: T.Node[];
  /** The local name of each helper that it now takes from the runtime. */
  helpers: ReadonlyMap<string, string>;
}

/** Nothing else in the file has changed. */
export interface Changes {
  /** Each comes after the calls inside it, whose expansions are part of its own. */
  calls: ReplacedCall[];
  imports: RewrittenImport[];
}
