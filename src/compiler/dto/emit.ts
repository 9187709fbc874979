// Emits a declaration: its hoisted functions, and the expression that makes its classes.
import type { types as T } from '@babel/core';
import { Hoister } from '../hoist.js';
import { helper } from '../imports.js';
import { propertyKey } from '../names.js';
import { replaceCall } from '../placement.js';
import { emitUses } from '../reads/emit-uses.js';
import { emitReads } from '../reads/emit.js';
import type { Reads } from '../reads/index.js';
import { commentsIn, locatedAt, put } from '../syntax.js';
import type { Types, Unit } from '../unit.js';
import { emitBody } from './emit-body.js';
import { expressionAt } from './emit-literal.js';
import type { Declaration, Via } from './model.js';

/** Each class, and what follows the declaration's name in its own. */
const CLASSES = { One: '', Option: 'Option', Vec: 'Vec', Record: 'Record', Stream: 'Stream' };

type Entry = [key: string, value: T.Expression];

function objectOf(entries: Entry[], t: Types): T.ObjectExpression {
  return t.objectExpression(entries.map(([key, value]) => t.objectProperty(propertyKey(key, t), value)));
}

function stringsOf(strings: string[], t: Types): T.ArrayExpression {
  return t.arrayExpression(strings.map((text) => t.stringLiteral(text)));
}

function emitVia({ path, reference, label, mapper }: Via, hoister: Hoister, t: Types): void {
  const [value] = path.node.arguments;
  t.assertExpression(value);
  const call =
    'lambda' in mapper
      ? hoister.lambda(label, mapper.lambda, mapper.captures, value)
      : t.callExpression(mapper, [value]);
  reference.from.expanded.add(reference.identifier);
  put(path, t.inheritsComments(locatedAt(path.node, call), path.node));
}

function functionEntries(
  { call, argument, body, fields = [] }: Declaration,
  hoister: Hoister,
  unit: Unit,
): Entry[] {
  const { t } = unit;
  if (!body) return [['map', expressionAt(argument, t)]];
  const { write, keys } = emitBody(body, fields, hoister, call.reference.from, unit);
  const listed = new Set(fields);
  const others = [...keys].flatMap(([id, path]): Entry[] =>
    listed.has(id) ? [] : [[id, stringsOf(path, t)]],
  );
  const entries: Entry[] = others.length > 0 ? [['keys', objectOf(others, t)]] : [];
  if (body.fn.node.async) entries.push(['async', t.booleanLiteral(true)]);
  return [...entries, ['write', write]];
}

export function emitDto(declaration: Declaration, reads: Reads, unit: Unit): void {
  const { t } = unit;
  const { call, fields, vias } = declaration;
  const { name, reference } = call;
  const hoister = new Hoister(name, unit);
  const comments = commentsIn([call.path.node], t);
  for (const via of vias) emitVia(via, hoister, t);

  const define = helper('defineDto', reference.from, unit);
  const entries: Entry[] = [['name', t.stringLiteral(name)]];
  if (fields) entries.push(['fields', stringsOf(fields, t)]);
  entries.push(...functionEntries(declaration, hoister, unit), ['reads', emitReads(reads, t)]);
  entries.push(['uses', emitUses(reads, t)]);
  for (const [kind, suffix] of Object.entries(CLASSES)) {
    const base = helper('Wrapper', reference.from, unit);
    entries.push([kind, t.classExpression(t.identifier(name + suffix), base, t.classBody([]))]);
  }
  const description = objectOf(entries, t);
  const expansion = t.callExpression(define, [description]);

  // A comment whose node is gone stays with the declaration. Those around the call go around the expansion.
  const { leadingComments, trailingComments } = call.path.node;
  const kept = [...commentsIn([expansion, ...hoister.functions], t), leadingComments, trailingComments];
  for (const comment of kept.flat()) if (comment) comments.delete(comment);
  t.addComments(description.properties[0] ?? description, 'leading', [...comments]);
  replaceCall(call, t.addComment(expansion, 'leading', '#__PURE__'), hoister.functions, unit);
}
