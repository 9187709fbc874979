// The project's functions that hand a parameter straight on to `json`, as `ok(body)` does. A literal that one of
// them is given is an envelope like any other.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { nodesIn, referentOf, unwrap, valueOf } from '../typescript/syntax.js';
import { callersOf } from './callers.js';
import { hasBody } from './code/functions.js';
import { ourFunctionAt, withoutHelper } from './package.js';
import { remember } from '../memo.js';

/** A function's parameter that is the argument of a call. */
interface Forwarding {
  parameter: TS.ParameterDeclaration;
  call: TS.CallExpression;
  argument: TS.Expression;
}

function forwardingsIn(project: Project): Forwarding[] {
  const { ts, program } = project;
  const calls = program.getSourceFiles().flatMap((file) => nodesIn(file, ts.isCallExpression));
  return calls.flatMap((call) =>
    call.arguments.flatMap((argument) => {
      const name = unwrap(project, argument);
      const parameter = ts.isIdentifier(name) && referentOf(project, name)?.valueDeclaration;
      return parameter && ts.isParameter(parameter) ? [{ parameter, call, argument }] : [];
    }),
  );
}

class Senders {
  private readonly parameters = new Set<TS.Node>();
  /** To find what a method is takes type checking, so only those with one of these names are looked up. */
  private readonly names = new Set<string | undefined>();

  constructor(private readonly project: Project) {
    const forwardings = forwardingsIn(project);
    for (let known = -1; known < this.parameters.size;) {
      known = this.parameters.size;
      for (const { parameter, call, argument } of forwardings) {
        if (!this.sentBy(call).includes(argument)) continue;
        this.parameters.add(parameter);
        const fn = parameter.parent;
        const holder = project.ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn;
        this.names.add(project.ts.getNameOfDeclaration(holder)?.getText());
      }
    }
  }

  isHandedOn(given: TS.Expression): boolean {
    const declaration = referentOf(this.project, unwrap(this.project, given))?.valueDeclaration;
    const fn = declaration && this.parameters.has(declaration) ? declaration.parent : undefined;
    return !!fn && hasBody(this.project.ts, fn) && callersOf(this.project, fn).length > 0;
  }

  sentBy(call: TS.CallExpression): TS.Expression[] {
    const { project } = this;
    const { ts } = project;
    const callee = unwrap(project, call.expression);
    if (ourFunctionAt(project, callee) === 'json') return call.arguments.slice(0, 1);
    const mayBeSender = ts.isPropertyAccessExpression(callee)
      ? this.names.has(callee.name.text)
      : ts.isIdentifier(callee);
    const declarations = (mayBeSender && referentOf(project, callee)?.declarations) || [];
    return declarations
      .map((declaration) => withoutHelper(project, valueOf(project, declaration)) ?? declaration)
      .filter(ts.isFunctionLike)
      .flatMap(({ parameters }) =>
        parameters
          .filter(({ name }) => name.getText() !== 'this')
          .flatMap((parameter, index) => (this.parameters.has(parameter) && call.arguments[index]) || []),
      );
  }
}

const byProgram = new WeakMap<TS.Program, Senders>();

const sendersOf = (project: Project): Senders =>
  remember(byProgram, project.program, () => new Senders(project));

/** The arguments of a call that `json` is given: it is a call of `json`, or of a function that leads there. */
export const sentBy = (project: Project, call: TS.CallExpression): TS.Expression[] =>
  sendersOf(project).sentBy(call);

/** Whether it is the parameter of such a function, so that what it holds is checked at each call. */
export const isHandedOn = (project: Project, given: TS.Expression): boolean =>
  sendersOf(project).isHandedOn(given);
