// Reads the fields that the body of an interface, a type literal or a class declares.
import type { NodePath } from '@babel/core';
import { isLambda, resolveConstant } from '../../syntax.js';
import { assignedInConstructor, declaratorOf, initializerOf, instanceMembers, isPrivate } from './classes.js';
import { patternOf } from './literals.js';
import type { Reading } from './reading.js';
import {
  type CollectionShape,
  type Field,
  inferred,
  type Lazy,
  lazy,
  notInferred,
  refused,
  type Shape,
  unionOf,
  unreadable,
  unseen,
} from './shape.js';
import { annotationOf, child, flag, lookUpValue } from './syntax.js';
import { heldIn, nameOfKey, resultOf } from './values.js';

function typeOf(member: NodePath): NodePath | undefined {
  if (flag(member, 'kind') === 'set') return annotationOf(child(member, 'params', 'parameters'));
  const declarator = declaratorOf(member);
  return annotationOf(declarator, 'returnType') ?? annotationOf(declarator);
}

/** The type of a member that has none written. */
function infer(member: NodePath, reading: Reading): Shape {
  if (member.isClassMethod({ kind: 'get' })) return resultOf(member, reading);
  const initializer = initializerOf(member);
  if (initializer && flag(member, 'readonly')) return heldIn([initializer], member, reading, 'constant');
  return heldIn(initializer ? [initializer] : assignedInConstructor(member), member, reading);
}

function fieldOf(member: NodePath, reading: Reading, earlier: Field | undefined): Field {
  const kind = flag(member, 'kind');
  const type = typeOf(member);
  const initializer = initializerOf(member);
  const isMethod =
    kind === 'method' || !!type?.isTSFunctionType() || (!!initializer && isLambda(initializer));
  let shape: Lazy;
  if (kind === 'method') shape = lazy(() => notInferred(member));
  else if (type) shape = reading.type(type);
  else shape = reading.once(member, () => inferred(infer(member, reading)));

  // Of a getter and its setter, the setter's type counts, if it has one.
  if (kind === 'get' && earlier) return typeOf(earlier.path) ? earlier : { ...earlier, shape };
  return {
    presence: flag(declaratorOf(member), 'optional') ? 'optional' : 'required',
    role: isMethod ? 'method' : kind === 'get' ? 'getter' : 'data',
    shape: kind === 'set' && earlier && !type ? earlier.shape : shape,
    path: member,
    hasDefault: !!initializer || kind === 'set' || !!child(member, 'decorators'),
  };
}

/** A key that is a symbol of this file and holds no data: a brand, or a class's own `[Symbol.iterator]`. */
function isNoData(member: NodePath): boolean {
  if (member.isClassMethod({ kind: 'method' })) return true;
  const key = child(member, 'key');
  const [declaration] = key ? lookUpValue(key) : [];
  if (!key || !declaration?.isVariableDeclarator()) return false;
  if (flag(declaration.parentPath, 'declare'))
    return !!annotationOf(child(declaration, 'id'))?.isTSTypeOperator({ operator: 'unique' });
  const isSymbol = /^Symbol(\.for)?$/.test(String(child(resolveConstant(key), 'callee')));
  return isSymbol && /^TS(LiteralType|NeverKeyword|VoidKeyword)$/.test(typeOf(member)?.type ?? '');
}

function dictionaryOf(signatures: NodePath[], last: NodePath, reading: Reading): CollectionShape {
  const read = (type: NodePath | undefined): Lazy =>
    type ? reading.type(type) : lazy(() => notInferred(last));
  const keys = signatures.map((signature) => read(annotationOf(child(signature, 'parameters')))());
  return {
    kind: 'collection',
    holder: 'Record',
    item: read(annotationOf(last)),
    keys: patternOf(unionOf(keys, last)),
  };
}

export function shapeOfMembers(members: NodePath[], reading: Reading): Shape {
  const fields = new Map<string, Field>();
  const signatures: NodePath[] = [];
  for (const member of instanceMembers(members)) {
    if (member.type.endsWith('SignatureDeclaration')) return unseen(unreadable(member, 'a function'));
    if (member.isTSIndexSignature()) {
      signatures.push(member);
    } else if (!isPrivate(member)) {
      const declarator = declaratorOf(member);
      const key = nameOfKey(child(declarator, 'key') ?? declarator, !!flag(member, 'computed'), reading);
      if (key !== undefined) fields.set(key, fieldOf(member, reading, fields.get(key)));
      else if (!isNoData(member)) return refused(member, 'a type with a computed key');
    }
  }
  const last = signatures.at(-1);
  if (!last) return { kind: 'object', fields };
  const rest = dictionaryOf(signatures, last, reading);
  if (fields.size === 0) return rest;
  return { ...unseen(unreadable(last, 'a type with an index signature'), fields), rest };
}
