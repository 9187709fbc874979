// Object and array literals: where code builds what it sends.
import type TS from 'typescript';
import { siteAt } from '../values/analysis.js';
import { foreign } from '../values/foreign.js';
import type { Frame } from '../values/frame.js';
import { itemsOf, writeUnder } from '../values/objects.js';
import { type Built, callAt, type Shape, type Value } from '../values/things.js';
import { evaluate, keyAt } from './expressions.js';
import { closureOf } from './functions.js';
import { lookUp } from './variables.js';

/** With one of these, what an object holds does not tell what is written for it. */
export function changesHowItIsWritten(ts: typeof TS, member: TS.NamedDeclaration): boolean {
  const name = member.name?.getText() ?? '';
  return ts.isSetAccessor(member) || /^(['"]?then['"]?|\[Symbol\.(iterator|asyncIterator)\])$/.test(name);
}

/** Up to this many objects that one variable holds are told apart. */
const MANY = 8;

/**
 * After many lines of `out = { ...out, key }`, each of those objects may be spread into each. The variable holds them
 * all anyway, so past the first few they are one object, which keeps the work in step with the code.
 */
function builtBy(node: TS.Expression, shape: Shape, frame: Frame): Built {
  const { analysis } = frame;
  const { ts } = analysis.project;
  const { parent } = ts.isConditionalExpression(node.parent) ? node.parent : node;
  const target =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && parent.left;
  const variable = target && ts.isIdentifier(target) && analysis.symbolOf(target)?.valueDeclaration;
  const isCrowded = variable && !frame.hasBuilt(node, shape) && lookUp(target, frame).length > MANY;
  return frame.build(isCrowded ? variable : node, shape);
}

/** What a spread brings. The one object that stands for many gains nothing by a second spread of its own variable. */
function spreadInto(built: Built, literal: TS.Node, source: TS.Expression, frame: Frame): Value {
  const { analysis } = frame;
  const isOwn = built.node !== literal && analysis.symbolOf(source)?.valueDeclaration === built.node;
  if (!isOwn) return evaluate(source, frame);
  if (!analysis.isDue(built)) return [];
  const others = lookUp(source, frame).filter((thing) => thing !== built);
  if (built.shape === 'list') return others;
  built.cell.add(others, { allBut: [], writer: source.parent });
  return [];
}

export function objectLiteral(node: TS.ObjectLiteralExpression, frame: Frame): Value {
  const { ts } = frame.analysis.project;
  const object = builtBy(node, 'object', frame);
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
      object.cell.add(spreadInto(object, node, writer.expression, frame), { allBut, writer });
      return;
    }
    const value = valuesOf(writer);
    writeUnder([object], keyAt(writer.name, frame), value, { writer });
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
  const list = builtBy(node, 'list', frame);
  let isShifted = list.node !== node;
  node.elements.forEach((element, index) => {
    if (ts.isSpreadElement(element)) {
      isShifted = true;
      const sources = spreadInto(list, node, element.expression, frame);
      list.cell.add(itemsOf(sources, { frame, node: element }));
    } else {
      list.cell.add(evaluate(element, frame), { key: isShifted ? undefined : `${index}` });
    }
  });
  return [list];
}
