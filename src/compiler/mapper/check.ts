// Reports the rules that do not fit a destination, and the types in it that cannot be narrowed.
import type { NodePath } from '@babel/core';
import type { Diagnostics } from '../diagnostics.js';
import { isCopied, mayBeBrand } from './fields.js';
import { outcomesOf } from './model.js';
import { mustNarrow, obstaclesOf } from './narrowing.js';
import type { Rules } from './rules.js';
import {
  isForbidden,
  isScalar,
  type ObjectShape,
  type Problem,
  type Shape,
  type UnionShape,
  unreadable,
} from './types/shape.js';
import { decide, haveSameMembers } from './unions.js';

export class Checker {
  private readonly met = new Set<Shape>();
  /** The members of each union that has been met, since one may be made afresh at each level of a type. */
  private readonly unions: Shape[][] = [];

  constructor(
    private readonly call: NodePath,
    private readonly diagnostics: Diagnostics,
  ) {}

  rules(shape: ObjectShape, rules: Rules): void {
    for (const [name, { key, rule }] of rules) {
      const field = shape.fields.get(name);
      const isUnset = rule?.kind === 'unset';
      if (!field || (shape.class && field.role === 'getter' && !isUnset)) {
        this.diagnostics.report('UNKNOWN_FIELD', key, name);
      } else if (isUnset) {
        const isNeeded = shape.class
          ? shape.class.parameters.some((parameter) => parameter.isRequired && parameter.name === name)
          : field.presence !== 'optional' && !mayBeBrand(name, field) && !isForbidden(field.shape());
        if (isNeeded) this.diagnostics.report('REQUIRED_FIELD', key, name);
      }
    }
  }

  /** `steps` leads from the destination to this object. Rules apply to the destination alone. */
  object(shape: ObjectShape, steps: string[], rules?: Rules): void {
    if (!rules?.size) this.met.add(shape);
    for (const problem of obstaclesOf(shape, this.call, rules)) this.refuse(problem, steps);
    for (const [key, field] of shape.fields) {
      const isByType = rules?.has(key) ? rules.get(key)?.rule?.kind === 'copy' : isCopied(shape, key, field);
      if (isByType) this.type(field.shape(), [...steps, key]);
    }
  }

  refuse({ code, path, what }: Problem, steps: string[]): void {
    if (steps.length === 0) this.diagnostics.report(code, path, what);
    else this.diagnostics.report('FIELD_UNREADABLE', path, `${steps.join('.')} is ${what}`);
  }

  private type(shape: Shape, steps: string[]): void {
    if (this.met.has(shape) || !mustNarrow(shape)) return;
    this.met.add(shape);
    if (shape.kind === 'object') this.object(shape, steps);
    else if (shape.kind === 'union') this.union(shape, steps);
    else if ('problem' in shape) this.refuse(shape.problem, steps);
    else if ('item' in shape) {
      const tuple = shape.kind === 'list' && shape.tuple;
      for (const item of tuple ? [...tuple.items, tuple.rest] : [shape.item])
        if (item) this.type(item(), steps);
    }
  }

  private union({ members, path }: UnionShape, steps: string[]): void {
    const objects = members.filter((member) => !isScalar(member));
    if (this.unions.some((other) => haveSameMembers(other, objects))) return;
    this.unions.push(objects);
    const decision = objects.length > 1 ? decide(objects, path, false) : undefined;
    if (decision || objects.length === 1) {
      for (const member of decision ? outcomesOf(decision) : objects) this.type(member, steps);
    } else {
      this.refuse(unreadable(path, 'a union whose members no tag of this file tells apart'), steps);
    }
  }
}
