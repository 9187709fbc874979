// Emits the statements that send a value of a union to the copy for its member.
import type { types as T } from '@babel/core';
import type { Body } from './emit-body.js';
import type { Choice, Copy, Decision, Tag } from './model.js';

function isBuiltIn(name: string, body: Body): T.Expression {
  const { t, source, links } = body;
  if (name === 'Array') return body.method(links.global('Array'), 'isArray', source);
  // Unlike `instanceof`, this holds across realms.
  return t.binaryExpression('===', body.borrowed('toString', source), t.stringLiteral(`[object ${name}]`));
}

function statementsOf(decision: Decision<Copy>, body: Body): T.Statement[] {
  const { t, source } = body;
  const finish = (copy: Copy): T.Statement => t.returnStatement(body.copy(copy, source));
  if (decision.kind === 'member') return [finish(decision.member)];
  if (decision.kind === 'built-in') {
    const test = t.ifStatement(isBuiltIn(decision.name, body), finish(decision.member));
    return [test, ...statementsOf(decision.otherwise, body)];
  }
  const cases = decision.cases.flatMap(({ tags, then }) =>
    tags.map((tag: Tag, index) =>
      t.switchCase(t.valueToNode(tag), index === tags.length - 1 ? statementsOf(then, body) : []),
    ),
  );
  const otherwise = t.switchCase(null, [finish(decision.otherwise)]);
  return [t.switchStatement(body.member(source, decision.key), [...cases, otherwise])];
}

export function choiceStatements({ decision }: Choice, body: Body): T.Statement[] {
  const { t, source } = body;
  const isPrimitive = t.logicalExpression(
    '||',
    t.binaryExpression('!==', t.unaryExpression('typeof', source), t.stringLiteral('object')),
    t.binaryExpression('===', source, t.nullLiteral()),
  );
  return [t.ifStatement(isPrimitive, t.returnStatement(source)), ...statementsOf(decision, body)];
}
