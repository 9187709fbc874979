// Writes random modules that declare a DTO named Root. What only TypeScript accepts stands between « and ».
// Every side effect is a call of `tap(id, value)`, which the test logs and can make throw.
import { COLUMNS } from './models';

/** Few, so that they shadow each other, and like the names that the compiler would choose. */
const NAMES = [
  'a',
  'b',
  'id',
  'out',
  'keys',
  'a_b',
  'has_a',
  'Root_a',
  'Root_write',
  'Root_a_item',
  'Wrapper',
  'defineDto',
  'inlineList',
];

/** Each key as written, and as output. */
const PLAIN_KEYS = ['a', 'b', 'id', 'name', 'a_b', 'out', 'keys', 'class', 'x', 'y'].map((key) => [key, key]);
const ODD_KEYS = [
  ...['constructor', 'await', 'eval', 'undefined', 'tap', 'ключ', '0', '2', '1.5'].map((key) => [key, key]),
  ...['en-us', "it's", '', 'a b', '-1', '01', '4294967295'].map((key) => [JSON.stringify(key), key]),
  ['0x10', '16'],
  ['3n', '3'],
  ['["a"]', 'a'],
  ['[`b`]', 'b'],
  ['["__proto__"]', '__proto__'],
];
export const KEYS = [...PLAIN_KEYS, ...ODD_KEYS].map(([, key]) => key).filter((key) => !/^$|\./.test(key));

const CONSTANTS = ['1', '-1', '-0', '"s"', '`t`', 'null', 'undefined', 'true', 'false', '5n', '[]', '{}'];

/** A declaration of some state named `$`, and then its uses. `stash` and `counter` are of another file. */
const STATES = [
  ['const $ = [];', '$.push(1)', '$.length', '$.pop()', 'stash($)', '[...$]'],
  ['const $ = [3, 1, 2];', '$.sort().join()', '$.slice().reverse()', '$[0]', '$«!».shift()'],
  ['const $ = { n: 0 };', '$.n++', '$.n', '(delete $.n)', 'Object.assign($, { n: 7 }).n'],
  ['const $ = { list: [] }, $_ = $.list;', '$_.push(1)', 'stash($.list)', '$.list.length'],
  ['const $ = new Set();', '$.add($.size).size', '$.has(0)'],
  [
    'const $ = { n: 0, up() { return ++this.n; }, get more() { return ++this.n; } };',
    '$.up()',
    '$.more',
    '$.n',
  ],
  ['let $ = 0; const $_ = (n) => ($ += n);', '[1, 2].map($_)', 'via(3, $_)', '$'],
  ['let $ = 0; const $_ = {}; $_.up = () => ++$;', '$_.up()', '$'],
  ['const $ = [], $_ = (list) => list.push(1);', '$_($)', '$_([])', '$.length'],
  ['const $ = counter();', '$.up()', '$.count()'],
  ['const { up: $, count: $_ } = counter();', '$()', '$_()'],
  ['const $ = [1, 2, 3].values();', '$.next().value', '[...$]', 'Array.from($)'],
  ['const $ = /a/g;', '$.test("aa")', '$.lastIndex'],
];

/**
 * A scope lists the `values`, `mutables` and `functions` that code may name, and the DTOs that
 * it may nest. `stateUses` are expressions that read or change an object which fields share.
 * `place` is the field of Root that the code computes, where that is certain.
 */
const deeper = (scope, changes = {}) => ({ ...scope, depth: scope.depth - 1, ...changes });
const inFunction = (scope, changes = {}) => deeper(scope, { canAwait: false, ...changes });
const deferred = (scope) => inFunction(scope, { place: undefined, isOutput: false });

function hide(scope, name) {
  const without = (names) => names.filter((other) => other !== name);
  return { ...scope, values: without(scope.values), mutables: without(scope.mutables) };
}

function declare(scope, name, list = 'values') {
  const next = hide(scope, name);
  return { ...next, [list]: [...next[list], name] };
}

class Generator {
  /** The place of each `tap`, by its id. */
  readonly places = [];
  /** V8 can misplace a repeated key in a literal that starts with a spread, so its order is not certain. */
  hasLeadingSpread = false;
  private commentCount = 0;
  private nameCount = 0;

  constructor(
    private readonly random,
    readonly isAsync,
  ) {}

  comment() {
    if (!this.random.oneIn(12)) return '';
    const text = `note${this.commentCount++}.`;
    return this.random.oneIn(2) ? `/* ${text} */ ` : `// ${text}\n`;
  }

  tap(scope, value) {
    return `tap(${this.places.push(scope.place) - 1}, ${value})`;
  }

  column(name = this.random.pick(COLUMNS)) {
    return `row.${name}`;
  }

  condition(scope) {
    return this.random.weighted(
      [3, () => this.column('flag')],
      [2, () => `${this.column('kind')} === ${this.random.below(3)}`],
      [2, () => this.tap(scope, this.column('flag'))],
      [1, () => `(${this.value(deeper(scope, { isOutput: false }))})`],
    );
  }

  leaf(scope) {
    const { random } = this;
    const variables = [...scope.values, ...scope.mutables];
    return random.weighted(
      [4, () => this.column()],
      [1, () => `${this.column('child')}?.${random.pick(COLUMNS)}`],
      [2, () => random.pick(CONSTANTS)],
      [variables.length && 6, () => random.pick(variables)],
      [scope.receivers.length && 1, () => random.pick(scope.receivers)],
      [scope.stateUses.length && 12, () => random.pick(scope.stateUses)],
      [2, () => this.tap(scope, this.column())],
    );
  }

  value(outer) {
    const { random } = this;
    if (outer.depth <= 0) return this.leaf(outer);
    const scope = deeper(outer, { isOutput: false });
    const inner = () => this.value(scope);
    const value = random.weighted(
      [10, () => this.leaf(scope)],
      [3, () => this.tap(scope, inner())],
      [4, () => this.literal(deeper(outer))],
      [5, () => this.via(scope)],
      [2, () => `(${this.condition(scope)} ? ${inner()} : ${inner()})`],
      [2, () => `(${inner()} ${random.pick(['??', '||', '&&', ','])} ${inner()})`],
      [1, () => `(${this.value(deeper(outer))}«${random.pick([' as any', ' satisfies unknown'])}»)`],
      [1, () => `[${inner()}, ${inner()}]`],
      [1, () => `(() => ${this.body(inFunction(scope), [], (block) => this.value(block))})()`],
      [2, () => `${this.column('tags')}.map(${this.lambda(scope)})`],
      [3, () => this.inlineList(scope)],
      [scope.functions.length && 4, () => `${random.pick(scope.functions)}(${inner()})`],
      [scope.mutables.length && 5, () => this.assignment(scope)],
      [scope.dtos.length && 2, () => this.wrapper(scope)],
      [this.isAsync && 2, () => `Promise.resolve(${inner()})`],
      [scope.canAwait && 3, () => `(await ${inner()})`],
    );
    return this.comment() + value;
  }

  inlineList(outer) {
    const { random } = this;
    const [name, tags] = [random.pick(NAMES), this.column('tags')];
    // One level more, so that the literal has fields even here.
    const scope = declare({ ...inFunction(outer), depth: Math.min(outer.depth, 1) }, name);
    const list = random.pick([
      ...Array(4).fill(`${tags}.`),
      `${tags}«!».`,
      `${tags}.filter(Boolean).`,
      `[, ...${tags}].`,
      `via(${tags}, (all) => all).`,
      `${this.column('child')}?.tags.`,
      `${this.column('child')}?.tags?.`,
      `({ map: (make) => [Object.keys(make(1) ?? {}).length] }).`,
    ]);
    return `${list}map((${name}«: any») => ${this.body(scope, [name], (block) => this.literal(block))})`;
  }

  assignment(scope) {
    const { random } = this;
    const name = random.pick(scope.mutables);
    const target = random.pick([name, name, `${name}«!»`, `(${name}« as any»)`]);
    const value = this.value(scope);
    return random.pick([`(${target} = ${value})`, `(${target} ??= ${value})`, `([${target}] = [${value}])`]);
  }

  wrapper(scope) {
    const dto = this.random.pick(scope.dtos);
    const context = this.leaf(scope);
    const child = `new ${dto}.Option(${this.column('child')}, ${context})`;
    const children = this.column('children');
    return this.random.pick([
      child,
      `new ${dto}.Vec(${children}, ${context})`,
      `new ${dto}.Record({ ...${children} }, ${context})`,
      this.isAsync ? child : `${child}.toJSON()`,
    ]);
  }

  via(scope) {
    const mapper = this.random.weighted(
      [6, () => this.lambda(scope)],
      [1, () => this.random.pick(['Boolean', 'Array.of', ...scope.functions])],
    );
    return `via(${this.value(scope)}, ${this.comment()}${mapper})`;
  }

  lambda(outer) {
    const { random } = this;
    const name = random.pick(NAMES);
    const isArrow = !random.oneIn(5);
    const around = inFunction(outer, isArrow ? {} : { receivers: ['arguments.length', 'typeof this'] });
    const parameters = random.weighted(
      [6, () => `${name}«: any»`],
      [1, () => `${name} = ${this.leaf(around)}`],
      [1, () => `...${name}`],
      [1, () => `${name}, unset«?: any»`],
    );
    const scope = declare(around, name, random.oneIn(6) ? 'mutables' : 'values');
    const result = (block) => this.value(block);
    return isArrow
      ? `(${parameters})«: any» => ${this.body(scope, [name], result)}`
      : `function (${parameters}) ${this.block(scope, [name], result)}`;
  }

  field(scope, isInSpread) {
    const { random } = this;
    const [written, key] = random.pick(random.oneIn(6) ? ODD_KEYS : PLAIN_KEYS);
    const place = scope.isOutput && scope.place ? [...scope.place, key] : scope.place;
    const variables = [...scope.values, ...scope.mutables];
    const canDefer = !this.isAsync && scope.depth > 0;
    const method = () => ({ ...deferred(scope), receivers: ['typeof this'] });
    return random.weighted(
      [60, () => `${written}: ${this.value({ ...scope, place })}`],
      [variables.length && 6, () => random.pick(variables)],
      [
        2,
        () => `[${this.tap(scope, this.column('key'))}]: ${this.value(deeper(scope, { isOutput: false }))}`,
      ],
      [1, () => random.pick([`${written}() {}`, `${written}: () => 1`, 'then: "later"'])],
      // The runtime reads `constructor` to tell a plain object.
      [
        canDefer && key !== 'constructor' && 1,
        () => `get ${written}() { return (${this.value(method())}); }`,
      ],
      [
        canDefer && !isInSpread && random.oneIn(3) && 1,
        () => `toJSON() { return { a: ${this.leaf(method())} }; }`,
      ],
    );
  }

  spread(scope) {
    const literal = () => this.literal(deeper(scope), true);
    const empty = () => this.random.pick(['{}', 'null', 'undefined']);
    return this.random.weighted(
      [5, () => `(${this.condition(scope)} && ${literal()})`],
      [2, () => `(${this.condition(scope)} ? ${literal()} : ${empty()})`],
      [1, () => `(${this.condition(scope)} ? ${empty()} : ${literal()})`],
      [1, () => `(${this.condition(scope)} ? ${literal()} : ${literal()})`],
      [1, literal],
      [1, () => this.tap(scope, this.column('extra'))],
    );
  }

  literal(scope, isInSpread = false) {
    const members = this.random.some(0, Math.max(2, scope.depth + 2), (_, index) => {
      const isSpread = scope.depth > 0 && this.random.oneIn(6);
      this.hasLeadingSpread ||= isSpread && index === 0;
      return this.comment() + (isSpread ? `...${this.spread(scope)}` : this.field(scope, isInSpread));
    });
    return `{ ${members.join(',\n')} ${this.comment()}}`;
  }

  result(outer) {
    const scope = { ...outer, isOutput: true };
    const branch = () => this.result(deeper(scope));
    return this.random.weighted(
      [12, () => this.literal(scope)],
      [scope.depth > 1 && 2, () => `${this.condition(scope)} ? (${branch()}) : (${branch()})`],
      [1, () => `${this.tap(scope, '0')}, ${this.literal(scope)}`],
      [1, () => `${this.literal(scope)}« as const»`],
      [1, () => this.value({ ...scope, isOutput: false, place: undefined })],
    );
  }

  /** An arrow's body. `taken` names its parameters, and `result` writes what it returns. */
  body(scope, taken, result) {
    return this.random.oneIn(3) ? this.block(scope, taken, result) : `(${result(scope)})`;
  }

  block(outer, taken, result) {
    const { random } = this;
    const free = NAMES.filter((name) => !taken.includes(name));
    const takeName = () => free.splice(random.below(free.length), 1)[0];
    const last = [];
    let scope = { ...outer, isOutput: false };

    const variable = (keyword, list, name = takeName()) => {
      // A name that the block declares again is in its dead zone until then.
      const visible = random.oneIn(20) ? scope : hide(scope, name);
      const value = this.value(deeper(visible));
      scope = declare(scope, name, list);
      return random.oneIn(5) ? `${keyword} [${name}] = [${value}];` : `${keyword} ${name} = ${value};`;
    };
    const helper = () => {
      const name = `helper${this.nameCount++}`;
      const inner = declare(deferred(scope), 'given');
      const value = (block) => this.value(block);
      scope = { ...scope, functions: [...scope.functions, name] };
      if (random.oneIn(2)) return `const ${name} = (given) => ${this.body(inner, [], value)};`;
      last.push(`function ${name}(given) ${this.block({ ...inner, receivers: [] }, [], value)}`);
      return '';
    };
    const state = () => {
      const name = `state${this.nameCount++}`;
      const [declaration, ...uses] = random.pick(STATES).map((code) => code.replaceAll('$', name));
      scope = { ...scope, stateUses: [...scope.stateUses, ...uses] };
      return declaration;
    };
    const lateVariable = () => {
      const name = `late${this.nameCount++}`;
      const declaration = `var ${name} = ${this.leaf(scope)};`;
      scope = declare(scope, name);
      if (random.oneIn(2)) return `if (${this.column('flag')}) { ${declaration} }`;
      last.push(declaration);
      return '';
    };

    const statements = random.some(0, Math.max(0, Math.min(4, scope.depth + 1)), () =>
      this.comment().concat(
        random.weighted(
          [4, () => variable('const', 'values')],
          [3, () => variable('let', 'mutables')],
          [1, () => variable('var', 'values', `early${this.nameCount++}`)],
          [1, lateVariable],
          [2, helper],
          [4, state],
          [1, () => `${this.tap(scope, this.leaf(scope))};`],
          [scope.depth > 1 && 4, () => this.branching(deeper(scope), result)],
        ),
      ),
    );
    const exit = `${this.comment()}return (${result(scope)}); ${this.comment()}`;
    return `{\n${[...statements, exit, ...last].join('\n')}\n}`;
  }

  /** A statement that may return. */
  branching(scope, result) {
    const { random } = this;
    const name = random.pick(NAMES);
    const block = (inner = scope, taken = []) => this.block(inner, taken, result);
    const exit = (inner = scope) => (random.oneIn(2) ? block(inner) : `return (${result(inner)});`);
    const maybe = (inner = scope) => `if (${this.condition(inner)}) ${exit(inner)}`;
    // What runs after a return, or catches its error, is no part of a field.
    const unsure = { ...scope, place: undefined };
    return random.weighted(
      [4, maybe],
      [1, () => `${maybe()} else ${maybe()}`],
      [2, () => `switch (${this.column('kind')}) { case 0: ${exit()} case 1: ${maybe()} }`],
      [1, () => `for (const ${name} of ${this.column('tags')}) ${maybe(declare(scope, name))}`],
      [
        1,
        () => `for (const ${name} of closing(() => ${this.tap(unsure, '0')})) ${maybe(declare(scope, name))}`,
      ],
      [1, () => `for (let turn = 0; turn < 2; turn++) ${maybe(declare(scope, 'turn'))}`],
      [1, () => `try { ${maybe(unsure)} } catch { ${maybe(unsure)} }`],
      [1, () => `try { ${maybe(unsure)} } finally { ${this.tap(unsure, '0')}; ${maybe(unsure)} }`],
    );
  }

  declaration(outer) {
    const { random } = this;
    const canAwait = this.isAsync && random.oneIn(2);
    const isArrow = !random.oneIn(6);
    const receivers = isArrow ? outer.receivers : random.pick([[], ['arguments.length', 'typeof this']]);
    const [parameters, given] = random.pick([
      ['row«: any»', []],
      ['row = null', []],
      ['row«: any», context«?: any»', ['context']],
      ['row, keys = row.id', ['keys']],
      ['row, ...out', ['out']],
      ['row, context, id = 5', ['context', 'id']],
      ['{ a, id = 0, self: row }«: any»', ['a', 'id']],
    ]);
    const scope = { ...outer, canAwait, receivers, values: [...outer.values, ...given] };
    const result = (block) => this.result(block);
    const head = `${this.comment()}${canAwait ? 'async ' : ''}`;
    const fn = isArrow
      ? `(${parameters}) => ${this.body(scope, given, result)}`
      : `function (${parameters}) ${this.block(scope, given, result)}`;
    return `impl_dto(${head}${fn})`;
  }

  module() {
    const { random } = this;
    const top = { values: [], mutables: [], functions: [], receivers: [], dtos: [], stateUses: [], depth: 2 };
    const lines = [
      '"use strict";',
      `${this.comment()}const { impl_dto, ${this.comment()}via } = require("impl_dto.macro");`,
    ];
    for (const name of new Set(random.some(0, 2, () => random.pick(NAMES)))) {
      lines.push(`const ${name} = "outer ${name}";`);
      top.values.push(name);
    }
    if (random.oneIn(3)) {
      lines.push(`${this.comment()}const Child = ${this.declaration(top)};`);
      top.dtos.push('Child');
    }
    const root = (changes) => this.declaration({ ...top, depth: 3, place: [], ...changes });
    const statement = random.weighted(
      [6, () => `const Root = ${root({})};`],
      [1, () => `const Root = ((given) => ${root({ values: ['given'] })})("given");`],
      [1, () => `const { Root } = new (class { own = 1; Root = ${root({ receivers: ['this.own'] })}; })();`],
      [
        1,
        () =>
          `const Root = (function () { return ${root({ receivers: ['this.own', 'arguments[0]'] })}; }).call({ own: 1 }, 2);`,
      ],
    );
    return [...lines, this.comment() + statement, 'exports.Root = Root;'].join('\n');
  }
}

export function generate(random) {
  const generator = new Generator(random, random.oneIn(6));
  const marked = generator.module();
  const { places, isAsync, hasLeadingSpread } = generator;
  return {
    typescript: marked.replace(/[«»]/g, ''),
    javascript: marked.replace(/«.*?»/g, ''),
    places,
    isAsync,
    hasLeadingSpread,
  };
}
