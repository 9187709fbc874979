// Whether one type extends another, as far as `Exclude` and `Extract` need to know.
import { admits } from './literals.js';
import { type Fields, isScalar, membersOf, type PrimitiveShape, type Shape } from './shape.js';

/** `undefined` where the file does not show. */
type Answer = boolean | undefined;

/** Objects are compared this deep, which is enough for tags and ends a recursive type. */
const MAX_DEPTH = 3;

function settle(answers: Answer[], decisive: boolean): Answer {
  if (answers.includes(decisive)) return decisive;
  return answers.includes(undefined) ? undefined : !decisive;
}

/** A union's members, with each listed value as a member of its own. */
export function alternativesOf(shape: Shape): Shape[] {
  return membersOf(shape).flatMap((member) =>
    member.kind === 'primitive' && member.values
      ? member.values.map((value): Shape => ({ kind: 'primitive', values: [value] }))
      : [member],
  );
}

function primitiveFits({ values, pattern }: PrimitiveShape, target: PrimitiveShape): Answer {
  const [value] = values ?? [];
  if (value !== undefined) return admits(target, value);
  if (pattern === undefined) return undefined;
  return target.values ? false : pattern === target.pattern || undefined;
}

function fieldsFit(fields: Fields, target: Fields, depth: number): Answer {
  const answers = [...target].map(([key, wanted]): Answer => {
    const field = fields.get(key);
    if (wanted.presence !== 'required') return undefined;
    return (
      field !== undefined && field.presence !== 'optional' && fits(field.shape(), wanted.shape(), depth + 1)
    );
  });
  return settle(answers, false);
}

function memberFits(shape: Shape, target: Shape, depth: number): Answer {
  if ((shape.origin ?? shape) === (target.origin ?? target)) return true;
  if (depth > MAX_DEPTH || 'problem' in shape || 'problem' in target) return undefined;
  if (shape.kind === 'primitive' && target.kind === 'primitive') return primitiveFits(shape, target);
  if (shape.kind === 'nullish') return target.kind === 'nullish' && shape.value === target.value;
  if (isScalar(target)) return false;
  if (shape.kind === 'object' && target.kind === 'object')
    return fieldsFit(shape.fields, target.fields, depth);
  return undefined;
}

export function fits(shape: Shape, target: Shape, depth = 0): Answer {
  const answers = alternativesOf(shape).map((member) =>
    settle(
      membersOf(target).map((other) => memberFits(member, other, depth)),
      true,
    ),
  );
  return settle(answers, false);
}
