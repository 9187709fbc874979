// Decides how each field of a destination is filled, and reports those that cannot be.
import type { NodePath } from '@babel/core';
import type { Call } from '../calls.js';
import { capturesOf } from '../captures.js';
import type { Diagnostics } from '../diagnostics.js';
import { isLambda, unwrap } from '../syntax.js';
import { type Callee, type Copy, type Plan, planOf } from './model.js';
import type { Rule, Rules } from './rules.js';
import {
  type ClassInfo,
  type Field,
  membersOf,
  type ObjectShape,
  type Problem,
  type Shape,
  unreadable,
  withoutNullish,
} from './shape.js';
import { child } from './type-syntax.js';

const CLONE: Copy = { kind: 'clone' };

/** Only an instance can have a private field, and a new one would lose what that holds. */
const isKept = (shape: Shape): boolean => shape.kind === 'object' && !!shape.class?.hasPrivateState;

/** Whether a clone could bring along a field that the type leaves out. */
function narrows(shape: Shape, met = new Set<Shape>()): boolean {
  if (met.has(shape) || isKept(shape)) return false;
  met.add(shape);
  if ('item' in shape) return narrows(shape.item(), met);
  if (shape.kind === 'union') return shape.members.some((member) => narrows(member, met));
  if (shape.kind === 'unseen') return !!shape.typeArguments?.some((argument) => narrows(argument(), met));
  return shape.kind === 'object' || shape.kind === 'refused';
}

export class Planner {
  private readonly plans = new Map<Shape, Plan>();
  /** The shapes around the one that is being planned. */
  private readonly open = new Set<Shape>();

  constructor(
    private readonly call: Call,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** `steps` leads from the destination to this object. Rules apply to the destination alone. */
  plan(shape: ObjectShape, steps: string[], rules: Rules = new Map()): Plan {
    const known = this.plans.get(shape);
    if (known) {
      if (this.open.has(shape)) known.isRecursive = known.needsSeen = true;
      return known;
    }
    const plan: Plan = {
      label: shape.name ?? steps.join('_'),
      className: shape.class?.name,
      entries: [],
      isRecursive: false,
      needsSeen: false,
    };
    if (rules.size === 0) {
      this.plans.set(shape, plan);
      this.open.add(shape);
    }
    if (shape.class) this.checkClass(shape.class, steps);
    for (const [name, { key, rule }] of rules) this.checkRule(shape, name, key, rule);
    for (const [key, field] of shape.fields) {
      const rule = rules.has(key) ? rules.get(key)?.rule : this.defaultRule(shape, key, field, steps);
      if (!rule || rule.kind === 'unset') continue;
      if (key === '__proto__')
        this.refuse(unreadable(field.path, 'a type with a field named __proto__'), steps);
      const step = rule.kind === 'call' ? this.callee(rule.fn) : this.copy(field.shape(), [...steps, key]);
      plan.entries.push({ key, isOptional: field.presence !== 'required', from: rule.from, step });
      plan.needsSeen ||= !!planOf(step)?.needsSeen;
    }
    this.open.delete(shape);
    return plan;
  }

  refuse({ code, path, what }: Problem, steps: string[]): void {
    if (steps.length === 0) this.diagnostics.report(code, path, what);
    else this.diagnostics.report('FIELD_UNREADABLE', path, `${steps.join('.')} is ${what}`);
  }

  private defaultRule(shape: ObjectShape, key: string, field: Field, steps: string[]): Rule | undefined {
    // A class brings its methods and getters, but not a function for a property that it only declares.
    const isOnlyDeclared = field.path.isClassProperty() && !field.path.node.value;
    if (shape.class && field.role !== 'data' && !isOnlyDeclared) return undefined;
    if (field.role !== 'method') return { kind: 'copy', from: key };
    if (field.presence !== 'optional')
      this.refuse(
        { code: 'DESTINATION_METHOD', path: field.path, what: `a type with the method ${key}` },
        steps,
      );
    return undefined;
  }

  private checkRule(shape: ObjectShape, name: string, key: NodePath, rule: Rule | undefined): void {
    const field = shape.fields.get(name);
    const isUnset = rule?.kind === 'unset';
    if (!field || (shape.class && field.role === 'getter' && !isUnset)) {
      this.diagnostics.report('UNKNOWN_FIELD', key, name);
    } else if (isUnset && !shape.class && field.presence !== 'optional') {
      this.diagnostics.report('REQUIRED_FIELD', key, name);
    }
  }

  private checkClass({ path, name, needsArguments }: ClassInfo, steps: string[]): void {
    const refuse = (reason: string): void =>
      this.refuse(
        { code: 'DESTINATION_CLASS', path: child(path, 'id') ?? path, what: `the class ${name}, ${reason}` },
        steps,
      );
    if (needsArguments) refuse('whose constructor needs arguments');
    else if (path.isClassDeclaration() && (path.node.abstract || path.node.declare))
      refuse('which is abstract or only declared');
    else if (this.call.path.scope.getBinding(name)?.path.node !== path.node)
      refuse('which that name does not reach from the mapper');
  }

  private callee(path: NodePath): Callee {
    const fn = unwrap(path);
    if (isLambda(fn) && !this.call.hasInner && capturesOf(fn, this.call.path))
      return { kind: 'lambda', lambda: fn.node };
    if (fn.isIdentifier() && (fn.scope.getBinding(fn.node.name)?.constant ?? true))
      return { kind: 'constant', name: fn.node.name };
    return { kind: 'expression', path };
  }

  /** Every copy lets `null` and `undefined` through, whatever the type says. */
  private copy(declared: Shape, steps: string[]): Copy {
    const shape = withoutNullish(declared);
    if (membersOf(shape).every(({ kind }) => kind === 'primitive' || kind === 'nullish'))
      return { kind: 'same' };
    const isDate = shape.kind === 'unseen' && shape.problem.path.isIdentifier({ name: 'Date' });
    if (isDate && !this.call.path.scope.getBinding('Date')) return { kind: 'date' };
    if (shape.kind === 'object' && !isKept(shape)) return { kind: 'object', plan: this.plan(shape, steps) };
    if (shape.kind === 'list' && !narrows(shape) && this.open.has(shape)) return CLONE;
    if ('item' in shape && (shape.kind === 'list' || narrows(shape))) {
      this.open.add(shape);
      const item = this.copy(shape.item(), steps);
      this.open.delete(shape);
      return { kind: shape.kind, item };
    }
    if ('problem' in shape && narrows(shape)) this.refuse(shape.problem, steps);
    if (shape.kind === 'union' && narrows(shape))
      this.refuse(unreadable(shape.path, 'a union or tuple that mixes an object type with others'), steps);
    return CLONE;
  }
}
