// Emits the statements that make one object from another.
import type { types as T } from '@babel/core';
import { Names, propertyKey, propertyOf, variableNames } from '../names.js';
import type { Types } from '../unit.js';
import { type Callee, type Copy, type Entry, type Plan, planOf } from './model.js';

/** What a body calls outside itself. */
export interface Links {
  helper(name: 'cloneValue' | 'mapValues'): T.Identifier;
  functionOf(plan: Plan): T.Identifier;
  /** The key under which a recursive plan keeps its copies in `seen`. */
  seenKeyOf(plan: Plan): string;
  callRule(label: string, callee: Callee, value: T.Expression): T.Expression;
}

/** One function's body. Its variables are named last, when it is known which names they must not hide. */
export class Body {
  private readonly wanted = new Map<T.Identifier, string>();
  readonly source: T.Identifier;
  readonly seen: T.Identifier;

  constructor(
    private readonly links: Links,
    private readonly t: Types,
  ) {
    this.source = this.variable('source');
    this.seen = this.variable('seen');
  }

  /** Names the variables, and gives each use of one a node of its own. */
  finish<Fn extends T.Function>(fn: Fn): Fn {
    const names = new Names(variableNames([fn], this.t), this.t);
    for (const [variable, name] of this.wanted) variable.name = names.fresh(name);
    return this.t.cloneNode(fn);
  }

  constant(variable: T.Identifier, value: T.Expression): T.Statement {
    return this.t.variableDeclaration('const', [this.t.variableDeclarator(variable, value)]);
  }

  /** Fields go into a literal for as long as that keeps their order, and are assigned after that. */
  statements(plan: Plan): T.Statement[] {
    const { t } = this;
    const { entries, className, isRecursive } = plan;
    const firstLate = entries.findIndex(
      ({ isOptional, step }) => isOptional || (isRecursive && planOf(step)?.needsSeen),
    );
    const early = entries.slice(0, className ? 0 : firstLate < 0 ? entries.length : firstLate);
    const statements: T.Statement[] = [];
    const properties = early.map((entry) =>
      t.objectProperty(propertyKey(entry.key, t), this.valueOf(entry, statements).value),
    );
    const made = className ? t.newExpression(t.identifier(className), []) : t.objectExpression(properties);
    if (early.length === entries.length) return [...statements, t.returnStatement(made)];

    const target = this.variable('target');
    statements.push(this.constant(target, made));
    if (isRecursive) {
      const copies = (method: string, ...values: T.Expression[]): T.Expression =>
        t.callExpression(this.member(this.member(this.seen, this.links.seenKeyOf(plan)), method), [
          this.source,
          ...values,
        ]);
      statements.unshift(t.ifStatement(copies('has'), t.returnStatement(copies('get'))));
      statements.push(t.expressionStatement(copies('set', target)));
    }
    for (const entry of entries.slice(early.length)) {
      const { read, value } = this.valueOf(entry, statements);
      const assignment = t.expressionStatement(
        t.assignmentExpression('=', this.member(target, entry.key), value),
      );
      const isDefined = t.binaryExpression('!==', read, t.identifier('undefined'));
      statements.push(entry.isOptional ? t.ifStatement(isDefined, assignment) : assignment);
    }
    return [...statements, t.returnStatement(target)];
  }

  copy(copy: Copy, value: T.Expression): T.Expression {
    const { t, links } = this;
    switch (copy.kind) {
      case 'same':
        return value;
      case 'clone':
        return t.callExpression(links.helper('cloneValue'), [value]);
      case 'date': {
        // Spelled out because a call into the runtime adds a fifth to the cost of a row.
        const maker = t.optionalMemberExpression(value, t.identifier('constructor'), false, true);
        return t.conditionalExpression(
          t.binaryExpression('===', maker, t.identifier('Date')),
          t.newExpression(t.identifier('Date'), [t.callExpression(this.member(value, 'getTime'), [])]),
          this.copy({ kind: 'clone' }, value),
        );
      }
      case 'object':
        return t.callExpression(
          links.functionOf(copy.plan),
          copy.plan.needsSeen ? [value, this.seen] : [value],
        );
      case 'collection':
        return t.callExpression(links.helper('mapValues'), [value, this.copier(copy.item)]);
      case 'list': {
        const copied =
          copy.item.kind === 'same'
            ? t.callExpression(this.member(value, 'slice'), [])
            : t.callExpression(this.member(value, 'map'), [this.copier(copy.item)]);
        return t.logicalExpression('&&', value, copied);
      }
    }
  }

  /** A function that makes this copy of its argument. */
  private copier(copy: Copy): T.Expression {
    if (copy.kind === 'clone') return this.links.helper('cloneValue');
    if (copy.kind === 'object' && !copy.plan.needsSeen) return this.links.functionOf(copy.plan);
    const item = this.variable('item');
    return this.t.arrowFunctionExpression([item], this.copy(copy, item));
  }

  /** What is needed twice is first read into a constant, so that a getter or a rule runs once. */
  private valueOf(
    { key, isOptional, from, step }: Entry,
    statements: T.Statement[],
  ): { read: T.Expression; value: T.Expression } {
    const isRule = step.kind === 'lambda' || step.kind === 'constant' || step.kind === 'expression';
    const input = from === undefined ? this.source : this.member(this.source, from);
    let read = isRule ? this.links.callRule(key, step, input) : input;
    if (isOptional || step.kind === 'list' || step.kind === 'date') {
      const variable = this.variable(key);
      statements.push(this.constant(variable, read));
      read = variable;
    }
    return { read, value: isRule ? read : this.copy(step, read) };
  }

  private member(object: T.Expression, name: string): T.MemberExpression {
    return propertyOf(object, name, this.t);
  }

  private variable(name: string): T.Identifier {
    const variable = this.t.identifier('_');
    this.wanted.set(variable, name);
    return variable;
  }
}
