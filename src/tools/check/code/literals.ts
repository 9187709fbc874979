// Object and array literals: where code builds what it sends.
import type TS from 'typescript';
import { siteAt } from '../values/analysis.js';
import { foreign } from '../values/foreign.js';
import type { Frame } from '../values/frame.js';
import { itemsOf } from '../values/objects.js';
import { callAt, type Value } from '../values/things.js';
import { evaluate, keysAt } from './expressions.js';
import { closureOf } from './functions.js';

/** With one of these, what an object holds does not tell what is written for it. */
export function changesHowItIsWritten(ts: typeof TS, member: TS.NamedDeclaration): boolean {
  const name = member.name?.getText() ?? '';
  return ts.isSetAccessor(member) || /^(['"]?then['"]?|\[Symbol\.(iterator|asyncIterator)\])$/.test(name);
}

export function objectLiteral(node: TS.ObjectLiteralExpression, frame: Frame): Value {
  const { ts } = frame.analysis.project;
  const object = frame.build(node, 'object');
  const valuesOf = (member: Exclude<TS.ObjectLiteralElementLike, TS.SpreadAssignment>): Value => {
    if (ts.isPropertyAssignment(member)) return evaluate(member.initializer, frame);
    if (ts.isShorthandPropertyAssignment(member)) return evaluate(member.name, frame);
    const closure = closureOf(member, frame);
    const isBlind = ts.isSetAccessor(member);
    return ts.isMethodDeclaration(member)
      ? [closure]
      : closure.call({ ...callAt({ frame, node: member }), self: [object], isBlind });
  };
  node.properties.forEach((writer, index) => {
    if (ts.isSpreadAssignment(writer)) {
      const allBut = node.properties
        .slice(index)
        .flatMap(({ name }) => (name && !ts.isComputedPropertyName(name) ? name.text : []));
      object.cell.add(evaluate(writer.expression, frame), { allBut, writer });
      return;
    }
    const value = valuesOf(writer);
    for (const key of keysAt(writer.name, frame)) object.cell.add(value, { key, writer });
  });
  // A field of a workflow may well be named `then`. Only a function makes the object a promise.
  const isSpecial = (member: TS.ObjectLiteralElementLike): boolean =>
    changesHowItIsWritten(ts, member) &&
    !ts.isSetAccessor(member) &&
    frame.analysis.typeOf(member).getCallSignatures().length > 0;
  return node.properties.some(isSpecial) ? [object, ...foreign(siteAt(frame, node))] : [object];
}

export function arrayLiteral(node: TS.ArrayLiteralExpression, frame: Frame): Value {
  const { ts } = frame.analysis.project;
  const list = frame.build(node, 'list');
  let isAfterSpread = false;
  node.elements.forEach((element, index) => {
    if (ts.isSpreadElement(element)) {
      isAfterSpread = true;
      list.cell.add(itemsOf(evaluate(element.expression, frame), { frame, node: element }));
    } else {
      list.cell.add(evaluate(element, frame), { key: isAfterSpread ? undefined : `${index}` });
    }
  });
  return [list];
}
