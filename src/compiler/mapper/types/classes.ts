// What a class declares beside its fields: how it is constructed, and what it keeps to itself.
import type { NodePath } from '@babel/core';
import { assignedName } from '../../names.js';
import { staticKey } from '../../syntax.js';
import type { ClassInfo, Fields, Parameter } from './shape.js';
import { annotationOf, child, children, flag } from './syntax.js';

const isConstructor = (member: NodePath): boolean => flag(member, 'kind') === 'constructor';

export function isPrivate(member: NodePath): boolean {
  const accessibility = flag(member, 'accessibility');
  return (
    accessibility === 'private' || accessibility === 'protected' || !!child(member, 'key')?.isPrivateName()
  );
}

/** A constructor stands for the properties that its parameters declare. */
export function instanceMembers(members: NodePath[]): NodePath[] {
  return members
    .filter((member) => !flag(member, 'static') && !member.isStaticBlock())
    .flatMap((member) =>
      isConstructor(member)
        ? children(member, 'params').filter((parameter) => parameter.isTSParameterProperty())
        : [member],
    );
}

/** The node that carries the name, type and question mark of a member or a parameter. */
export function declaratorOf(member: NodePath): NodePath {
  const own = child(member, 'parameter') ?? member;
  return child(own, 'left') ?? own;
}

/** A field's initializer, or the default of a parameter property. */
export function initializerOf(member: NodePath): NodePath | undefined {
  return child(member, 'value') ?? child(child(member, 'parameter'), 'right');
}

/** The values that the constructor gives to a field. */
export function assignedInConstructor(member: NodePath): NodePath[] {
  if (!member.isClassProperty()) return [];
  const name = staticKey(member.node.key, member.node.computed);
  const values: NodePath[] = [];
  for (const constructor of children(member.parentPath, 'body').filter(isConstructor)) {
    constructor.traverse({
      Function: (inner) => inner.skip(),
      AssignmentExpression(assignment) {
        const { left } = assignment.node;
        const isOwn = left.type === 'MemberExpression' && left.object.type === 'ThisExpression';
        if (isOwn && staticKey(left.property, left.computed) === name) values.push(assignment.get('right'));
      },
    });
  }
  return values;
}

function isRequired(parameter: NodePath): boolean {
  const own = child(parameter, 'parameter') ?? parameter;
  return !own.isAssignmentPattern() && !own.isRestElement() && !flag(own, 'optional');
}

/** An ordinary parameter stands for the field that has its name and its type, as in `super(name)`. */
function parameterOf(parameter: NodePath, fields: Fields): Parameter {
  const declarator = declaratorOf(parameter);
  const name = declarator.isIdentifier() ? declarator.node.name : String(declarator);
  const field = fields.get(name);
  const type = annotationOf(declarator);
  const isAlike =
    field?.role === 'data' &&
    !!parameter.scope.getBinding(name)?.referenced &&
    String(annotationOf(declaratorOf(field.path)) ?? type) === String(type);
  return {
    name,
    isRequired: isRequired(parameter),
    isField: parameter.isTSParameterProperty() ? !isPrivate(parameter) : isAlike,
  };
}

export function classInfoOf(path: NodePath, fields: Fields, base: ClassInfo | undefined): ClassInfo {
  const members = children(child(path, 'body'), 'body');
  // Overloads come first, and the last is the one that runs.
  const constructors = members.filter(isConstructor);
  const needsArguments = constructors.every((each) => children(each, 'params').some(isRequired));
  const own = children(constructors.at(-1), 'params').map((parameter) => parameterOf(parameter, fields));
  const isState = (member: NodePath): boolean => isPrivate(member) && !flag(member, 'kind');
  return {
    path,
    name: assignedName(path) ?? String(child(path, 'id')),
    parameters: constructors.length === 0 ? (base?.parameters ?? []) : needsArguments ? own : [],
    runsCode: !!base?.runsCode || !!child(child(constructors.at(-1), 'body'), 'body'),
    hasPrivateState: !!base?.hasPrivateState || instanceMembers(members).some(isState),
  };
}
