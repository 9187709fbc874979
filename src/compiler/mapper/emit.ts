// Emits a mapper: an arrow function, and a named function for each lambda and each nested type.
import type { NodePath, types as T } from '@babel/core';
import { Hoister, nameOf } from '../hoist.js';
import { helper } from '../imports.js';
import { Names, propertyKey } from '../names.js';
import { replaceCall } from '../placement.js';
import { locatedAt } from '../syntax.js';
import type { Types, Unit } from '../unit.js';
import { Body, type Links } from './emit-body.js';
import { choiceStatements } from './emit-choice.js';
import { planStatements } from './emit-plan.js';
import type { Callee, Choice, Mapper, Plan } from './model.js';

/** A rule's function as an expression. It may be written as a method. */
function expressionOf({ node }: NodePath, t: Types): T.Expression {
  if (node.type === 'ObjectMethod')
    return locatedAt(node, t.functionExpression(null, node.params, node.body, node.generator, node.async));
  t.assertExpression(node);
  return node;
}

class Emitter implements Links {
  readonly hoister: Hoister;
  /** The rules' functions that are evaluated where the mapper is declared, by the names they are given. */
  readonly evaluated = new Map<string, T.Expression>();
  private readonly functions = new Map<Plan | Choice, T.FunctionDeclaration>();
  private readonly seenKeys = new Map<Plan, string>();
  private readonly keys: Names;

  constructor(
    private readonly mapper: Mapper,
    private readonly unit: Unit,
  ) {
    this.hoister = new Hoister(mapper.call.name, unit);
    this.keys = new Names([], unit.t);
  }

  helper(name: 'cloneValue' | 'mapValues'): T.Identifier {
    return helper(name, this.mapper.call.reference.from, this.unit);
  }

  seenKeyOf(plan: Plan): string {
    const key = this.seenKeys.get(plan) ?? this.keys.fresh(plan.label);
    this.seenKeys.set(plan, key);
    return key;
  }

  callRule(label: string, callee: Callee, value: T.Expression): T.Expression {
    const { t, names } = this.unit;
    if (callee.kind === 'lambda') return this.hoister.lambda(label, callee.lambda, [], value);
    if (callee.kind === 'constant') return t.callExpression(t.identifier(callee.name), [value]);
    const name = names.fresh(`${this.mapper.call.name}_${label}`);
    this.evaluated.set(name, expressionOf(callee.path, t));
    return t.callExpression(t.identifier(name), [value]);
  }

  global(name: string): T.Expression {
    const { t } = this.unit;
    const isHidden = this.mapper.call.path.scope.getBinding(name);
    return isHidden ? t.memberExpression(t.identifier('globalThis'), t.identifier(name)) : t.identifier(name);
  }

  functionOf(routine: Plan | Choice): T.Identifier {
    const { t } = this.unit;
    const known = this.functions.get(routine);
    if (known) return nameOf(known, t);
    // Declared before its body is made, which may call it.
    const declaration = this.hoister.declare(routine.label, [], this.arrow([], []));
    this.functions.set(routine, declaration);
    const body = new Body(this, t);
    const { source, seen } = body;
    const guard = t.ifStatement(t.binaryExpression('==', source, t.nullLiteral()), t.returnStatement(source));
    const statements =
      'decision' in routine ? choiceStatements(routine, body) : [guard, ...planStatements(routine, body)];
    const made = body.finish(this.arrow(routine.needsSeen ? [source, seen] : [source], statements));
    Object.assign(declaration, { params: made.params, body: made.body });
    return nameOf(declaration, t);
  }

  root(): T.ArrowFunctionExpression {
    const { t } = this.unit;
    const { root: plan, source, destination } = this.mapper;
    const body = new Body(this, t);
    const statements = plan.isRecursive
      ? [t.returnStatement(body.copy({ kind: 'object', plan }, body.source))]
      : planStatements(plan, body);
    if (plan.needsSeen) statements.unshift(body.constant(body.seen, this.emptySeen()));

    const fn = body.finish(this.arrow([body.source], statements));
    const [only] = statements.length === 1 && fn.body.type === 'BlockStatement' ? fn.body.body : [];
    if (only?.type === 'ReturnStatement' && only.argument) fn.body = only.argument;
    fn.params = fn.params.map((parameter) => ({
      ...parameter,
      typeAnnotation: t.tsTypeAnnotation(t.cloneNode(source)),
    }));
    fn.returnType = t.tsTypeAnnotation(t.cloneNode(destination));
    return fn;
  }

  /** A Map for each recursive plan, since one object may be copied as two types. */
  private emptySeen(): T.ObjectExpression {
    const { t } = this.unit;
    return t.objectExpression(
      [...this.seenKeys.values()].map((key) =>
        t.objectProperty(propertyKey(key, t), t.newExpression(this.global('Map'), [])),
      ),
    );
  }

  private arrow(parameters: T.Identifier[], statements: T.Statement[]): T.ArrowFunctionExpression {
    const { t } = this.unit;
    const { node } = this.mapper.call.path;
    return locatedAt(
      node,
      t.arrowFunctionExpression(parameters, locatedAt(node, t.blockStatement(statements))),
    );
  }
}

export function emitMapper(mapper: Mapper, unit: Unit): void {
  const { t } = unit;
  const emitter = new Emitter(mapper, unit);
  const root = emitter.root();
  const { evaluated, hoister } = emitter;
  if (evaluated.size === 0) return replaceCall(mapper.call, root, hoister.functions, unit);

  // The functions stay inside, since placing them would copy a declaration that an expression may hold.
  const parameters = [...evaluated.keys()].map((name) => t.identifier(name));
  const body =
    hoister.functions.length > 0
      ? t.cloneNode(t.blockStatement([...hoister.functions, t.returnStatement(root)]))
      : root;
  const made = t.callExpression(t.arrowFunctionExpression(parameters, body), [...evaluated.values()]);
  replaceCall(mapper.call, t.addComment(made, 'leading', '#__PURE__'), [], unit);
}
