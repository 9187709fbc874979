// Makes destination types, each with values that have an extra key at every level and the copy that they should give.
// A type is `{ text, sample }`, and `sample()` gives `[given, wanted]`.
import { Random } from '../law/random';

export const FAR = `export interface Far { id: number }
  export enum FarKey { A = 'a' }`;

const EXTRA = { extra: { isAdmin: true } };

const twice = (make) => () => [make(), make()];

/** Applies one change to both the given and the wanted values of some samples. */
const both = (samples, make) => [0, 1].map((side) => make(samples.map((sample) => sample[side])));

class Generator {
  declarations = [];
  /** Whether the current field has a part that this file does not show. */
  isHidden = false;
  private count = 0;

  constructor(private readonly random: Random) {}

  private name(stem) {
    return `${stem}${this.count++}`;
  }

  private declare(stem, code) {
    const name = this.name(stem);
    this.declarations.push(code(name));
    return name;
  }

  private leaf() {
    return this.random.weighted(
      [3, () => ({ text: 'string', sample: twice(() => 'text') })],
      [2, () => ({ text: 'number', sample: twice(() => 7) })],
      [1, () => ({ text: 'Date', sample: twice(() => new Date(5)) })],
      [1, () => ({ text: this.declare('E', (name) => `enum ${name} { A, B }`), sample: twice(() => 1) })],
      [1, () => ({ text: "(string & { __brand: 'Id' })", sample: twice(() => 'id') })],
    );
  }

  private hidden() {
    this.isHidden = true;
    const [text, value] = this.random.pick([
      ['Far', { id: 1 }],
      ['unknown', { id: 1 }],
      ['Record<FarKey, number>', { a: 1 }],
      ['(Far & { more?: string })', { id: 1 }],
      [this.declare('Kept', (name) => `class ${name} { private id = 0 }`), { id: 1 }],
    ]);
    return { text, sample: () => [structuredClone({ ...value, ...EXTRA }), value] };
  }

  private fields(depth) {
    return this.random.some(1, 3, () => ({
      key: this.name('f'),
      isOptional: this.random.oneIn(4),
      ...this.type(depth - 1),
    }));
  }

  private sampleOf(fields, fixed = {}) {
    return () => {
      const present = fields.filter(({ isOptional }) => !isOptional || this.random.oneIn(2));
      const [given, wanted] = both(
        present.map(({ sample }) => sample()),
        (values) => ({
          ...fixed,
          ...Object.fromEntries(present.map(({ key }, index) => [key, values[index]])),
        }),
      );
      return [{ ...given, ...structuredClone(EXTRA) }, wanted];
    };
  }

  private object(depth) {
    const fields = this.fields(depth);
    const each = (write, separator = '; ') => fields.map(write).join(separator);
    const body = each(({ key, isOptional, text }) => `${key}${isOptional ? '?' : ''}: ${text}`);
    const keys = each(({ key }) => `'${key}'`, ' | ');
    const wider = () => this.declare('W', (name) => `interface ${name} { ${body}; extra: object }`);
    const literal = `{ ${each(({ key, text }) => `${key}: null! as ${text}`, ', ')} }`;
    const members = each(({ key, isOptional, text }) => `${key}${isOptional ? '?' : '!'}: ${text}`);
    const parameters = each(({ key, text }) => `public ${key}: ${text}`, ', ');
    const allRequired = (text) => {
      for (const field of fields) field.isOptional = false;
      return text;
    };
    const text = this.random.pick([
      () => `{ ${body} }`,
      () => `{ ${body}; extra?: never }`,
      () => `({ ${body} } & { __brand: 'B' })`,
      () => this.declare('I', (name) => `interface ${name} { ${body} }`),
      () => this.declare('I', (name) => `interface ${name} extends Omit<${wider()}, 'extra'> {}`),
      () => `Pick<${wider()}, ${keys}>`,
      () => `Readonly<Partial<{ ${body} }>>`,
      () =>
        `${this.declare('Same', (name) => `type ${name}<T> = { [Key in keyof T]: T[Key] }`)}<{ ${body} }>`,
      () => `${this.declare('H', (name) => `interface ${name}<T> { held: T }`)}<{ ${body} }>['held']`,
      () => this.declare('C', (name) => `class ${name} { ${members}; method() {} }`),
      () => allRequired(this.declare('C', (name) => `class ${name} { constructor(${parameters}) {} }`)),
      () => `typeof ${this.declare('value', (name) => `const ${name} = ${literal}`)}`,
      () => `ReturnType<typeof ${this.declare('make', (name) => `const ${name} = () => (${literal})`)}>`,
    ])();
    return { text, sample: this.sampleOf(fields) };
  }

  /** A class whose one field has the type of its initializer. */
  private inferring(depth) {
    const fields = this.fields(depth);
    const members = fields.map(({ key, text }) => `${key}?: ${text}`).join('; ');
    const inner = this.declare('C', (name) => `class ${name} { ${members} }`);
    const item = { sample: this.sampleOf(fields) };
    const [initializer, { sample }] = this.random.pick([
      [`new ${inner}()`, item],
      [`[new ${inner}()]`, this.listOf(item)],
      [`{ in: new ${inner}() }`, { sample: this.sampleOf([{ key: 'in', ...item }]) }],
    ]);
    const text = this.declare('C', (name) => `class ${name} { field = ${initializer} }`);
    return { text, sample: this.sampleOf([{ key: 'field', sample }]) };
  }

  private keyed(depth) {
    const item = this.type(depth - 1);
    const keys = this.random.pick([
      () => "'a' | 'b'",
      () => this.declare('K', (name) => `enum ${name} { A = 'a', B = 'b' }`),
      () => `keyof typeof ${this.declare('K', (name) => `enum ${name} { a, b }`)}`,
      () => `(typeof ${this.declare('keys', (name) => `const ${name} = ['a', 'b'] as const`)})[number]`,
      () => "Exclude<'a' | 'b' | 'extra', 'extra'>",
    ])();
    const text = this.random.pick([`Record<${keys}, ${item.text}>`, `{ [Key in ${keys}]: ${item.text} }`]);
    return { text, sample: this.sampleOf(['a', 'b'].map((key) => ({ key, ...item }))) };
  }

  private listOf({ text, sample }, make = (values) => values) {
    return { text: `Array<${text}>`, sample: () => both(this.random.some(1, 2, sample), make) };
  }

  private collection(depth) {
    const item = this.type(depth - 1);
    const entries = (values) => values.map((value, index) => [`k${index}`, value]);
    const [text, make] = this.random.pick([
      [`Array<${item.text}>`, (values) => values],
      [`ReadonlySet<${item.text}>`, (values) => new Set(values)],
      [`Map<string, ${item.text}>`, (values) => new Map(entries(values))],
      [`Record<string, ${item.text}>`, (values) => Object.fromEntries(entries(values))],
    ]);
    return { ...this.listOf(item, make), text };
  }

  private tuple(depth) {
    const items = this.random.some(1, 3, () => this.type(depth - 1));
    const sample = () =>
      both(
        items.map((item) => item.sample()),
        (values) => values,
      );
    return { text: `[${items.map(({ text }) => text).join(', ')}]`, sample };
  }

  /** A value also has the fields of the members that it is not. */
  private union(depth) {
    const tagged = ['a', 1, true].slice(this.random.below(2)).map((kind) => {
      const fields = this.fields(depth);
      const body = fields.map(({ key, text }) => `${key}?: ${text}`).join('; ');
      return { text: `{ kind: ${JSON.stringify(kind)}; ${body} }`, sample: this.sampleOf(fields, { kind }) };
    });
    const others = [this.leaf(), { text: 'null', sample: twice(() => null) }, this.listOf(tagged[0])];
    const members = [...tagged, ...others.filter(() => this.random.oneIn(3))];
    const sample = () => {
      const member = this.random.pick(members);
      const [given, wanted] = member.sample();
      const rivals = tagged.filter((other) => other !== member).map((other) => other.sample()[0]);
      return [tagged.includes(member) ? Object.assign({}, ...rivals, given) : given, wanted];
    };
    return { text: `(${members.map(({ text }) => text).join(' | ')})`, sample };
  }

  private recursive(depth) {
    const item = this.type(depth - 1);
    const text = this.declare('R', (name) => `interface ${name} { item: ${item.text}; next?: ${name} }`);
    const sample = () =>
      this.sampleOf([
        { key: 'item', ...item },
        { key: 'next', isOptional: true, sample },
      ])();
    return { text, sample };
  }

  type(depth) {
    const isDeep = depth > 0;
    return this.random.weighted(
      [isDeep ? 4 : 30, () => this.leaf()],
      [1, () => this.hidden()],
      [isDeep && 10, () => this.object(depth)],
      [isDeep && 2, () => this.inferring(depth)],
      [isDeep && 3, () => this.keyed(depth)],
      [isDeep && 4, () => this.collection(depth)],
      [isDeep && 1, () => this.tuple(depth)],
      [isDeep && 3, () => this.union(depth)],
      [isDeep && 1, () => this.recursive(depth)],
    );
  }
}

/** A module that exports `map`, and the destination's fields. */
export function generate(seed) {
  const generator = new Generator(new Random(seed));
  const fields = ['a', 'b', 'c', 'd'].map((key) => {
    generator.isHidden = false;
    return { key, ...generator.type(3), isHidden: generator.isHidden };
  });
  const source = `import { impl_mapper } from 'impl_dto.macro';
import type { Far, FarKey } from './far';
${generator.declarations.join(';\n')};
interface To { ${fields.map(({ key, text }) => `${key}: ${text}`).join(';\n')} }
export const map = impl_mapper<To, To>();`;
  return { source, fields };
}
