// What a name stands for that a row is given to.
import type TS from 'typescript';
import { isDtoClass, trailOf } from '../../typescript/declarations.js';
import type { Project } from '../../typescript/project.js';
import { nodesIn, referentOf, resolveAlias, unwrap } from '../../typescript/syntax.js';
import { ourFunctionAt } from '../package.js';

/**
 * The call of `impl_dto` or `impl_helper` that records what it reads, or else the kind of code that has no such
 * record. `undefined` if only running the code would tell, as of a parameter.
 */
export type Receiver = TS.CallExpression | 'function' | 'library' | 'class' | 'record' | 'from' | undefined;

function isMacro(project: Project, node: TS.Node, ...names: string[]): node is TS.CallExpression {
  return project.ts.isCallExpression(node) && names.includes(ourFunctionAt(project, node.expression) ?? '');
}

/** The declaration behind the DTO that `projection` is given. */
export function declarationOf(project: Project, dto: TS.Expression): TS.CallExpression | undefined {
  for (const node of trailOf(project, unwrap(project, dto)))
    if (isMacro(project, node, 'impl_dto')) return node;
  return undefined;
}

/** `impl_helper(fullName)` marks the function itself, whether or not its result is used. */
function markOf(project: Project, trail: TS.Node[], file: TS.SourceFile): TS.CallExpression | undefined {
  return nodesIn(file, project.ts.isCallExpression).find((call) => {
    const [given] = isMacro(project, call, 'impl_helper') ? call.arguments : [];
    return !!given && !!referentOf(project, given)?.declarations?.some((each) => trail.includes(each));
  });
}

function receiverFrom(project: Project, declaration: TS.Node): Receiver {
  const { ts } = project;
  const trail: TS.Node[] = [];
  for (const node of trailOf(project, declaration)) {
    trail.push(node);
    const file = node.getSourceFile();
    if (isMacro(project, node, 'impl_dto', 'impl_helper')) return node;
    if (ts.isClassLike(node)) return 'class';
    if (!ts.isFunctionLike(node) || ts.isAccessor(node)) continue;
    if (file.isDeclarationFile) return 'library';
    return ts.isMethodSignature(node) ? undefined : (markOf(project, trail, file) ?? 'function');
  }
  return undefined;
}

/** `names` is a path such as `format.fullName` or `User.Vec`, as seen from `scope`. */
export function receiverOf(project: Project, [first = '', ...members]: string[], scope: TS.Node): Receiver {
  const { ts, checker } = project;
  let symbol = checker.resolveName(first, scope, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  for (const name of members) {
    const holder = symbol && checker.getTypeOfSymbol(resolveAlias(project, symbol));
    if (holder && isDtoClass(holder)) {
      if (name === 'Record') return 'record';
      if (name === 'from') return 'from';
      break;
    }
    symbol = holder?.getProperty(name);
  }
  const declaration = symbol && resolveAlias(project, symbol).valueDeclaration;
  return declaration && receiverFrom(project, declaration);
}
