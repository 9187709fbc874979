// Turns lambdas and expressions into named function declarations.
import type { types as T } from '@babel/core';
import { type Binding, type Lambda, locatedAt } from './syntax.js';
import type { Types, Unit } from './unit.js';

/** A lambda's body as a block. Coverage counts a function only if the block and its return have a location. */
export function blockOf(body: T.BlockStatement | T.Expression, t: Types): T.BlockStatement {
  if (body.type === 'BlockStatement') return body;
  return locatedAt(body, t.blockStatement([locatedAt(body, t.returnStatement(body))]));
}

/** The functions that one declaration's expansion needs in front of it. */
export class Hoister {
  readonly functions: T.FunctionDeclaration[] = [];

  /** Each function is named `<owner>_<label>`. */
  constructor(
    private readonly owner: string,
    private readonly unit: Unit,
  ) {}

  /** Hoists a lambda that is called with one value, and returns that call. */
  lambda(label: string, lambda: Lambda, captures: Binding[], value: T.Expression): T.CallExpression {
    const { t } = this.unit;
    const own = lambda.params.filter(
      (parameter) => parameter.type !== 'Identifier' || parameter.name !== 'this',
    );
    const captured = this.parametersFor(captures);
    const passed = captures.map(({ identifier }) => t.identifier(identifier.name));
    // Captures go first in any other list: after it they would be taken for arguments, come too late for a
    // default, or follow an optional parameter, which TypeScript forbids.
    const isPlain = own.length === 1 && own[0]?.type === 'Identifier' && !own[0].optional;
    const declaration = this.declare(label, isPlain ? [...own, ...captured] : [...captured, ...own], lambda);
    declaration.returnType = lambda.returnType;
    return t.callExpression(nameOf(declaration, t), isPlain ? [value, ...passed] : [...passed, value]);
  }

  /** Hoists an expression, and returns the call that stands for it. */
  expression(label: string, expression: T.Expression, captures: Binding[]): T.CallExpression {
    const { t } = this.unit;
    const lambda = locatedAt(expression, t.arrowFunctionExpression([], expression));
    const declaration = this.declare(label, this.parametersFor(captures), lambda);
    const passed = captures.map(({ identifier }) => t.identifier(identifier.name));
    return locatedAt(expression, t.callExpression(nameOf(declaration, t), passed));
  }

  /** Declares a function with a lambda's body and these parameters. */
  declare(label: string, parameters: T.FunctionDeclaration['params'], lambda: Lambda): T.FunctionDeclaration {
    const { t, names } = this.unit;
    const id = t.identifier(names.fresh(`${this.owner}_${label}`));
    const declaration = t.functionDeclaration(
      id,
      parameters,
      blockOf(lambda.body, t),
      !!lambda.generator,
      lambda.async,
    );
    declaration.typeParameters = lambda.typeParameters;
    declaration.leadingComments = lambda.leadingComments;
    this.functions.push(locatedAt(lambda, declaration));
    return declaration;
  }

  private parametersFor(captures: Binding[]): T.Identifier[] {
    const { t } = this.unit;
    return captures.map(({ identifier: { name, typeAnnotation } }) => ({
      ...t.identifier(name),
      typeAnnotation,
    }));
  }
}

export function nameOf({ id }: T.FunctionDeclaration, t: Types): T.Identifier {
  if (!id) throw new Error('A hoisted function has no name');
  return t.identifier(id.name);
}
