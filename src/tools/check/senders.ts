// The project's functions that hand a parameter straight on to `json`, as `ok(body)` does. A literal that one of
// them is given is an envelope like any other.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { callsIn, referentOf, unwrap, valueOf } from '../typescript/syntax.js';
import { ourFunctionAt } from './package.js';
import { remember } from './values/memo.js';

/** A function's parameter that is the argument of a call. */
interface Handover {
  parameter: TS.ParameterDeclaration;
  call: TS.CallExpression;
  argument: TS.Expression;
}

function handoversIn(project: Project): Handover[] {
  const { ts, program } = project;
  const calls = program.getSourceFiles().flatMap((file) => callsIn(project, file));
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
    const handovers = handoversIn(project);
    for (let known = -1; known < this.parameters.size;) {
      known = this.parameters.size;
      for (const { parameter, call, argument } of handovers) {
        if (!this.sentBy(call).includes(argument)) continue;
        this.parameters.add(parameter);
        const fn = parameter.parent;
        const holder = project.ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn;
        this.names.add(project.ts.getNameOfDeclaration(holder)?.getText());
      }
    }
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
      .map((declaration) => valueOf(project, declaration) ?? declaration)
      .filter(ts.isFunctionLike)
      .flatMap(({ parameters }) =>
        parameters
          .filter(({ name }) => name.getText() !== 'this')
          .flatMap((parameter, index) => (this.parameters.has(parameter) && call.arguments[index]) || []),
      );
  }
}

const byProgram = new WeakMap<TS.Program, Senders>();

/** The arguments of a call that `json` is given: it is a call of `json`, or of a function that leads there. */
export function sentBy(project: Project, call: TS.CallExpression): TS.Expression[] {
  return remember(byProgram, project.program, () => new Senders(project)).sentBy(call);
}
