// Emits the statements that make one object from another.
import type { types as T } from '@babel/core';
import { propertyKey } from '../names.js';
import type { Body } from './emit-body.js';
import { type Entry, isCopy, type Plan, routinesOf } from './model.js';

/** Written out, since the compiler's own `Object.prototype` may have been added to. */
const INHERITED =
  /^(constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(Locale)?String|valueOf|__(define|lookup)[GS]etter__)$/;

class PlanEmitter {
  private readonly statements: T.Statement[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly body: Body,
  ) {}

  emit(): T.Statement[] {
    const { plan, body, statements } = this;
    const { t, source } = body;
    const { made, late } = this.creation();
    const isComplete = late.length === 0 && plan.mayBeEmpty.length === 0;
    if (isComplete && !plan.isRecursive && !plan.base) return [...statements, t.returnStatement(made)];

    const target = this.hold('target', made);
    // A clone keeps an instance, which must not be changed.
    if (plan.base)
      statements.push(t.ifStatement(t.binaryExpression('===', target, source), t.returnStatement(source)));
    if (plan.isRecursive) {
      const copies = body.member(body.seen, body.links.seenKeyOf(plan));
      statements.unshift(
        t.ifStatement(
          body.method(copies, 'has', source),
          t.returnStatement(body.method(copies, 'get', source)),
        ),
      );
      statements.push(t.expressionStatement(body.method(copies, 'set', source, target)));
    }
    for (const key of plan.forbidden)
      statements.push(t.expressionStatement(t.unaryExpression('delete', body.member(target, key))));
    for (const entry of late) {
      const { read, value } = this.valueOf(entry, entry.isOptional);
      const assignment = t.expressionStatement(
        t.assignmentExpression('=', body.member(target, entry.key), value),
      );
      statements.push(entry.isOptional ? t.ifStatement(this.isDefined(read), assignment) : assignment);
    }
    const removals = plan.mayBeEmpty.map((key) => this.removeIfEmpty(target, key));
    return [...statements, ...removals, t.returnStatement(target)];
  }

  /** Not `delete`, which throws if the constructor has sealed the instance. */
  private removeIfEmpty(target: T.Identifier, key: string): T.Statement {
    const { body } = this;
    const { t } = body;
    const remove = body.method(body.links.global('Reflect'), 'deleteProperty', target, t.stringLiteral(key));
    const isEmpty = t.binaryExpression('===', body.member(target, key), t.identifier('undefined'));
    return t.ifStatement(isEmpty, t.expressionStatement(remove));
  }

  /** The new object, and the entries that are assigned to it afterwards. */
  private creation(): { made: T.Expression; late: Entry[] } {
    const { t, source } = this.body;
    const { base, className, parameters, entries, isRecursive } = this.plan;
    if (base) return { made: this.body.copy(base, source), late: entries };
    if (className) {
      const given = parameters.map((name) => entries.find(({ key }) => key === name));
      // A rest parameter would take an `undefined` at the end for an item.
      const values = given
        .slice(0, given.findLastIndex(Boolean) + 1)
        .map((entry) => (entry ? this.valueOf(entry, false).value : t.identifier('undefined')));
      const late = entries.filter((entry) => !given.includes(entry));
      return { made: t.newExpression(t.identifier(className), values), late };
    }
    // Fields go into a literal for as long as that keeps their order.
    const firstLate = entries.findIndex(
      ({ isOptional, step }) =>
        isOptional || (isRecursive && routinesOf(step).some(({ needsSeen }) => needsSeen)),
    );
    const early = firstLate < 0 ? entries : entries.slice(0, firstLate);
    const properties = early.map((entry) =>
      t.objectProperty(propertyKey(entry.key, t), this.valueOf(entry, false).value),
    );
    return { made: t.objectExpression(properties), late: entries.slice(early.length) };
  }

  /** What is needed twice is first read into a constant, so that a getter or a rule runs once. */
  private valueOf(
    { key, from, step, ifPresent }: Entry,
    isTested: boolean,
  ): { read: T.Expression; value: T.Expression } {
    const { body } = this;
    const input = from === undefined ? body.source : this.field(from);
    if (isCopy(step)) {
      const isUsedTwice = isTested || step.kind === 'list' || step.kind === 'tuple' || step.kind === 'date';
      const read = isUsedTwice ? this.hold(key, input) : input;
      return { read, value: body.copy(step, read) };
    }
    const given = ifPresent ? this.hold(`given ${key}`, input) : input;
    const call = body.links.callRule(key, step, given);
    const result = ifPresent ? this.orUndefined(this.isDefined(given), call) : call;
    const read = isTested ? this.hold(key, result) : result;
    return { read, value: read };
  }

  /** A field of the source. What every object inherits is none. */
  private field(name: string): T.Expression {
    const { body } = this;
    const { t, source } = body;
    const read = body.member(source, name);
    const isOwn = (): T.Expression => body.borrowed('hasOwnProperty', source, t.stringLiteral(name));
    if (name === '__proto__') return this.orUndefined(isOwn(), read);
    if (!INHERITED.test(name)) return read;
    // A class's getter is inherited too, and is data.
    const found = this.hold('found', read);
    const isData = t.binaryExpression('!==', t.unaryExpression('typeof', found), t.stringLiteral('function'));
    return this.orUndefined(t.logicalExpression('||', isData, isOwn()), found);
  }

  private hold(name: string, value: T.Expression): T.Identifier {
    const variable = this.body.variable(name);
    this.statements.push(this.body.constant(variable, value));
    return variable;
  }

  private isDefined(value: T.Expression): T.Expression {
    const { t } = this.body;
    return t.binaryExpression('!==', value, t.identifier('undefined'));
  }

  private orUndefined(test: T.Expression, value: T.Expression): T.Expression {
    const { t } = this.body;
    return t.conditionalExpression(test, value, t.identifier('undefined'));
  }
}

export function planStatements(plan: Plan, body: Body): T.Statement[] {
  return new PlanEmitter(plan, body).emit();
}
