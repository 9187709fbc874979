// Takes a call apart, whether or not it is written with `?.`.
import type { NodePath } from '@babel/core';
import { staticKey, valueOf } from '../syntax.js';

/** A call, as `receiver.method(...given)`. `global` is the callee or the receiver, if the file does not declare it. */
export interface Invocation {
  callee: NodePath;
  receiver: NodePath | undefined;
  global: string;
  method: string;
  given: NodePath[];
}

export function objectOf(path: NodePath): NodePath | undefined {
  const isMember = path.isMemberExpression() || path.isOptionalMemberExpression();
  return isMember ? [path.get('object')].flat()[0] : undefined;
}

export function invocationAt(path: NodePath): Invocation | undefined {
  if (!path.isCallExpression() && !path.isOptionalCallExpression()) return undefined;
  const [written = path, ...given] = [path.get('callee'), path.get('arguments')].flat();
  const callee = valueOf(written);
  const receiver = objectOf(callee);
  const { node, scope } = receiver ?? callee;
  const global = node.type === 'Identifier' && !scope.getBinding(node.name) ? node.name : '';
  const member = callee.node;
  const isMember = member.type === 'MemberExpression' || member.type === 'OptionalMemberExpression';
  const method = (isMember && staticKey(member.property, member.computed)) || '';
  return { callee, receiver, global, method, given };
}
