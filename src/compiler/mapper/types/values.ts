// Infers the type of an expression, for `typeof` and for a class field that has no annotation.
import type { NodePath, types as T } from '@babel/core';
import { isTransparent, resultsOf, staticKey, unwrap } from '../../syntax.js';
import { declaratorOf } from './classes.js';
import { enumObject } from './enums.js';
import { merge } from './intersections.js';
import { fresh, keysOf, literal, STRING } from './literals.js';
import type { Reading } from './reading.js';
import {
  type Field,
  isScalar,
  type Lazy,
  lazy,
  type Literal,
  membersOf,
  notInferred,
  NULL,
  PRIMITIVE,
  type Shape,
  tupleOf,
  UNDEFINED,
  unionOf,
  unreadable,
  unseen,
  withoutNullish,
} from './shape.js';
import {
  annotationOf,
  child,
  children,
  flag,
  isConstAssertion,
  lookUpValue,
  partsOfClass,
  typeArgumentsOf,
} from './syntax.js';
import { awaited, indexed } from './utilities.js';

/** Functions whose result has the fields of their first argument. */
const PASSING_ON = new Set(['Object.freeze', 'Object.seal', 'structuredClone']);

/** The type of a variable or a field that is given these values. Only a constant keeps a literal's type. */
export function heldIn(values: NodePath[], holder: NodePath, reading: Reading, kind?: 'constant'): Shape {
  const members = values.flatMap((value) => membersOf(reading.value(value)()));
  // Without `strictNullChecks`, that of `null` is `any`.
  if (members.every((member) => member.kind === 'nullish')) return notInferred(holder);
  const widen = (member: Shape): Shape => (member.kind === 'primitive' && !kind && member.widened) || member;
  return unionOf(members.map(widen), holder);
}

export function nameOfKey(key: NodePath, isComputed: boolean, reading: Reading): string | undefined {
  const written = staticKey(key.node, isComputed);
  if (written !== undefined || !isComputed) return written;
  const [name, other] = keysOf(reading.value(key)()) ?? [];
  return other === undefined ? name : undefined;
}

/** What a call of a function gives. */
export function resultOf(fn: NodePath, reading: Reading): Shape {
  const type = annotationOf(fn, 'returnType') ?? annotationOf(fn);
  if (type) return reading.type(type)();
  if (!fn.isFunction() || fn.node.generator) return notInferred(fn);
  const result = lazy(() => awaited(heldIn(resultsOf(fn), fn, reading), fn), notInferred(fn));
  return fn.node.async ? { ...notInferred(fn), awaited: result } : heldIn(resultsOf(fn), fn, reading);
}

/** A function or a function's type. `outer` reads one that has no type parameters of its own. */
export function functionShape(fn: NodePath, outer: Reading): Shape {
  const called = (given: Lazy[]): Shape => {
    const reading = child(fn, 'typeParameters') ? outer.enter(fn, given) : outer;
    return reading ? resultOf(fn, reading) : notInferred(fn);
  };
  const parameters = children(fn, 'params', 'parameters').map((parameter) =>
    lazy(() => variableShape(parameter, outer)),
  );
  return {
    ...unseen(unreadable(fn, 'a function')),
    called,
    parameters: lazy(() => tupleOf(parameters, undefined, fn)),
  };
}

function inferredField(path: NodePath, read: () => Shape): Field {
  return { presence: 'unknown', role: 'data', shape: lazy(read, notInferred(path)), path };
}

/** A member of an object literal, or a static one of a class. */
function memberShape(member: NodePath, reading: Reading): Shape {
  if (flag(member, 'kind') === 'get') return resultOf(member, reading);
  if (member.isFunction()) return functionShape(member, reading);
  const type = annotationOf(member);
  if (type) return reading.type(type)();
  const isConstant = flag(member, 'readonly') || isUnderConstAssertion(member);
  return heldIn(children(member, 'value'), member, reading, isConstant ? 'constant' : undefined);
}

function fieldsOf(members: NodePath[], reading: Reading): Map<string, Field> | undefined {
  const fields = new Map<string, Field>();
  for (const member of members) {
    const key = child(member, 'key');
    const name = key && nameOfKey(key, !!flag(member, 'computed'), reading);
    if (name === undefined) return undefined;
    if (flag(member, 'kind') === 'set' && fields.has(name)) continue;
    fields.set(
      name,
      inferredField(member, () => memberShape(member, reading)),
    );
  }
  return fields;
}

/** `typeof Class` */
function classShape(path: NodePath, reading: Reading): Shape {
  const statics = children(child(path, 'body'), 'body').filter((member) => flag(member, 'static'));
  return {
    ...unseen(unreadable(path, 'a class, and not its instance'), fieldsOf(statics, reading)),
    constructed: (given) => reading.declared(partsOfClass(path), given, path),
  };
}

/** A variable or a parameter, which may be one name in a pattern. */
function variableShape(declaration: NodePath, reading: Reading): Shape {
  const type = annotationOf(child(declaration, 'id') ?? declaratorOf(declaration));
  if (type) return reading.type(type)();
  const values = children(child(declaration, 'parameter') ?? declaration, 'init', 'right');
  const isConstant = declaration.parentPath && flag(declaration.parentPath, 'kind') === 'const';
  return heldIn(values, declaration, reading, isConstant ? 'constant' : undefined);
}

/** The part of a destructured value that one name in its pattern gets. */
function partOf(whole: Shape, pattern: NodePath, name: string): Shape | undefined {
  if (pattern.isIdentifier()) return pattern.node.name === name ? whole : undefined;
  for (const property of children(pattern, 'properties')) {
    const key = property.isObjectProperty() && staticKey(property.node.key, property.node.computed);
    const inner = child(property, 'value');
    const part = key && inner && partOf(indexed(whole, literal(key), property), declaratorOf(inner), name);
    if (part) return part;
  }
  return undefined;
}

/** The value that a name refers to, or `undefined` if this file does not declare it. */
function namedShape(name: NodePath, reading: Reading): Shape | undefined {
  const declarations = lookUpValue(name);
  const [first, second] = declarations;
  if (!first || first.isModuleSpecifier()) return undefined;
  if (first.isTSEnumDeclaration()) return enumObject(declarations, name);
  if (first.isClass()) return classShape(first, reading);
  if (second) return notInferred(name);
  if (first.isFunction() || first.isTSDeclareFunction()) return functionShape(first, reading);
  const whole = reading.once(first, () => variableShape(first, reading))();
  const text = String(child(name, 'right', 'property') ?? name);
  return partOf(whole, child(first, 'id') ?? declaratorOf(first), text);
}

function isUnderConstAssertion({ parentPath }: NodePath): boolean {
  if (!parentPath) return false;
  if (isConstAssertion(parentPath)) return true;
  const isPart = /^(Object(Expression|Property)|ArrayExpression|SpreadElement)$/.test(parentPath.type);
  return (isPart || isTransparent(parentPath.node)) && isUnderConstAssertion(parentPath);
}

function literalShape(value: Literal, path: NodePath): Shape {
  return isUnderConstAssertion(path) ? literal(value) : fresh(value);
}

/** The fields of all, as a spread or `Object.assign` leaves them. */
function spreadTogether(shapes: Shape[], path: NodePath): Shape {
  const spread = (shape: Shape, isCertain: boolean): Shape => {
    if (shape.kind !== 'object') return shape.kind === 'collection' ? shape : notInferred(path);
    const fields = new Map<string, Field>();
    for (const [key, field] of shape.fields) {
      const presence = isCertain && field.presence !== 'optional' ? 'unknown' : 'optional';
      if (field.role === 'data') fields.set(key, { ...field, presence });
    }
    return { kind: 'object', fields };
  };
  const parts = shapes.flatMap((shape) =>
    membersOf(shape)
      .filter((member) => !isScalar(member))
      .map((member) => spread(member, shape.kind !== 'union')),
  );
  return merge(parts, path, (earlier, later) =>
    later.presence === 'optional'
      ? { ...earlier, shape: lazy(() => unionOf([earlier.shape(), later.shape()], path)) }
      : later,
  );
}

function objectShape(path: NodePath<T.ObjectExpression>, reading: Reading): Shape {
  const members = path.get('properties');
  // The type `{}` admits any value.
  if (members.length === 0) return notInferred(path);
  const listed = (some: NodePath[]): Shape => {
    const fields = fieldsOf(some, reading);
    return fields ? { kind: 'object', fields } : notInferred(path);
  };
  if (!members.some((member) => member.isSpreadElement())) return listed(members);
  const parts = members.flatMap((member) => {
    if (!member.isSpreadElement()) return listed([member]);
    // The `{}` of `...(test ? { a } : {})` adds nothing.
    const inner = unwrap(member.get('argument'));
    const branches = inner.isConditionalExpression()
      ? [inner.get('consequent'), inner.get('alternate')]
      : [member.get('argument')];
    return unionOf(
      branches.map((branch) => (isEmptyObject(branch) ? UNDEFINED : reading.value(branch)())),
      member,
    );
  });
  return spreadTogether(parts, path);
}

function isEmptyObject(path: NodePath): boolean {
  return path.isObjectExpression() && path.node.properties.length === 0;
}

function arrayShape(path: NodePath<T.ArrayExpression>, reading: Reading): Shape {
  const isConstant = isUnderConstAssertion(path);
  const elements = children(path, 'elements').filter((element) => element.node);
  const items = elements.map((element) =>
    lazy(() => {
      const spread = element.isSpreadElement() && reading.value(element.get('argument'))();
      return spread
        ? itemOf(spread, element)
        : heldIn([element], element, reading, isConstant ? 'constant' : undefined);
    }, notInferred(element)),
  );
  if (items.length === 0) return { kind: 'list', item: lazy(() => notInferred(path)) };
  const tuple = tupleOf(items, undefined, path);
  return isConstant && !elements.some((element) => element.isSpreadElement())
    ? tuple
    : { kind: 'list', item: tuple.item };
}

/** What iterating over a list or a Set gives. */
function itemOf(shape: Shape, path: NodePath): Shape {
  const isIterated = shape.kind === 'list' || (shape.kind === 'collection' && shape.holder === 'Set');
  return isIterated ? shape.item() : notInferred(path);
}

/** `new Map(...)`, `new Set(...)` or `new Array(...)`, whose items a type argument or the argument shows. */
function builtInShape(path: NodePath, callee: NodePath, given: Lazy[], reading: Reading): Shape {
  const holder = String(callee);
  if (holder === 'Date') return unseen(unreadable(callee, 'a Date'));
  const [argument] = children(path, 'arguments');
  const item =
    given.at(-1) ??
    lazy(() => {
      if (holder === 'Set' && argument) return itemOf(reading.value(argument)(), path);
      const entries = holder === 'Map' ? children(argument, 'elements') : [];
      const values = entries.map((entry) => children(entry, 'elements')[1]);
      return values.every((value) => value !== undefined) ? heldIn(values, path, reading) : notInferred(path);
    }, notInferred(path));
  if (holder === 'Map' || holder === 'Set') return { kind: 'collection', holder, item };
  return holder === 'Array' ? { kind: 'list', item } : notInferred(path);
}

function callShape(path: NodePath, callee: NodePath, reading: Reading): Shape {
  const given = typeArgumentsOf(path).map((argument) => reading.type(argument));
  const isGlobal = lookUpValue(child(callee, 'object') ?? callee).length === 0;
  if (isGlobal && path.isNewExpression()) return builtInShape(path, callee, given, reading);
  const values = (): Shape[] =>
    children(path, 'arguments')
      .filter((argument) => !isEmptyObject(argument))
      .map((argument) => reading.value(argument)());
  if (isGlobal && PASSING_ON.has(String(callee))) return given[0]?.() ?? values()[0] ?? notInferred(path);
  if (isGlobal && String(callee) === 'Object.assign') return spreadTogether(values(), path);
  const fn = reading.value(callee)();
  const result = fn.kind === 'unseen' && (path.isNewExpression() ? fn.constructed : fn.called)?.(given);
  return result || notInferred(path);
}

/** `object.name`, `object[key]`, or the `object.name` of a `typeof`. */
function propertyShape(path: NodePath, object: NodePath, key: NodePath, reading: Reading): Shape {
  const owner = withoutNullish(reading.value(object)());
  const isComputed = !!flag(path, 'computed');
  // A list's or a Map's own members, such as `length`, are none of its items.
  if (!isComputed && 'item' in owner && (owner.kind === 'list' || owner.holder !== 'Record'))
    return notInferred(path);
  return indexed(owner, isComputed ? reading.value(key)() : literal(String(key)), path);
}

/** `this`, in the initializer of a field. */
function thisShape(path: NodePath, reading: Reading): Shape {
  const member = path.findParent(
    (parent) => parent.isClassProperty() || (parent.isFunction() && !parent.isArrowFunctionExpression()),
  );
  const owner = member && !flag(member, 'static') && member.parentPath?.parentPath;
  return owner && owner.isClass() ? reading.declared(partsOfClass(owner), [], path) : notInferred(path);
}

export function readValue(path: NodePath, reading: Reading): Shape {
  const part = (key: string): Shape => {
    const inner = child(path, key);
    return inner ? reading.value(inner)() : notInferred(path);
  };
  if (path.isObjectExpression()) return objectShape(path, reading);
  if (path.isArrayExpression()) return arrayShape(path, reading);
  if (path.isFunction()) return functionShape(path, reading);
  if (path.isClass()) return classShape(path, reading);
  const { node } = path;
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return literalShape(node.value, path);
    case 'TemplateLiteral': {
      const text = staticKey(node, true);
      return text === undefined ? STRING : literalShape(text, path);
    }
    case 'NullLiteral':
      return NULL;
    case 'UnaryExpression':
      if (node.operator !== '-' || node.argument.type !== 'NumericLiteral') return PRIMITIVE;
      return literalShape(-node.argument.value, path);
    case 'BigIntLiteral':
    case 'BinaryExpression':
      return PRIMITIVE;
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return isConstAssertion(path)
        ? part('expression')
        : reading.type(child(path, 'typeAnnotation') ?? path)();
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'ParenthesizedExpression':
      return part('expression');
    case 'SequenceExpression':
      // Coverage puts its counters first.
      return reading.value(children(path, 'expressions').at(-1) ?? path)();
    case 'ConditionalExpression':
      return unionOf([part('consequent'), part('alternate')], path);
    case 'LogicalExpression':
      return unionOf([node.operator === '&&' ? PRIMITIVE : part('left'), part('right')], path);
    case 'AwaitExpression':
      return awaited(part('argument'), path);
    case 'ThisExpression':
      return thisShape(path, reading);
    case 'CallExpression':
    case 'NewExpression':
      return callShape(path, child(path, 'callee') ?? path, reading);
    case 'Identifier':
      return namedShape(path, reading) ?? (node.name === 'undefined' ? UNDEFINED : notInferred(path));
    case 'TSQualifiedName':
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const [object = path, key = path] = [child(path, 'left', 'object'), child(path, 'right', 'property')];
      return namedShape(path, reading) ?? propertyShape(path, object, key, reading);
    }
    default:
      return notInferred(path);
  }
}
