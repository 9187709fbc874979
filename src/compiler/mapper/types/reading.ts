// What the readers of types, of members and of values ask of one another.
import type { NodePath } from '@babel/core';
import type { Lazy, Shape } from './shape.js';

/** A place to read from: one use of a declaration, with the type arguments that it was given. */
export interface Reading {
  /** The shape of a type's syntax. */
  type(path: NodePath): Lazy;
  /** The shape of an expression's value. */
  value(path: NodePath): Lazy;
  /** The same syntax in the same reading is the same shape, which is how recursion is noticed. */
  once(path: NodePath, read: () => Shape): Lazy;
  /** The reading of a generic declaration. It is `undefined` if each use leads to a new one. */
  enter(declaration: NodePath, given: Lazy[]): Reading | undefined;
  /** This reading, with one more type parameter. */
  with(parameter: string, shape: Shape): Reading;
  /** The type that an alias declares, or the interfaces and the class that share one name. */
  declared(parts: NodePath[], given: Lazy[], use: NodePath): Shape;
}
