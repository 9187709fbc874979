// What each way to the output would reach if it kept none of the package's promises.
import { createRequire } from 'node:module';
import type { Input } from './peers';
import type { Schema } from './schemas';

// By path, since the package does not export these.
const load = createRequire(require.resolve('impl_dto.macro/runtime'));
const tools = Object.assign(
  {},
  ...['dates', 'encoding', 'numbers', 'scratch', 'simple', 'text'].map((name) => load(`./bytes/${name}.js`)),
);

const bytes = Buffer.allocUnsafeSlow(1 << 22);
const scratch = { bytes, buffer: bytes.buffer, heads: [], view: new DataView(bytes.buffer) };

function constant(text: string): string {
  const stores = tools
    .wordsOf(text)
    .map((word: number, index: number) => `view.setFloat64(at + ${8 * index}, ${word}, true);`);
  return `${stores.join(' ')} at += ${Buffer.byteLength(text)};`;
}

const closing = (bracket: string) => `if (bytes[at - 1] === 44) at--; ${constant(`${bracket},`)}`;

/** Statements that write the variable `v<depth>` and a comma. */
function statementsFor({ type, format, items, properties }: Schema, depth: number): string {
  const [value, inner] = [`v${depth}`, `v${depth + 1}`];
  if (items) {
    return `${constant('[')} for (const ${inner} of ${value}) { ${statementsFor(items, depth + 1)} } ${closing(']')}`;
  }
  if (properties) {
    const fields = Object.entries(properties).map(
      ([key, field]) =>
        `{ const ${inner} = ${value}.${key};
           if (${inner} !== undefined) { ${constant(`"${key}":`)} ${statementsFor(field, depth + 1)} } }`,
    );
    return `${constant('{')} ${fields.join('\n')} ${closing('}')}`;
  }
  if (format) return `at = writeDate(view, at, ${value});`;
  if (!type) return `at += encodeAt(JSON.stringify(${value}), bytes, at); ${constant(',')}`;
  return `at = typeof ${value} === 'string' ? writeString(at, ${value})
    : typeof ${value} === 'number' ? writeNumber(view, at, ${value}) : writeWord(view, at, ${value});`;
}

/**
 * A byte writer generated for one shape, from the package's own routines for text, numbers and dates. It has
 * its keys as constants and one fixed buffer, and no wrapper, value rule, limit, selection or error path.
 */
export function bareWriter(schema: Schema, byHand: (row: never) => object): (input: Input) => Uint8Array {
  const whole = schema.items
    ? `${constant('[')} for (const row of input) at = writeRow(at, byHand(row)); ${closing(']')}`
    : 'at = writeRow(at, byHand(input));';
  const source = `
    const { copyOf, encodeAt, writeDate, writeNumber, writeShortString, writeText, writeWord } = tools;
    const { bytes, view } = scratch;
    function writeString(at, text) {
      const end = writeShortString(view, at, text);
      if (end !== 0) return end;
      ${constant('"')} at = writeText(scratch, at, text); ${constant('",')}
      return at;
    }
    function writeRow(at, v0) { ${statementsFor(schema.items ?? schema, 0)} return at; }
    return (input) => { let at = 0; ${whole} return copyOf(scratch, at - 1); };`;
  return new Function('tools', 'scratch', 'byHand', source)(tools, scratch, byHand);
}

/** Reads what the value rules must read to know that JSON data is plain, and does nothing with it. */
export function isPlainData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint';
  const object: Record<PropertyKey, unknown> = Object(value);
  if (object.toJSON !== undefined || object.then !== undefined) return false;
  if (Array.isArray(value)) return value.every(isPlainData);
  if (object.constructor !== Object || object[Symbol.iterator] || object[Symbol.asyncIterator]) return false;
  for (const key in object) if (typeof object[key] !== 'string' && !isPlainData(object[key])) return false;
  return true;
}
