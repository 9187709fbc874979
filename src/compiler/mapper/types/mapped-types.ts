// Reads `{ [Key in Keys]: Item }`.
import type { NodePath } from '@babel/core';
import { keysOf, literal, NUMBER, valuesOf } from './literals.js';
import type { Reading } from './reading.js';
import {
  derived,
  type Field,
  isInferred,
  isScalar,
  membersOf,
  refused,
  type Shape,
  unionOf,
} from './shape.js';
import { child, flag, mappedKeyOf } from './syntax.js';
import { keyedField, recordOf } from './utilities.js';

export function readMappedType(path: NodePath, reading: Reading): Shape {
  const refusal = refused(path, 'a mapped type whose keys this file does not show');
  const { name, constraint } = mappedKeyOf(path);
  const item = child(path, 'typeAnnotation');
  if (!constraint || !item) return refusal;
  const renamed = child(path, 'nameType');
  const modifier = flag(path, 'optional');
  const presence = modifier === '-' ? 'required' : modifier ? 'optional' : undefined;

  /** Each key comes with the field that it is modelled on. */
  const objectOf = (models: [Shape, Field][]): Shape | undefined => {
    const fields = new Map<string, Field>();
    for (const [key, model] of models) {
      const inner = reading.with(name, key);
      const names = keysOf(renamed ? inner.type(renamed)() : key);
      if (!names) return undefined;
      const field = { ...model, presence: presence ?? model.presence, shape: inner.type(item) };
      for (const each of names) fields.set(each, field);
    }
    return { kind: 'object', fields };
  };

  // Over `keyof Type` it keeps each field's question mark, and passes through unions, primitives and lists.
  const over = (shape: Shape): Shape | undefined => {
    if (shape.kind === 'list' && !shape.tuple && !renamed)
      return { kind: 'list', item: reading.with(name, NUMBER).type(item) };
    if (shape.kind !== 'object') return undefined;
    const object = objectOf([...shape.fields].map(([key, field]) => [literal(key), field]));
    return object && derived(object, shape);
  };
  const subject = constraint.isTSTypeOperator({ operator: 'keyof' }) && child(constraint, 'typeAnnotation');
  if (subject) {
    const shape = reading.type(subject)();
    // For a union, `Type[Key]` would have to be read again for each member.
    const [only, second] = membersOf(shape).filter((member) => !isScalar(member));
    if (second) return refusal;
    return unionOf([...membersOf(shape).filter(isScalar), ...(only ? [over(only) ?? refusal] : [])], path);
  }

  const keys = reading.type(constraint)();
  const anyItem = reading.with(name, keys).type(item);
  const values = valuesOf(keys);
  const object = values && objectOf(values.map((key) => [literal(key), keyedField(keys, anyItem, path)]));
  if (object) return object;
  const isOpen = values ? isInferred(keys) : membersOf(keys).every(isScalar);
  return isOpen
    ? recordOf(renamed ? reading.with(name, keys).type(renamed)() : keys, anyItem, path)
    : refusal;
}
