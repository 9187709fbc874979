// The variables of one generated function, and the expression for each kind of copy.
import type { types as T } from '@babel/core';
import { Names, propertyOf, variableNames } from '../names.js';
import type { Types } from '../unit.js';
import type { Callee, Choice, Copy, Plan } from './model.js';

/** What a body calls outside itself. */
export interface Links {
  helper(name: 'cloneValue' | 'mapValues'): T.Identifier;
  /** A global, even where the user's code hides its name. */
  global(name: string): T.Expression;
  functionOf(routine: Plan | Choice): T.Identifier;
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
    readonly links: Links,
    readonly t: Types,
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

  variable(name: string): T.Identifier {
    const variable = this.t.identifier('_');
    this.wanted.set(variable, name);
    return variable;
  }

  constant(variable: T.Identifier, value: T.Expression): T.Statement {
    return this.t.variableDeclaration('const', [this.t.variableDeclarator(variable, value)]);
  }

  member(object: T.Expression, name: string): T.MemberExpression {
    return propertyOf(object, name, this.t);
  }

  method(object: T.Expression, name: string, ...values: T.Expression[]): T.Expression {
    return this.t.callExpression(this.member(object, name), values);
  }

  /** A call of one of Object's methods, which the object itself may lack or replace. */
  borrowed(name: string, ...values: T.Expression[]): T.Expression {
    const prototype = this.member(this.links.global('Object'), 'prototype');
    return this.method(this.member(prototype, name), 'call', ...values);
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
          t.newExpression(t.identifier('Date'), [this.method(value, 'getTime')]),
          this.copy({ kind: 'clone' }, value),
        );
      }
      case 'object':
      case 'union': {
        const routine = copy.kind === 'object' ? copy.plan : copy.choice;
        return t.callExpression(links.functionOf(routine), routine.needsSeen ? [value, this.seen] : [value]);
      }
      case 'collection': {
        const { item, keys } = copy;
        const isCloned = keys === undefined && (item.kind === 'same' || item.kind === 'clone');
        const rest = isCloned ? [] : [this.copier(item)];
        if (keys !== undefined) rest.push(t.regExpLiteral(`^(?:${keys})$`));
        return t.callExpression(links.helper('mapValues'), [value, ...rest]);
      }
      case 'list':
        return t.logicalExpression(
          '&&',
          value,
          copy.item.kind === 'same'
            ? this.method(value, 'slice')
            : this.method(value, 'map', this.copier(copy.item)),
        );
      case 'tuple':
        return t.logicalExpression('&&', value, this.tuple(copy.items, copy.rest, value));
    }
  }

  /** It maps, and builds no literal, so that an optional item stays absent. */
  private tuple(items: Copy[], rest: Copy | undefined, value: T.Expression): T.Expression {
    const { t } = this;
    const range = rest ? [] : [t.numericLiteral(0), t.numericLiteral(items.length)];
    const cut = this.method(value, 'slice', ...range);
    const copies = rest ? [...items, rest] : items;
    const last = copies.at(-1);
    if (!last || copies.every(({ kind }) => kind === 'same')) return cut;
    const [item, index] = [this.variable('item'), this.variable('index')];
    const chosen = copies
      .slice(0, -1)
      .reduceRight(
        (later, copy, place) =>
          t.conditionalExpression(
            t.binaryExpression('===', index, t.numericLiteral(place)),
            this.copy(copy, item),
            later,
          ),
        this.copy(last, item),
      );
    return this.method(rest ? value : cut, 'map', t.arrowFunctionExpression([item, index], chosen));
  }

  /** A function that makes this copy of its argument. */
  private copier(copy: Copy): T.Expression {
    if (copy.kind === 'clone') return this.links.helper('cloneValue');
    const routine = copy.kind === 'object' ? copy.plan : copy.kind === 'union' && copy.choice;
    if (routine && !routine.needsSeen) return this.links.functionOf(routine);
    const item = this.variable('item');
    return this.t.arrowFunctionExpression([item], this.copy(copy, item));
  }
}
