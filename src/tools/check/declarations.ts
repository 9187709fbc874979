// Where output is declared: the function that `impl_dto` is given, and what `json` or an `X.Record` is.
import type TS from 'typescript';
import { unwrap } from '../typescript/syntax.js';
import { invoke } from './calls/invoke.js';
import { evaluate } from './code/expressions.js';
import { functionAround } from './code/variables.js';
import { type Leak, LeakFinder } from './leaks.js';
import { isHandedOn } from './senders.js';
import type { Analysis } from './values/analysis.js';
import { foreign } from './values/foreign.js';
import type { Entry } from './values/cell.js';
import { isSpelledOut, read, shapeOf } from './values/objects.js';
import { isOpaque, passes } from './values/types.js';
import { type Call, callAt, type Foreign, type Thing } from './values/things.js';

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
    return foreign({ frame, node: parameter?.name ?? code, expected }, index === 0 ? 'model' : 'outside');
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

function searchAt(given: TS.Expression, things: Thing[], analysis: Analysis): Leak[] {
  const scope = functionAround(analysis, given) ?? given.getSourceFile();
  return new LeakFinder({ frame: analysis.top, node: given }, [scope]).search(
    things.map((thing) => ({ thing })),
  );
}

/** Whether it is an instance that the code made of rows, of a class that could not be followed. */
function isMadeHere({ project: { ts } }: Analysis, { node, type, doubt }: Foreign): boolean {
  const declaration = type?.getSymbol()?.valueDeclaration;
  return ts.isNewExpression(node) && (!!doubt || declaration?.getSourceFile().isDeclarationFile === false);
}

/**
 * `json(rows)` says that the rows are to be written whole. An object that the code built says that of no part of
 * it. With `trustsBare` off, neither does a bare `json(rows)`.
 */
export function leaksOfJson(given: TS.Expression, trustsBare: boolean, analysis: Analysis): Leak[] {
  const { project } = analysis;
  const isTrusted = trustsBare || isHandedOn(project, given);
  const direct = evaluate(given, analysis.top);
  const reached = new Set(direct);
  const checked: Thing[] = [];
  for (const thing of reached) {
    if (thing.kind === 'foreign') {
      const isListed = thing.origin === 'field' && !direct.includes(thing);
      if (!isTrusted || isListed || isMadeHere(analysis, thing)) checked.push(thing);
    } else if (thing.kind === 'built') {
      const isBuiltHere = thing.shape === 'object' || project.ts.isArrayLiteralExpression(thing.node);
      if (isBuiltHere) checked.push(thing);
      else thing.cell.read().forEach((inner) => reached.add(inner));
    }
  }
  return searchAt(given, checked, analysis).map((leak) => ({ ...leak, cannotBeWrapped: leak.path === '' }));
}

/** `new X.Record(user)` writes something under each key that the object has, and not only under those of its type. */
export function leaksOfRecord(given: TS.Expression, analysis: Analysis): Leak[] {
  const { project, top } = analysis;
  const isKeyed = (thing: Thing): boolean => {
    if (thing.kind !== 'foreign' || thing.doubt) return shapeOf(analysis, thing) === 'map';
    // Nothing is known of untyped data, and the DTO still chooses what to write of each value.
    return !thing.type || isOpaque(project, thing.type) || shapeOf(analysis, thing) === 'map';
  };
  const objects = evaluate(given, top).filter((thing) => !isKeyed(thing));
  const isField = (thing: Thing): boolean =>
    thing.kind === 'foreign' && isSpelledOut(thing) && (!thing.type || passes(project, thing.type));
  return searchAt(given, read(objects, undefined, { frame: top, node: given }).filter(isField), analysis);
}
