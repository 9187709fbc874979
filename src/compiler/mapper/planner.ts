// Decides how each field of a destination is filled. What cannot be narrowed is cloned, unless it was refused.
import type { NodePath } from '@babel/core';
import type { Call } from '../calls.js';
import { capturesOf } from '../captures.js';
import { isLambda, unwrap } from '../syntax.js';
import { isCopied, isOptional, startsEmpty } from './fields.js';
import type { Callee, Choice, Copy, Decision, Plan } from './model.js';
import { isKept, narrows, obstaclesOf } from './narrowing.js';
import type { Rule, Rules } from './rules.js';
import {
  type CollectionShape,
  isDate,
  isForbidden,
  isScalar,
  type ListShape,
  membersOf,
  type ObjectShape,
  type Shape,
  type UnseenShape,
} from './types/shape.js';
import { decide, haveSameMembers } from './unions.js';

const CLONE: Copy = { kind: 'clone' };
const EMPTY: ObjectShape = { kind: 'object', fields: new Map(), name: 'empty' };

/** Where a value stands: the fields that lead to it, and the lists around it since the last of them. */
interface Place {
  steps: string[];
  lists: Shape[];
}

const at = (steps: string[]): Place => ({ steps, lists: [] });

export class Planner {
  private readonly plans = new Map<Shape, Plan>();
  private readonly choices: { members: Shape[]; choice: Choice }[] = [];

  constructor(private readonly call: Call) {}

  /** Rules apply to the destination alone. */
  plan(shape: ObjectShape, steps: string[], rules: Rules = new Map()): Plan {
    const known = this.plans.get(shape);
    if (known) return known;
    const plan = newPlan(shape.name ?? steps.join('_'));
    plan.className = shape.class?.name;
    if (rules.size === 0) this.plans.set(shape, plan);
    for (const [key, field] of shape.fields) {
      const byName: Rule | undefined = isCopied(shape, key, field) ? { kind: 'copy', from: key } : undefined;
      const rule = rules.has(key) ? rules.get(key)?.rule : byName;
      if (!rule || rule.kind === 'unset' || (rule.kind === 'copy' && isForbidden(field.shape()))) continue;
      const step =
        rule.kind === 'call' ? this.callee(rule.fn) : this.copy(field.shape(), at([...steps, key]));
      const ifPresent = rule.kind === 'call' && rule.ifPresent;
      plan.entries.push({
        key,
        isOptional: ifPresent || isOptional(shape, key, field),
        from: rule.from,
        step,
        ifPresent,
      });
    }
    const alwaysSet = new Set(plan.entries.flatMap(({ key, isOptional }) => (isOptional ? [] : key)));
    for (const [key, field] of shape.class ? shape.fields : []) {
      if (!alwaysSet.has(key) && startsEmpty(field)) plan.mayBeEmpty.push(key);
    }
    plan.parameters = (shape.class?.parameters ?? []).map(({ name, isField }) =>
      isField ? name : undefined,
    );
    return plan;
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
  private copy(declared: Shape, place: Place): Copy {
    const members = membersOf(declared).map((member) => member.origin ?? member);
    const objects = [...new Set(members.filter((member) => !isScalar(member)))];
    const [shape, second] = objects;
    if (!shape) return { kind: 'same' };
    const hasPrimitive = members.some((member) => member.kind === 'primitive' && !isForbidden(member));
    // A list that holds itself needs a function to call, as a union does.
    if (second || hasPrimitive || place.lists.includes(shape)) {
      const label = (declared.kind === 'union' && declared.name) || place.steps.join('_');
      return this.union(objects, label, place.steps);
    }
    switch (shape.kind) {
      case 'object':
        if (isKept(shape) || obstaclesOf(shape, this.call.path).length > 0) return CLONE;
        return { kind: 'object', plan: this.plan(shape, place.steps) };
      case 'list':
      case 'collection':
        return this.items(shape, { ...place, lists: [...place.lists, shape] });
      case 'unseen':
        if (narrows(shape)) return { kind: 'object', plan: this.partialPlan(shape, place.steps) };
        return isDate(shape) && !this.call.path.scope.getBinding('Date') ? { kind: 'date' } : CLONE;
      default:
        return CLONE;
    }
  }

  private items(shape: ListShape | CollectionShape, place: Place): Copy {
    if (shape.kind === 'collection') {
      if (shape.holder === 'Record' && isForbidden(shape.item())) return this.copy(EMPTY, place);
      return { kind: 'collection', item: this.copy(shape.item(), place), keys: shape.keys };
    }
    if (shape.tuple) {
      const { items, rest } = shape.tuple;
      const copies = items.map((item) => this.copy(item(), place));
      return { kind: 'tuple', items: copies, rest: rest && this.copy(rest(), place) };
    }
    if (isForbidden(shape.item())) return { kind: 'tuple', items: [], rest: undefined };
    return { kind: 'list', item: this.copy(shape.item(), place) };
  }

  /** For a type that has an index signature, or extends one of another file. */
  private partialPlan(shape: UnseenShape, steps: string[]): Plan {
    const known = this.plans.get(shape);
    if (known) return known;
    const plan = newPlan(steps.join('_'));
    this.plans.set(shape, plan);
    plan.base = shape.rest ? this.copy(shape.rest, at([...steps, 'item'])) : CLONE;
    for (const [key, field] of shape.fields) {
      // The signature's copy knows nothing of a named field, whereas a clone is right for most.
      const isReplaced =
        key !== '__proto__' && field.role === 'data' && (shape.rest || narrows(field.shape()));
      if (isForbidden(field.shape())) {
        plan.forbidden.push(key);
      } else if (isReplaced) {
        const step = this.copy(field.shape(), at([...steps, key]));
        plan.entries.push({ key, isOptional: true, from: key, step, ifPresent: false });
      }
    }
    return plan;
  }

  private union(members: Shape[], label: string, steps: string[]): Copy {
    const known = this.choices.find((other) => haveSameMembers(other.members, members));
    if (known) return { kind: 'union', choice: known.choice };
    // A clone keeps a subclass of Map or Set, which the type does not ask for.
    const needsCare = (member: Shape): boolean =>
      narrows(member) || (member.kind === 'collection' && member.holder !== 'Record');
    const decision = members.some(needsCare) ? decide(members, this.call.path, true) : undefined;
    if (!decision) return CLONE;
    const choice: Choice = { label, needsSeen: false, decision: { kind: 'member', member: CLONE } };
    this.choices.push({ members, choice });
    choice.decision = this.decision(decision, steps);
    return { kind: 'union', choice };
  }

  private decision(decision: Decision<Shape>, steps: string[]): Decision<Copy> {
    const copy = (member: Shape): Copy => this.copy(member, at(steps));
    if (decision.kind === 'member') return { ...decision, member: copy(decision.member) };
    if (decision.kind === 'built-in')
      return {
        ...decision,
        member: copy(decision.member),
        otherwise: this.decision(decision.otherwise, steps),
      };
    const cases = decision.cases.map(({ tags, then }) => ({
      tags,
      then: this.decision(then, [...steps, String(tags[0])]),
    }));
    return { ...decision, cases, otherwise: copy(decision.otherwise) };
  }
}

function newPlan(label: string): Plan {
  return {
    label,
    className: undefined,
    parameters: [],
    base: undefined,
    forbidden: [],
    entries: [],
    mayBeEmpty: [],
    isRecursive: false,
    needsSeen: false,
  };
}
