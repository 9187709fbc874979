/**
 * Computes a field as `mapper(value)`. The macro hoists a lambda here into a function named after the field.
 *
 * @example
 * first_name: via(user.full_name, (name) => name.split(' ')[0])
 */
export function via<Value, Result>(value: Value, mapper: (value: Value) => Result): Result {
  return mapper(value);
}
