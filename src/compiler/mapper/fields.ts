// Which of an object's fields a mapper fills when it has no rule for them.
import { isBrandName } from '../brands.js';
import { isUndefined } from '../syntax.js';
import { initializerOf } from './types/classes.js';
import { type Field, isForbidden, isScalar, type ObjectShape } from './types/shape.js';

/** A class brings its methods and getters, but not a function for a property that it only declares. */
export function isSupplied(shape: ObjectShape, key: string, { role, path }: Field): boolean {
  const isOnlyDeclared = path.isClassProperty() && !path.node.value;
  const isArgument = shape.class?.parameters.some(({ name, isRequired }) => isRequired && name === key);
  return !!shape.class && role !== 'data' && !isOnlyDeclared && !isArgument;
}

export function isCopied(shape: ObjectShape, key: string, field: Field): boolean {
  return !isSupplied(shape, key, field) && field.role !== 'method' && !isForbidden(field.shape());
}

/** Whether it may exist for the type checker alone. It is copied only if the source turns out to have it. */
export function mayBeBrand(key: string, field: Field): boolean {
  if (isBrandName(key)) return true;
  if (!field.standsAlone && !key.startsWith('_')) return false;
  const shape = field.shape();
  if (shape.kind === 'primitive' && shape.values) return shape.values.length === 1;
  return key.startsWith('__') || (isScalar(shape) && !('pattern' in shape));
}

/** Whether `undefined` in the source leaves it as it is: absent, or with its class's default. */
export function isOptional(shape: ObjectShape, key: string, field: Field): boolean {
  const hasDefault = !!shape.class && (shape.class.runsCode || !!field.hasDefault);
  return field.presence !== 'required' || hasDefault || mayBeBrand(key, field);
}

/** Whether `new` may leave it on the instance with no value, as it does for `name?: string` from ES2022 on. */
export function startsEmpty({ path }: Field): boolean {
  if (!path.isClassProperty() && !path.isTSParameterProperty()) return false;
  const initializer = initializerOf(path);
  return !initializer || isUndefined(initializer);
}
