// Reads the fields that the body of an interface, a type literal or a class declares.
import type { NodePath } from '@babel/core';
import { isLambda, staticKey } from '../syntax.js';
import { type ClassInfo, type Field, type Lazy, refused, type Shape, unreadable, unseen } from './shape.js';
import { annotationOf, child, children } from './type-syntax.js';

/** The shape of a member's type, which may be left to inference. */
type Read = (type: NodePath | undefined, member: NodePath) => Lazy;

const flag = (path: NodePath, name: string): unknown => Reflect.get(path.node, name);
const isConstructor = (member: NodePath): boolean => flag(member, 'kind') === 'constructor';

function isPrivate(member: NodePath): boolean {
  const accessibility = flag(member, 'accessibility');
  return (
    accessibility === 'private' || accessibility === 'protected' || !!child(member, 'key')?.isPrivateName()
  );
}

/** A constructor stands for the properties that its parameters declare. */
function instanceMembers(members: NodePath[]): NodePath[] {
  return members
    .filter((member) => !flag(member, 'static') && !member.isStaticBlock())
    .flatMap((member) =>
      isConstructor(member)
        ? children(member, 'params').filter((parameter) => parameter.isTSParameterProperty())
        : [member],
    );
}

/** The node that carries a member's name, type and question mark. */
function declaratorOf(member: NodePath): NodePath {
  const parameter = child(member, 'parameter');
  return child(parameter, 'left') ?? parameter ?? member;
}

function fieldOf(member: NodePath, read: Read, earlier: Field | undefined): Field {
  const declarator = declaratorOf(member);
  const kind = flag(member, 'kind');
  const type =
    kind === 'set'
      ? annotationOf(child(member, 'params', 'parameters'))
      : (annotationOf(declarator, 'returnType') ?? annotationOf(declarator));
  if (kind === 'get' && earlier) return earlier;
  const value = child(member, 'value');
  const isMethod = kind === 'method' || !!type?.isTSFunctionType() || (!!value && isLambda(value));
  return {
    presence: flag(declarator, 'optional') ? 'optional' : 'required',
    role: isMethod ? 'method' : kind === 'get' ? 'getter' : 'data',
    shape: read(type, member),
    path: member,
  };
}

export function shapeOfMembers(members: NodePath[], read: Read): Shape {
  const fields = new Map<string, Field>();
  let signature: NodePath | undefined;
  for (const member of instanceMembers(members)) {
    if (member.type.endsWith('SignatureDeclaration')) return unseen(unreadable(member, 'a function'));
    if (member.isTSIndexSignature()) {
      signature = member;
    } else if (!isPrivate(member)) {
      const declarator = declaratorOf(member);
      const key = staticKey((child(declarator, 'key') ?? declarator).node, !!flag(member, 'computed'));
      // A class brings its own `[Symbol.iterator]`.
      if (key === undefined && member.isClassMethod({ kind: 'method' })) continue;
      if (key === undefined) return refused(member, 'a type with a computed key');
      fields.set(key, fieldOf(member, read, fields.get(key)));
    }
  }
  if (!signature) return { kind: 'object', fields };
  if (fields.size === 0) return { kind: 'collection', item: read(annotationOf(signature), signature) };
  return unseen(unreadable(signature, 'a type with an index signature'), fields);
}

export function classInfoOf(path: NodePath, base: ClassInfo | undefined): ClassInfo {
  const members = children(child(path, 'body'), 'body');
  const constructors = members.filter(isConstructor);
  const isRequired = (parameter: NodePath): boolean => {
    const own = child(parameter, 'parameter') ?? parameter;
    return !own.isAssignmentPattern() && !own.isRestElement() && !flag(own, 'optional');
  };
  const isState = (member: NodePath): boolean => isPrivate(member) && !flag(member, 'kind');
  return {
    path,
    name: String(child(path, 'id')),
    needsArguments:
      constructors.length > 0
        ? constructors.every((constructor) => children(constructor, 'params').some(isRequired))
        : !!base?.needsArguments,
    hasPrivateState: !!base?.hasPrivateState || instanceMembers(members).some(isState),
  };
}
