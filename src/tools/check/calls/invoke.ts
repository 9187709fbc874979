import type TS from 'typescript';
import { isProjectionMethod } from '../package.js';
import { foreign } from '../values/foreign.js';
import { type Call, type Foreign, union, type Value } from '../values/things.js';
import { callUtility } from './utilities/index.js';
import { signatureFor } from './signatures.js';
import { callUnseen } from './unseen.js';

/** The function's own word comes first. Only the call's type has overloads chosen and generics filled in. */
function resultTypeOf({ type }: Foreign, call: Call): TS.Type | undefined {
  const signatures = type?.getCallSignatures() ?? [];
  const [only, other] = signatures;
  if (only && !other && !only.typeParameters) return only.getReturnType();
  const results = new Set(signatures.map((signature) => signature.getReturnType()));
  return call.expected?.() ?? (results.size === 1 ? only?.getReturnType() : undefined);
}

function callForeign(callee: Foreign, call: Call): Value {
  if (isProjectionMethod(callee.type)) return foreign(call, 'call');
  const known = callee.doubt ? undefined : callUtility(callee, call);
  if (known) return known;
  // A function that unseen code made of rows still has them.
  const own = callee.doubt ? { ...call, self: union(call.self, [callee]) } : call;
  const signature = signatureFor(call, callee.type?.getCallSignatures() ?? []);
  return callUnseen(own, resultTypeOf(callee, call), signature);
}

/** What a call of any of these functions may give. */
export function invoke(callees: Value, call: Call): Value {
  return union(
    ...callees.map((callee) => {
      if (callee.kind === 'function') return callee.call(call);
      return callee.kind === 'foreign' ? callForeign(callee, call) : [];
    }),
  );
}
