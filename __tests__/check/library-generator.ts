// Writes declarations that call lodash and Remeda at random. The functions are read from the libraries' own types.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../law/random';
import { ROOT } from '../support/build';
import { MARKER } from './generator';

const namesIn = (file, pattern) => [
  ...new Set(
    [...readFileSync(join(ROOT, 'node_modules', file), 'utf8').matchAll(pattern)].map(([, name]) => name),
  ),
];

export const FUNCTIONS = {
  _: ['collection', 'object', 'array'].flatMap((part) =>
    namesIn(`@types/lodash/common/${part}.d.ts`, /interface LoDashStatic \{\s*(?:\/\*\*[^]*?\*\/\s*)?(\w+)/g),
  ),
  R: namesIn('remeda/dist/index.d.ts', /@category (?:Array|Object)\b[^]*?declare function (\w+)/g),
};

export const MODELS = `
  export interface Address { city: string; zip: string }
  export interface Stats { likes: number; views: number }
  export interface User { name: string; address: Address }
  export interface Post {
    title: string; labels: string[]; counts: Record<string, string>; author: User; stats: Stats;
    readers: User[]; places: Address[];
  }`;

export const IMPORTS = `
  import { impl_dto } from 'impl_dto.macro';
  import _ from 'lodash';
  import * as R from 'remeda';
  import type { Post } from './models';
`;

/** The secret comes first or last, since many functions take one end of a collection. */
export function modelOf(isSecretFirst) {
  const row = (fields) => (isSecretFirst ? { secret: MARKER, ...fields } : { ...fields, secret: MARKER });
  const address = (city) => row({ city, zip: 'z' });
  const user = (name) => row({ name, address: address(name) });
  return row({
    title: 'city',
    labels: ['city', 'name'],
    counts: { city: '1', b: '2' },
    author: user('a'),
    stats: row({ likes: 1, views: 2 }),
    readers: [user('b'), user('c'), user('d')],
    places: [address('e'), address('f')],
  });
}

const ROWS = [
  ...['p.author.address', 'p.author.address', 'p.stats', 'p.author', 'p.readers', 'p.places'],
  ...['{ ...p.author.address, n: p.title }', '{ at: p.author.address }', '[p.author.address]', '[p.places]'],
  ...['Object.values(p.author.address)', 'Object.entries(p.stats)', 'p.places.map((at) => ({ ...at }))'],
];
const SAFE = [
  ...['p.labels', 'p.counts', '{ city: p.title, zip: p.author.name }', '[p.labels, p.labels]'],
  ...['p.readers.map((u) => ({ name: u.name }))', 'p.places.map((at) => at.city)', '[p.stats.likes, 1]'],
];
const KEYS = [
  "'city'",
  "'name'",
  "'address'",
  "'address.city'",
  "['city']",
  "['name', 'address']",
  "'likes'",
  '0',
  '1',
];
const RESULTS = [
  'a',
  'a',
  'b',
  '[a]',
  '[b, a]',
  '({ a })',
  '`${a}`',
  'true',
  'false',
  '1',
  'a.name',
  'a.city',
];

class Writer {
  constructor(private readonly random: Random) {}

  data(depth) {
    if (depth > 0 && this.random.oneIn(5)) return this.call(depth - 1);
    return this.random.pick(this.random.oneIn(3) ? SAFE : ROWS);
  }

  callback() {
    const { random } = this;
    const body = random.weighted(
      [8, () => random.pick(RESULTS)],
      [1, () => random.pick(ROWS).replace(/^\{.*/, '($&)')],
      [
        2,
        () =>
          `{ out.push(${random.pick(['a', 'b', '`${a}`', 'a.name'])}); return ${random.pick(['true', 'a'])}; }`,
      ],
    );
    return `(${/\bb\b/.test(body) ? 'a, b' : 'a'}) => ${body}`;
  }

  call(depth) {
    const { random } = this;
    const library = random.pick(['_', 'R']);
    const name = random.pick(FUNCTIONS[library]);
    const other = () =>
      random.weighted(
        [4, () => this.callback()],
        [3, () => random.pick(KEYS)],
        [2, () => this.data(0)],
        [1, () => random.pick(['_.identity', '_.values', '_.isString', 'String', '{}'])],
      );
    const [data, others] = [this.data(depth), Array.from({ length: random.pick([0, 1, 1, 1, 2]) }, other)];
    if (!random.oneIn(5)) return `${library}.${name}(${[data, ...others].join(', ')})`;
    const rest = `${name}(${others.join(', ')})`;
    return library === 'R' ? `R.pipe(${data}, R.${rest})` : `_.chain(${data}).${rest}.value()`;
  }

  /** The result itself, or something that is made of it. */
  use(value) {
    return this.random.weighted(
      [6, () => value],
      [1, () => `${value}.map((each) => each.${this.random.pick(['name', 'city', 'a'])})`],
      [1, () => `${value}${this.random.pick(['?.name', '?.city', '?.[0]', '.length'])}`],
      [1, () => `${this.random.pick(['Object.keys', 'String', 'Object.values'])}(${value} ?? {})`],
    );
  }
}

export function declarationOf(seed) {
  const writer = new Writer(new Random(seed));
  const value = writer.use(writer.call(1));
  const result = value.includes('out.push') ? `(${value}, out)` : value;
  return `export const X = impl_dto((p: Post) => { const out: unknown[] = []; return { x: ${result} }; });`;
}
