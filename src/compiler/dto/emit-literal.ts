// The two forms of a returned literal: built where it stands, or read into locals and written.
import type { NodePath, types as T } from '@babel/core';
import type { Names } from '../names.js';
import { propertyKey } from '../names.js';
import { locatedAt, put } from '../syntax.js';
import type { Types } from '../unit.js';
import { statementsOf, type Write } from './emit-writes.js';
import { fieldsIn } from './literal.js';
import type { Field, Literal } from './model.js';
import type { Protocol } from './protocol.js';

export function expressionAt({ node }: NodePath, t: Types): T.Expression {
  t.assertExpression(node);
  return node;
}

export function setValue({ property }: Field, value: T.Expression): void {
  put(property.get('value'), value);
  property.node.shorthand = false;
}

/** Leaves a literal where it is, and has each field computed only if it is selected. */
export function guardInPlace(literal: Literal, protocol: Protocol, t: Types): void {
  let isInField = false;
  for (const member of literal.members) {
    if (member.kind === 'field') {
      if (member.value.kind === 'constant') continue;
      if (member.value.kind === 'nested') guardInPlace(member.value.literal, protocol, t);
      setValue(member, protocol.guard(member, expressionAt(member.property.get('value'), t)));
      isInField = true;
      continue;
    }
    const [path, inner] = member.kind === 'spread' ? [member.argument, member.literals] : [member.key, []];
    for (const spread of inner) guardInPlace(spread, protocol, t);
    if (isInField) put(path, t.sequenceExpression([protocol.backTo(literal.at), expressionAt(path, t)]));
    isInField = inner.length > 0;
  }
}

/** What a part of a closed literal adds to the object that may be built, and to the writes. */
interface Lowered {
  properties: T.ObjectExpression['properties'];
  writes: Write[];
}

/** The statements that stand for `return` of a closed literal. */
export function writeStatements(root: Literal, protocol: Protocol, locals: Names, t: Types): T.Statement[] {
  const reads: T.Statement[] = [];
  const call: (...parameters: Parameters<Protocol['call']>) => T.Statement = (...parameters) =>
    t.expressionStatement(protocol.call(...parameters));

  function read(wanted: string, value: T.Expression, origin: T.Node): string {
    const name = locals.fresh(wanted);
    const declaration = t.variableDeclaration('const', [t.variableDeclarator(t.identifier(name), value)]);
    reads.push(commented(locatedAt(origin, declaration), origin));
    return name;
  }

  function lowerField(field: Field, condition: string | undefined): Lowered {
    const { at, name, property, value } = field;
    const key = propertyKey(name, t);
    if (value.kind === 'nested' && value.literal.isClosed) {
      const { properties, writes } = lowerLiteral(value.literal, condition);
      return {
        properties: [t.objectProperty(key, t.objectExpression(properties))],
        writes: [commented(call('openField', protocol.key(at)), property.node), ...writes, call('close')],
      };
    }
    if (value.kind === 'nested') guardInPlace(value.literal, protocol, t);
    let result = expressionAt(property.get('value'), t);
    if (value.kind !== 'constant') {
      const guarded = protocol.guard(
        field,
        result,
        condition === undefined ? undefined : t.identifier(condition),
      );
      result = t.identifier(read(at.join('_'), guarded, property.node));
    }
    const write = { at, value: withoutComments(result, t) };
    const isCommented = value.kind === 'constant' && hasComments(property.node);
    return {
      properties: [t.objectProperty(key, protocol.call('data', protocol.key(at), result))],
      writes: isCommented
        ? statementsOf([write], protocol, t).map((own) => commented(own, property.node))
        : [write],
    };
  }

  function lowerLiteral({ at, members }: Literal, outer: string | undefined): Lowered {
    return join(
      members.map((member): Lowered => {
        const fields = fieldsIn(member);
        if (member.kind !== 'spread' || !member.condition)
          return join(fields.map((field) => lowerField(field, outer)));
        if (reads.length > 0 || at.length > 0) reads.push(t.expressionStatement(protocol.backTo(at)));
        const test = expressionAt(member.condition, t);
        const condition = read(
          `has_${fields[0]?.at.join('_') ?? 'nothing'}`,
          outer === undefined ? test : t.logicalExpression('&&', t.identifier(outer), test),
          member.argument.parent,
        );
        const { properties, writes } = join(fields.map((field) => lowerField(field, condition)));
        return {
          properties: [
            t.spreadElement(
              t.logicalExpression('&&', t.identifier(condition), t.objectExpression(properties)),
            ),
          ],
          writes: [
            t.ifStatement(t.identifier(condition), t.blockStatement(statementsOf(writes, protocol, t))),
          ],
        };
      }),
    );
  }

  const { properties, writes } = lowerLiteral(root, undefined);
  return [
    ...reads,
    t.ifStatement(
      t.unaryExpression('!', protocol.call('open')),
      t.returnStatement(t.objectExpression(properties)),
    ),
    ...statementsOf(writes, protocol, t),
    t.returnStatement(protocol.call('close')),
  ];
}

function hasComments({ leadingComments, trailingComments }: T.Node): boolean {
  return !!leadingComments?.length || !!trailingComments?.length;
}

function commented(statement: T.Statement, { leadingComments, trailingComments }: T.Node): T.Statement {
  return Object.assign(statement, { leadingComments, trailingComments });
}

function withoutComments(original: T.Expression, t: Types): T.Expression {
  const copy = t.cloneNode(original);
  t.traverseFast(copy, (node) => void t.removeComments(node));
  return copy;
}

function join(parts: Lowered[]): Lowered {
  return {
    properties: parts.flatMap((part) => part.properties),
    writes: parts.flatMap((part) => part.writes),
  };
}
