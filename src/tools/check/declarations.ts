// Where output is declared: the function that `impl_dto` is given, and a literal that `json` is.
import type TS from 'typescript';
import { unwrap } from '../typescript/syntax.js';
import { invoke } from './calls/invoke.js';
import { evaluate } from './code/expressions.js';
import { functionAround } from './code/variables.js';
import { type Leak, LeakFinder } from './leaks.js';
import type { Analysis } from './values/analysis.js';
import { foreign } from './values/foreign.js';
import type { Entry } from './values/cell.js';
import { type Call, callAt, type Thing } from './values/things.js';

/** The call that the runtime makes, with a model and a context that are known by their types alone. */
function outputCall(code: TS.Expression, fn: Thing, analysis: Analysis): Call {
  const { checker } = analysis.project;
  const frame = analysis.top;
  const own = fn.kind === 'function' ? fn.node : undefined;
  // Asking for this makes the checker work out the DTO's whole type, so an annotation is taken where there is one.
  const signature = (): TS.Signature | undefined => analysis.typeOf(code).getCallSignatures().at(-1);
  const args = [0, 1].map((index) => {
    const parameter = own?.parameters[index];
    if (own === code && !parameter && !own.parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return [];
    const expected = (): TS.Type | undefined => {
      if (own === code && parameter?.type && !parameter.dotDotDotToken)
        return analysis.typeOf(parameter.type);
      const symbol = signature()?.parameters[index];
      return symbol && checker.getTypeOfSymbol(symbol);
    };
    return foreign({ frame, node: parameter?.name ?? code, expected });
  });
  return { ...callAt({ frame, node: code }, ...args), expected: () => signature()?.getReturnType() };
}

export function leaksOfDto(call: TS.CallExpression, analysis: Analysis): Leak[] {
  const { project, top } = analysis;
  const [given] = call.arguments;
  if (!given) return [];
  const at = { frame: top, node: given };
  return evaluate(given, top).flatMap((fn) => {
    const use = outputCall(given, fn, analysis);
    const results = invoke([fn], use);
    const code =
      fn.kind === 'function' && fn.node?.getSourceFile() === call.getSourceFile() ? fn.node : undefined;
    const returns = code ? analysis.framesOf(code).flatMap(({ result }) => result.entries()) : [];
    const entries = results.map((thing): Entry => {
      const writer = returns.find((entry) => entry.thing === thing)?.writer;
      return { thing, writer: writer && project.ts.isExpression(writer) ? unwrap(project, writer) : writer };
    });
    return new LeakFinder(at, code ? [call, code] : [call]).search(entries);
  });
}

/** `json(rows)` says that the rows are to be written whole. Only a literal says that of no part of it. */
export function leaksOfJson(given: TS.Expression, analysis: Analysis): Leak[] {
  const { ts } = analysis.project;
  const reached = new Set(evaluate(given, analysis.top));
  const literals: Entry[] = [];
  for (const thing of reached) {
    if (thing.kind !== 'built') continue;
    const { node, cell } = thing;
    if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) literals.push({ thing });
    else cell.read().forEach((inner) => reached.add(inner));
  }
  const scope = functionAround(analysis, given) ?? given.getSourceFile();
  return new LeakFinder({ frame: analysis.top, node: given }, [scope]).search(literals);
}
