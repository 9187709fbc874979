// The variables of the functions being followed.
import type { NodePath, types as T } from '@babel/core';
import { tiesOf } from '../captures.js';
import type { Binding } from '../syntax.js';
import type { Unit } from '../unit.js';
import { escape } from './escape.js';
import type { Scope } from './operands.js';
import { outerValue } from './outside.js';
import type { Cell, Site } from './site.js';
import { cellAt, type Thing, UNKNOWN, type Value } from './things.js';
import type { Field } from './usage.js';

/** The declaration being analysed. */
export interface Subject {
  unit: Unit;
  /** The call of the macro. */
  call: NodePath;
  /** Owns the things that are the same wherever they are named. */
  site: Site;
}

/** One call of a function. */
export interface Frame extends Scope {
  /** The frame in which the function was made, if the declaration made it. */
  outer: Frame | undefined;
  /** Owns the variables. */
  home: Site;
  /** Where its code is. Inside a field that may be skipped, that is a site of the field's. */
  site: Site;
  result: Cell<Thing>;
  /** The properties whose values are computed only if they are selected. */
  skippable: Map<T.Node, Field> | undefined;
}

/** A variable's cell, unless it is outside all that the analysis follows. */
function cellOf(binding: Binding | undefined, frame: Frame): Cell<Thing> | undefined {
  const owner = binding?.scope.getFunctionParent()?.block;
  for (let around: Frame | undefined = frame; around; around = around.outer) {
    if (around.fn === owner) return cellAt(around.home.at(binding));
  }
  return undefined;
}

export function readVariable(path: NodePath<T.Identifier>, frame: Frame): Value {
  const binding = path.scope.getBinding(path.node.name);
  return cellOf(binding, frame)?.read() ?? outerValue(path, binding, frame.subject);
}

/** `this`. Any receiver but a table has escaped, and is unknown. */
export function readReceiver(frame: Frame | undefined): Value {
  if (!frame) return UNKNOWN;
  return frame.fn.type === 'ArrowFunctionExpression'
    ? readReceiver(frame.outer)
    : cellAt(frame.home.at('this')).read();
}

/** A value that is put in a variable outside may be read by any code. */
export function setVariable(binding: Binding | undefined, value: Value, frame: Frame): void {
  const cell = cellOf(binding, frame);
  if (cell) cell.add(value);
  else escape(value, frame.site);
}

/** For syntax that is not followed, such as a class or JSX: it may do anything with the variables that it names. */
export function surrender(code: NodePath, frame: Frame): Value {
  for (const { scope, node } of tiesOf(code).uses) {
    const cell = cellOf(scope.getBinding(node.name), frame);
    cell?.add(UNKNOWN);
    escape(cell?.read() ?? [], frame.site);
  }
  return UNKNOWN;
}
