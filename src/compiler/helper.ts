// Expands `impl_helper(fn)`, which stays a call, and is also given what the function reads of its arguments.
import type { Call } from './calls.js';
import { helper } from './imports.js';
import { replaceCall } from './placement.js';
import { emitUses } from './reads/emit-uses.js';
import { emitReads } from './reads/emit.js';
import type { Reads } from './reads/index.js';
import { isLambda, unwrap } from './syntax.js';
import type { Unit } from './unit.js';

export function emitHelper(call: Call, reads: Reads, unit: Unit): void {
  const { t } = unit;
  const { path, reference } = call;
  const found = t.objectExpression([
    t.objectProperty(t.identifier('reads'), emitReads(reads, t)),
    t.objectProperty(t.identifier('uses'), emitUses(reads, t)),
  ]);
  const expansion = t.callExpression(helper('impl_helper', reference.from, unit), [
    ...path.node.arguments,
    found,
  ]);
  // A function that has a name of its own is marked even if the call's result is not used.
  const isPure = path.get('arguments').map(unwrap).every(isLambda);
  replaceCall(call, isPure ? t.addComment(expansion, 'leading', '#__PURE__') : expansion, [], unit);
}
