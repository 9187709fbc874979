// The values of primitive types, as far as they name keys or tell the members of a union apart.
import { type Literal, membersOf, type PrimitiveShape, type Shape } from './shape.js';

const ANY_TEXT = '[^]*';
const ANY_NUMBER = '-?(?:\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?|Infinity)|NaN';

/** More combinations than this are described by a pattern. */
const MAX_TEXTS = 1000;

export const STRING: Shape = { kind: 'primitive', pattern: ANY_TEXT };
export const NUMBER: Shape = { kind: 'primitive', pattern: ANY_NUMBER };
export const BOOLEAN: Shape = { kind: 'primitive', values: [true, false] };

export function literal(...values: Literal[]): PrimitiveShape {
  return { kind: 'primitive', values };
}

/** The type of a literal expression, which widens as TypeScript's does. */
export function fresh(value: Literal): Shape {
  const widened = typeof value === 'string' ? STRING : typeof value === 'number' ? NUMBER : BOOLEAN;
  return { ...literal(value), widened };
}

/** All the values of a union of literals. */
export function valuesOf(shape: Shape): Literal[] | undefined {
  const lists = membersOf(shape).map((member) => (member.kind === 'primitive' ? member.values : undefined));
  return lists.every((values) => values !== undefined) ? [...new Set(lists.flat())] : undefined;
}

/** The names that a union of literals lists. */
export function keysOf(shape: Shape): string[] | undefined {
  return valuesOf(shape)?.map(String);
}

/** Whether a value is one of a type's, or `undefined` if the file does not show. */
export function admits({ values, pattern }: PrimitiveShape, value: Literal): boolean | undefined {
  if (values) return values.includes(value);
  if (pattern === undefined) return undefined;
  if (pattern === ANY_NUMBER) return typeof value === 'number';
  return typeof value === 'string' && new RegExp(`^(?:${pattern})$`).test(value);
}

function escaped(text: string): string {
  return text.replace(/[^\w :-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A regular expression for a type's values as text, unless any text may be one. */
export function patternOf(shape: Shape): string | undefined {
  const patterns = membersOf(shape).flatMap((member) => {
    if (member.kind !== 'primitive') return ANY_TEXT;
    return member.values?.map((value) => escaped(String(value))) ?? member.pattern ?? ANY_TEXT;
  });
  return patterns.includes(ANY_TEXT) ? undefined : patterns.join('|');
}

/** A template literal type. Its texts are given as literals among the other parts. */
export function joined(parts: Shape[]): Shape {
  let texts: string[] | undefined = [''];
  for (const part of parts) {
    const endings = keysOf(part);
    texts =
      texts && endings && texts.length * endings.length <= MAX_TEXTS
        ? texts.flatMap((text): string[] => endings.map((ending) => text + ending))
        : undefined;
  }
  if (texts) return literal(...texts);
  const patterns = parts.map((part) => patternOf(part) ?? ANY_TEXT).filter(Boolean);
  return { kind: 'primitive', pattern: patterns.map((pattern) => `(?:${pattern})`).join('') };
}
