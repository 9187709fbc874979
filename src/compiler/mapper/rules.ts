// Reads and checks the object of rules that a call of impl_mapper is given.
import type { NodePath, types as T } from '@babel/core';
import type { Diagnostics } from '../diagnostics.js';
import { isNeverFunction, staticKey, unwrap, valueOf } from '../syntax.js';

export type Rule =
  | { kind: 'unset' }
  | { kind: 'copy'; from: string }
  /** Without `from`, the function gets the whole source. */
  | { kind: 'call'; from: string | undefined; fn: NodePath; ifPresent: boolean };

/** Each rule, by the destination's field. A rule that was reported as wrong is `undefined`. */
export type Rules = Map<string, { key: NodePath; rule: Rule | undefined }>;

type Member = NodePath<T.ObjectProperty | T.ObjectMethod>;

/** A literal's members by name, and those that have no name at build time. */
function membersOf(literal: NodePath<T.ObjectExpression>): {
  named: Map<string, Member>;
  others: NodePath[];
} {
  const named = new Map<string, Member>();
  const others: NodePath[] = [];
  for (const member of literal.get('properties')) {
    const key = member.isSpreadElement()
      ? undefined
      : 'key' in member.node && staticKey(member.node.key, member.node.computed);
    if (typeof key === 'string' && member.isObjectMember()) named.set(key, member);
    else others.push(member);
  }
  return { named, others };
}

function contentOf(member: Member | undefined): NodePath | undefined {
  return member?.isObjectProperty() ? member.get('value') : member;
}

function textOf(path: NodePath | undefined): string | undefined {
  const node = path && unwrap(path).node;
  return node && staticKey(node, true);
}

function readRule(content: NodePath): Rule | undefined {
  const value = unwrap(content);
  const name = textOf(value);
  if (name !== undefined) return { kind: 'copy', from: name };
  if (value.isNullLiteral()) return { kind: 'unset' };
  if (!value.isObjectExpression()) return undefined;

  const { named, others } = membersOf(value);
  const from = textOf(contentOf(named.get('from')));
  const ifPresent = named.has('ifPresent');
  const fn = contentOf(named.get(from === undefined ? 'compute' : ifPresent ? 'ifPresent' : 'with'));
  const isExact = others.length === 0 && named.size === (from === undefined ? 1 : 2);
  if (!fn || !isExact || isNeverFunction(fn) || (fn.isObjectMethod() && fn.node.kind !== 'method'))
    return undefined;
  return { kind: 'call', from, fn, ifPresent };
}

export function readRules(call: NodePath<T.CallExpression>, diagnostics: Diagnostics): Rules {
  const rules: Rules = new Map();
  const [argument, extra] = call.get('arguments');
  if (!argument) return rules;
  const literal = valueOf(argument);
  if (extra || !literal.isObjectExpression()) {
    diagnostics.report('RULES_NOT_LITERAL', extra ?? argument);
    return rules;
  }
  const { named, others } = membersOf(literal);
  for (const other of others) diagnostics.report('RULES_NOT_LITERAL', other);
  for (const [field, member] of named) {
    const content = contentOf(member) ?? member;
    const rule = readRule(content);
    if (!rule) diagnostics.report('BAD_RULE', content, field);
    rules.set(field, { key: member.get('key'), rule });
  }
  return rules;
}
