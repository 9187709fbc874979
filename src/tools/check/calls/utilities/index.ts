// lodash and Remeda. The rule for unseen code holds for them too, and what is known here only spares false alarms.
import type TS from 'typescript';
import { packageOf } from '../../package.js';
import { foreign } from '../../values/foreign.js';
import { plainData, reachedFrom, rowsIn, shapeOf } from '../../values/objects.js';
import {
  argument,
  argumentsFrom,
  type Call,
  callAt,
  type Foreign,
  isForeign,
  PRIMITIVE,
  union,
  type Value,
} from '../../values/things.js';
import { passes } from '../../values/types.js';
import { invoke } from '../invoke.js';
import { compose } from '../methods.js';
import { signatureFor } from '../signatures.js';
import { addTo, builtIn, callUnseen, canChange } from '../unseen.js';
import { LODASH, REMEDA } from './functions.js';

type Library = typeof LODASH;

/** lodash's chains and `lodash/fp` have the same names for other things. */
function libraryOf({ frame }: Call, callee: Foreign): Library | undefined {
  const { ts } = frame.analysis.project;
  const declaration = callee.type?.getSymbol()?.declarations?.[0];
  if (!declaration || !ts.isFunctionLike(declaration)) return undefined;
  const name = packageOf(declaration.getSourceFile());
  if (name === 'remeda') return ts.isFunctionDeclaration(declaration) ? REMEDA : undefined;
  const { parent } = declaration;
  const isStatic = ts.isInterfaceDeclaration(parent) && parent.name.text === 'LoDashStatic';
  return name === '@types/lodash' && isStatic ? LODASH : undefined;
}

/** These libraries have no data of their own, so what they make of values that pass will pass too. */
function rearranged(call: Call): Value | undefined {
  const { project } = call.frame.analysis;
  const given = argumentsFrom(call, 0);
  const type = call.expected?.();
  const isCode = (each: TS.Type | undefined): boolean => !!each?.getCallSignatures().length;
  const isChain = !!type?.getProperty('thru');
  const reached = reachedFrom(given);
  const hasUnseenCode = reached.some(
    (each) => isForeign(each) && isCode(each.type) && !libraryOf(call, each),
  );
  if (isCode(type) || isChain || hasUnseenCode || rowsIn(given, call).length) return undefined;
  const data = plainData(call);
  const callbacks = reached.filter(({ kind }) => kind === 'function');
  const returned = invoke(callbacks, { ...callAt(call), self: builtIn(given), rest: [data] });
  const isOpen = (value: Value): boolean =>
    rowsIn(value, call).length > 0 || reachedFrom(value).some(({ kind }) => kind === 'function');
  if (isOpen(union(returned, [data]))) return undefined;
  if (passes(project, type, false)) return foreign(call, 'call');
  // The result may hold these very objects, so what is put into it is put into them.
  addTo(builtIn(given).filter(canChange), [data]);
  return [data];
}

function callByName(library: Library, name: string, call: Call): Value | undefined {
  if (/^is[A-Z]/.test(name) && !name.endsWith('With')) return [PRIMITIVE];
  // Each function has a way of its own with a Map or a Set.
  const isPlain = argument(call, 0).every(
    (each) => !/^(map|set)$/.test(shapeOf(call.frame.analysis, each) ?? ''),
  );
  const known = isPlain && !call.rest.length ? library.get(name) : undefined;
  return known ? known(call) : rearranged(call);
}

/** `R.map(fn)` gives a function that waits for the data. */
function awaitingData(name: string, call: Call): Value {
  const expected = (): TS.Type | undefined => call.expected?.()?.getCallSignatures()[0]?.getReturnType();
  return compose(call, (part, use) => {
    const args = [argument(use, 0), ...call.args.map((_, index) => part(`${index}`))];
    const whole = { ...callAt(call, ...args), rest: call.rest, expected };
    return callByName(REMEDA, name, whole) ?? callUnseen(whole, expected());
  });
}

/** What a call gives, if it is one of these libraries' and more is known of it than of any unseen code. */
export function callUtility(callee: Foreign, call: Call): Value | undefined {
  const { ts } = call.frame.analysis.project;
  const library = libraryOf(call, callee);
  const name = callee.type?.getSymbol()?.name;
  if (!library || !name) return undefined;
  if (library === LODASH) return callByName(library, name, call);
  const result = signatureFor(call, callee.type?.getCallSignatures() ?? [])?.declaration?.type;
  return result && ts.isFunctionTypeNode(result) ? awaitingData(name, call) : callByName(library, name, call);
}
