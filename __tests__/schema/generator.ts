// Makes typed declarations, with models that fit their types.
// A type is `{ text, kinds, sample }`: `kinds` are the JSON types that it is written as, and `sample()` gives
// `{ code, required }`, an expression and the fields of its JSON that must be there, each as `{ path, kinds }`.
import { Random } from '../law/random';

const ABSENT = { code: 'undefined', required: [] };

const leaf = (text, kinds, ...codes) => ({ text, kinds: kinds.split(' '), codes });

const LEAVES = [
  leaf('string', 'string', "''", "'é\\n'"),
  leaf('number', 'number', '0', '-1.5e21'),
  leaf('boolean', 'boolean', 'true', 'false'),
  leaf('null', 'null', 'null'),
  leaf('bigint', 'string', '0n', '-9007199254740993n'),
  leaf('Date', 'string', 'new Date(0)', 'new Date(1e12)'),
  leaf('Uint8Array', 'string', 'new Uint8Array([251, 255])', 'new Uint8Array()'),
  leaf('ArrayBuffer', 'string', 'new ArrayBuffer(4)'),
  leaf("'a' | 2 | true", 'string number boolean', "'a'", '2', 'true'),
  leaf('Role', 'string', 'Role.Admin', 'Role.Guest'),
  leaf('Perm', 'number', 'Perm.Read', '(Perm.Read | Perm.Write)'),
  leaf('Money', 'string', 'new Money()'),
  leaf("string & { __brand: 'Id' }", 'string', "('id' as string & { __brand: 'Id' })"),
];

const PRELUDE = `import { impl_dto, json, via } from 'impl_dto.macro';
enum Role { Admin = 'admin', Guest = 'guest' }
enum Perm { Read = 1, Write = 2 }
class Money { toJSON() { return '1.00' } }
/** A row holds more than its type says. */
const row = <T extends object>(fields: T): T => Object.assign(fields, { undeclared: 1 });`;

const under = (step, required) => required.map(({ path, kinds }) => ({ path: [step, ...path], kinds }));

class Generator {
  declarations = [];
  private count = 0;

  constructor(private readonly random: Random) {}

  private declare(stem, code) {
    const name = `${stem}${this.count++}`;
    this.declarations.push(code(name));
    return name;
  }

  /** The first is never optional, so that no object passes for another. */
  private fields(make) {
    return this.random
      .some(1, 3, () => ({ key: `f${this.count++}`, ...make() }))
      .map((field, index) => ({ ...field, isOptional: index > 0 && this.random.oneIn(3) }));
  }

  private membersOf(fields) {
    return fields.map(({ key, isOptional, text }) => `${key}${isOptional ? '?' : ''}: ${text}`).join('; ');
  }

  private sampleOf(fields, wrap = (literal) => literal) {
    const parts = fields.map((field) => ({
      ...field,
      ...(field.isOptional && this.random.oneIn(2) ? ABSENT : field.sample()),
    }));
    return {
      code: wrap(`{ ${parts.map(({ key, code }) => `${key}: ${code}`).join(', ')} }`),
      required: parts.flatMap(({ key, isOptional, kinds, required }) => [
        ...(isOptional ? [] : [{ path: [key], kinds }]),
        ...under(key, required),
      ]),
    };
  }

  private object(depth) {
    const fields = this.fields(() => this.type(depth - 1));
    const body = this.membersOf(fields);
    const plain = this.declare('I', (name) => `interface ${name} { ${body} }`);
    const literal = fields.map(
      ({ key, isOptional, text }) => `${key}: null! as ${text}${isOptional ? ' | undefined' : ''}`,
    );
    const text = this.random.pick([
      () => plain,
      () => `${plain} & { __brand: 'B' }`,
      () => `Omit<${plain} & { gone: string }, 'gone'>`,
      () => `typeof ${this.declare('defaults', (name) => `const ${name} = { ${literal.join(', ')} }`)}`,
    ])();
    const sample = () => this.sampleOf(fields, (code) => `(row<${plain}>(${code}) as ${text})`);
    return { text, kinds: ['object'], sample };
  }

  private manyOf(item, text, kind, write) {
    const sample = () => {
      const items = this.random.some(0, 2, item.sample);
      const stepOf = (index) => (kind === 'array' ? index : `k${index}`);
      return {
        code: write(items.map(({ code }) => code)),
        required: items.flatMap(({ required }, index) => under(stepOf(index), required)),
      };
    };
    return { text, kinds: [kind], sample };
  }

  private collection(depth) {
    const item = this.type(depth - 1);
    const { text } = item;
    const entries = (codes) => codes.map((code, index) => `['k${index}', ${code}]`);
    const [whole, kind, write] = this.random.pick([
      [`Array<${text}>`, 'array', (codes) => `[${codes}]`],
      [`Set<${text}>`, 'array', (codes) => `new Set<${text}>([${codes}])`],
      [`Map<string, ${text}>`, 'object', (codes) => `new Map<string, ${text}>([${entries(codes)}])`],
      [`Record<string, ${text}>`, 'object', (codes) => `Object.fromEntries<${text}>([${entries(codes)}])`],
    ]);
    return this.manyOf(item, whole, kind, write);
  }

  private tuple(depth) {
    const item = this.type(depth - 1);
    const sample = () => {
      const { code, required } = item.sample();
      return { code: `[1, ${code}]`, required: under(1, required) };
    };
    return { text: `[number, ${item.text}]`, kinds: ['array'], sample };
  }

  private unionOf(members) {
    return {
      text: members.map(({ text }) => `(${text})`).join(' | '),
      kinds: members.flatMap(({ kinds }) => kinds),
      sample: () => this.random.pick(members).sample(),
    };
  }

  private tagged(depth, tag) {
    const kind = { key: 'kind', ...this.leafOf(leaf(`'${tag}'`, 'string', `'${tag}'`)) };
    const fields = [kind, ...this.fields(() => this.type(depth - 1))];
    return { text: `{ ${this.membersOf(fields)} }`, kinds: ['object'], sample: () => this.sampleOf(fields) };
  }

  private recursive(depth) {
    const fields = this.fields(() => this.type(depth - 1));
    const text = this.declare(
      'R',
      (name) => `interface ${name} { ${this.membersOf(fields)}; next?: ${name} }`,
    );
    const sample = () => this.sampleOf([...fields, { key: 'next', isOptional: true, sample }]);
    return { text, kinds: ['object'], sample };
  }

  private leafOf({ text, kinds, codes }) {
    return { text, kinds, sample: () => ({ code: this.random.pick(codes), required: [] }) };
  }

  private type(depth) {
    const isDeep = depth > 0;
    return this.random.weighted(
      [6, () => this.leafOf(this.random.pick(LEAVES))],
      [isDeep && 3, () => this.object(depth)],
      [isDeep && 3, () => this.collection(depth)],
      [isDeep && 1, () => this.tuple(depth)],
      [isDeep && 2, () => this.unionOf([this.type(depth - 1), this.leafOf(this.random.pick(LEAVES))])],
      [isDeep && 1, () => this.unionOf(['a', 'b'].map((tag) => this.tagged(depth, tag)))],
      [isDeep && 1, () => this.recursive(depth)],
    );
  }

  /** A model's type with `write`, which makes a field's expression from the one that reads the model. */
  private mapped(depth) {
    const plain = (write) => () => ({ ...this.type(2), write });
    if (depth === 0 || this.random.oneIn(2)) {
      return this.random.weighted(
        [5, plain((value) => value)],
        [1, plain((value) => `via(${value}, (value) => value)`)],
        [1, plain((value) => `Promise.resolve(${value})`)],
        [1, plain((value) => `json(${value})`)],
      );
    }
    const inner = this.declaration(depth - 1);
    const dto = () => this.declare('Dto', (name) => `const ${name} = impl_dto(${inner.fn})`);
    const list = this.manyOf(inner, `Array<${inner.text}>`, 'array', (codes) => `[${codes}]`);
    const record = this.manyOf(
      inner,
      `Record<string, ${inner.text}>`,
      'object',
      (codes) => `{ ${codes.map((code, index) => `k${index}: ${code}`)} }`,
    );
    const [model, write] = this.random.pick([
      [inner, (value) => `new ${dto()}(${value})`],
      [inner, (value) => `${this.declare('to', (name) => `const ${name} = ${inner.fn}`)}(${value})`],
      [
        this.unionOf([inner, this.leafOf(leaf('null', 'null', 'null'))]),
        (value) => `new ${dto()}.Option(${value})`,
      ],
      [list, (value) => `new ${dto()}.Vec(${value})`],
      [list, (value) => `${value}.map(${inner.fn})`],
      [record, (value) => `new ${dto()}.Record(${value})`],
    ]);
    return { ...model, write };
  }

  /** A function from a model to a literal with the same keys. */
  declaration(depth) {
    const fields = this.fields(() => this.mapped(depth));
    const text = this.declare('Row', (name) => `interface ${name} { ${this.membersOf(fields)} }`);
    const members = fields.map(({ key, isOptional, write }) => {
      const value = write(`model.${key}`);
      if (!isOptional) return `${key}: ${value}`;
      return this.random.pick([
        `${key}: model.${key} === undefined ? undefined : ${value}`,
        `...(model.${key} !== undefined && { ${key}: ${value} })`,
      ]);
    });
    const literal = `{ ${members.join(', ')} }`;
    const body = this.random.weighted(
      [4, () => `(${literal})`],
      [1, () => `{ const out = ${literal}; return out }`],
      [1, () => `{ const out = ${literal}; Object.assign(out, { added: 1 }); return out }`],
    );
    return {
      text,
      kinds: ['object'],
      fn: `(model: ${text}) => ${body}`,
      sample: () => this.sampleOf(fields),
    };
  }
}

/** A module that exports `Dto` and `models`, and for each model the fields that its output must have. */
export function generate(seed) {
  const generator = new Generator(new Random(seed));
  const { text, fn, sample } = generator.declaration(2);
  const samples = [sample(), sample(), sample()];
  const source = `${PRELUDE}
${generator.declarations.join(';\n')};
export const Dto = impl_dto(${fn});
export const models: ${text}[] = [${samples.map(({ code }) => code).join(',\n')}];`;
  return { source, required: samples.map(({ required }) => required) };
}
