// Arguments and contexts are made as source text, so that what a failure prints is just what ran.

/** Text that stands in a value as it is. */
export class Code {
  constructor(readonly text: string) {}
}

export function sourceOf(value) {
  if (value instanceof Code) return value.text;
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (Array.isArray(value)) return `[${value.map(sourceOf).join(', ')}]`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${sourceOf(inner)}`);
  return entries.length ? `{ ${entries.join(', ')} }` : '{}';
}

export const evaluate = (source, names = {}) =>
  new Function(...Object.keys(names), `return (${source});`)(...Object.values(names));

/** An object less its `undefined` properties. */
export const defined = (object) =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
