// What each way to the output would reach if it kept none of the package's promises.
import * as tools from './byte-tools';
import type { Input } from './peers';
import type { Schema } from './schemas';

const RESERVE = 'if (at > sink.limit) { sink.at = at; sink.reserve(0); ({ at, view } = sink); }';

function constant(text: string): string {
  const stores = tools
    .wordsOf(text)
    .map((word, index) => `view.setFloat64(at + ${8 * index}, ${word}, true);`);
  return `${stores.join(' ')} at += ${Buffer.byteLength(text)};`;
}

const closing = (bracket: string) => `if (view.getUint8(at - 1) === 44) at--; ${constant(`${bracket},`)}`;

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
           if (${inner} !== undefined) { ${RESERVE} ${constant(`"${key}":`)} ${statementsFor(field, depth + 1)} } }`,
    );
    return `${constant('{')} ${fields.join('\n')} ${closing('}')}`;
  }
  if (format) return `at = writeDate(view, at, ${value});`;
  if (!type) return `sink.at = at; sink.raw(JSON.stringify(${value})); ({ at, view } = sink); ${RESERVE}`;
  return `if (typeof ${value} !== 'string') {
      at = typeof ${value} === 'number' ? writeNumber(view, at, ${value}) : writeWord(view, at, ${value});
    } else if ((end = sink.string(view, at, ${value})) !== 0) at = end;
    else { sink.at = at; sink.text(${value}); ({ at, view } = sink); }`;
}

/**
 * A byte writer generated for one shape, from the package's own routines for text, numbers and dates. It has
 * its keys as constants, and no wrapper, value rule, limit, selection or error path.
 */
export function bareWriter(schema: Schema, byHand: (row: never) => object): (input: Input) => Uint8Array {
  const whole = schema.items
    ? `sink.begin(91); for (const row of input) writeRow(sink, byHand(row)); sink.end(93);`
    : 'writeRow(sink, byHand(input));';
  const source = `
    const { copyOf, Sink, writeDate, writeNumber, writeWord } = tools;
    function writeRow(sink, v0) {
      let { at, view } = sink, end;
      ${statementsFor(schema.items ?? schema, 0)}
      sink.at = at;
    }
    return (input) => { const sink = new Sink(); ${whole} return sink.take(copyOf); };`;
  return new Function('tools', 'byHand', source)(tools, byHand);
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
