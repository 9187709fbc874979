// Writes random declarations that pass rows about: through variables, containers, closures, helpers and nested DTOs.
// `generator.ts` varies the shape of the output; this one varies the way that a row takes to it.

export const COLUMNS = ['a', 'b', 'c', 'd', 'e', 'f'];
export const KEYS = ['w', 'x', 'y', 'z'];

/** The module `unseen`, which the macro cannot look into. */
export const UNSEEN = {
  same: (value) => value,
  peek: (row) => row.f,
  callWith: (fn, value) => fn(value),
  Holder: class {
    constructor(row) {
      this.seen = row.e;
    }
  },
};

/** A row that leads to others without end. Each value tells its path, so that no two are alike. */
export function rowAt(path, depth = 0) {
  const columns = Object.fromEntries(COLUMNS.map((name) => [name, `${path}.${name}`]));
  const row = { ...columns, flag: path.length % 3 > 0 };
  const links = {
    one: () => rowAt(`${path}.one`, depth + 1),
    two: () => rowAt(`${path}.2`, depth + 1),
    many: () => [0, 1].map((index) => rowAt(`${path}[${index}]`, depth + 1)),
  };
  for (const [name, make] of Object.entries(links)) {
    let made;
    Object.defineProperty(row, name, { get: () => (made ??= make()), enumerable: depth < 2 });
  }
  return row;
}

const deeper = (scope, changes = {}) => ({ ...scope, depth: scope.depth - 1, ...changes });
const adding = (scope, list, name) => ({ ...scope, [list]: [...scope[list], name] });

class RowGenerator {
  private count = 0;

  /** `escapes` is the weight of what the analysis is not meant to follow. */
  constructor(
    private readonly random,
    private readonly escapes,
  ) {}

  name(prefix) {
    return `${prefix}${this.count++}`;
  }

  /** A function of a row. */
  lambda(outer, result) {
    const name = this.name('r');
    const scope = adding(deeper(outer), 'rows', name);
    return this.random.weighted(
      [5, () => `(${name}) => (${result(scope)})`],
      [1, () => `({ one: ${name} }) => (${result(scope)})`],
      [1, () => `({ a: _, ...${name} }) => (${result(scope)})`],
      [1, () => `function (${name}) ${this.block(scope, result)}`],
    );
  }

  row(outer) {
    const { random, escapes } = this;
    const held = () =>
      random.weighted(
        [4, () => random.pick(outer.rows)],
        [outer.variables.length && 2, () => random.pick(outer.variables)],
        [outer.boxes.length && 2, () => `${random.pick(outer.boxes)}.held`],
      );
    if (outer.depth <= 0) return held();
    const scope = deeper(outer);
    const [row, rows] = [() => this.row(scope), () => this.rows(scope)];
    const toRow = () => this.lambda(scope, (inner) => this.row(inner));
    return random.weighted(
      [12, held],
      [10, () => `${row()}${random.pick(['.one', '.two', '?.one', '["two"]'])}`],
      [2, () => `(${rows()}${random.pick(['[0]', '[1]', '.at(-1)', '.slice().pop()'])} ?? ${row()})`],
      [1, () => `(${rows()}.find(${this.predicate(scope)}) || ${row()})`],
      [1, () => `${rows()}.reduce((kept, next) => (${this.test(scope)} ? kept : next), ${row()})`],
      [2, () => `(${this.test(scope)} ? ${row()} : ${row()})`],
      [1, () => `(${row()} && ${row()})`],
      [1, () => `[${row()}, ${row()}]${random.pick(['', '.reverse()'])}[${random.below(2)}]`],
      [1, () => `({ p: ${row()}, q: ${row()} }).${random.pick(['p', 'q'])}`],
      [1, () => `({ ...{ p: ${row()} }, [${row()}.flag ? "p" : "q"]: ${row()} }).p`],
      [1, () => `({ ...${row()}, two: ${row()} })`],
      [1, () => `new Map([["k", ${row()}]]).get("k")`],
      [2, () => `via(${row()}, ${toRow()})`],
      [scope.functions.length && 3, () => `${random.pick(scope.functions)}(${row()})`],
      [scope.variables.length && 1, () => `(${random.pick(scope.variables)} = ${row()})`],
      [scope.boxes.length && 1, () => `(${random.pick(scope.boxes)}.held = ${row()})`],
      [escapes * 2, () => this.recursion(scope)],
      [escapes, () => `unseen.same(${row()})`],
      [escapes, () => `unseen.callWith(${toRow()}, ${row()})`],
      [escapes, () => `({ kept: ${row()}, get() { return this.kept; } }).get()`],
      [escapes, () => `({ get kept() { return ${row()}; } }).kept`],
      [escapes, () => `((outer = ${row()}), outer)`],
      [escapes && scope.boxes.length && 1, () => `unseen.same(${random.pick(scope.boxes)}).held`],
      [escapes && scope.dtos.length && 1, () => `new ${random.pick(scope.dtos)}(${row()}, context).model`],
    );
  }

  /** Deeper than the analysis enters a function. Where it walks a relation, that row is read whole. */
  recursion(outer) {
    const [name, kept, again] = ['r', 'r', 'f'].map((prefix) => this.name(prefix));
    const scope = { ...outer, rows: [name, kept], functions: [...outer.functions, again] };
    const after = this.lambda(scope, (inner) => this.row(inner));
    return `(function walk(${name}, ${kept}, left) {
      const ${again} = (next) => (left > 0 ? walk(${kept}, next, left - 1) : next);
      return via(${again}(${this.row(deeper(scope))}), ${after});
    })(${this.row(outer)}, ${this.row(outer)}, 4)`;
  }

  rows(outer) {
    const { random } = this;
    const scope = deeper(outer);
    const [row, rows] = [() => this.row(scope), () => this.rows(scope)];
    if (outer.depth <= 0) return `${row()}.many`;
    const order = () => `(p, q) => (p.${random.pick(COLUMNS)} < q.${random.pick(COLUMNS)} ? 1 : -1)`;
    return random.weighted(
      [8, () => `${row()}.many`],
      [scope.lists.length && 5, () => random.pick(scope.lists)],
      [1, () => `[${row()}, ...${rows()}]`],
      [2, () => `${rows()}.filter(${this.predicate(scope)})`],
      [2, () => `${rows()}.map(${this.lambda(scope, (inner) => this.row(inner))})`],
      [1, () => `${rows()}.flatMap(${this.lambda(scope, (inner) => this.rows(inner))})`],
      [1, () => `${rows()}.concat(${random.oneIn(2) ? row() : rows()})`],
      [1, () => `[...${rows()}].sort(${order()})`],
      [1, () => `${rows()}${random.pick(['.slice(1)', '.toReversed()', '.flat()'])}`],
      [1, () => `Array.from(${rows()}.values())`],
      [1, () => `Object.values({ p: ${row()}, q: ${row()} })`],
    );
  }

  predicate(scope) {
    return this.lambda(scope, (inner) => this.test(inner));
  }

  test(outer) {
    const scope = deeper(outer);
    return this.random.weighted(
      [4, () => `${this.row(scope)}.flag`],
      [1, () => `${this.row(scope)} != null`],
      [1, () => `${this.column(scope)} < ${this.column(scope)}`],
      [1, () => `${this.rows(scope)}.length > 1`],
      [scope.depth > 0 && 1, () => `${this.rows(scope)}.some(${this.predicate(scope)})`],
    );
  }

  column(scope) {
    return `${this.row(scope)}.${this.random.pick(COLUMNS)}`;
  }

  wrapper(scope) {
    const { random } = this;
    const dto = random.pick(scope.dtos);
    const context = this.escapes && random.oneIn(5) ? this.row(scope) : 'context';
    const made = random.weighted(
      [3, () => `new ${dto}(${this.row(scope)}, ${context})`],
      [2, () => `new ${dto}.Vec(${this.rows(scope)}, ${context})`],
      [
        1,
        () =>
          `new ${dto}({ ...${this.row(scope)}, one: ${this.row(scope)}, a: ${this.column(scope)} }, ${context})`,
      ],
      [1, () => `new ${dto}.Record({ w: ${this.row(scope)} }, ${context})`],
    );
    return made + random.pick(['', '', '', '.toJSON()', `.select("${random.pick(KEYS)}")`]);
  }

  value(outer) {
    const { random, escapes } = this;
    if (outer.depth <= 0) return this.column(outer);
    const scope = deeper(outer);
    return random.weighted(
      [8, () => this.column(outer)],
      [1, () => `context.${random.pick(COLUMNS)}`],
      [2, () => `(${this.test(scope)} ? ${this.value(scope)} : ${this.value(scope)})`],
      [3, () => this.literal(scope)],
      [3, () => `${this.rows(scope)}.map(${this.lambda(scope, (inner) => this.value(inner))})`],
      [1, () => `json(${this.value(scope)})`],
      [scope.values.length && 3, () => random.pick(scope.values)],
      [scope.dtos.length && 5, () => this.wrapper(scope)],
      [scope.mappers.length && 2, () => `${random.pick(scope.mappers)}(${this.row(scope)})`],
      [scope.mappers.length && 1, () => `${this.rows(scope)}.map(${random.pick(scope.mappers)})`],
      [escapes, () => `unseen.peek(${this.row(scope)})`],
      [escapes, () => `new unseen.Holder(${this.row(scope)})`],
    );
  }

  literal(scope) {
    const { random } = this;
    const members = random.some(1, 3, () =>
      random.weighted(
        [8, () => `${random.pick(KEYS)}: ${this.value(scope)}`],
        [scope.depth > 0 && 1, () => `...(${this.test(scope)} && ${this.literal(deeper(scope))})`],
        [
          scope.dtos.length && 1,
          () => `...new ${random.pick(scope.dtos)}(${this.row(scope)}, context).toJSON()`,
        ],
      ),
    );
    return `{ ${members.join(', ')} }`;
  }

  effect(scope) {
    const { random } = this;
    const row = () => this.row(deeper(scope));
    const item = this.name('r');
    const inLoop = () => this.effect(adding(deeper(scope), 'rows', item));
    return random.weighted(
      [1, () => `${this.column(scope)};`],
      [scope.variables.length && 4, () => `${random.pick(scope.variables)} = ${row()};`],
      [scope.variables.length && 1, () => `({ two: ${random.pick(scope.variables)} } = ${row()});`],
      [scope.boxes.length && 4, () => `${random.pick(scope.boxes)}.held = ${row()};`],
      [scope.boxes.length && 1, () => `Object.assign(${random.pick(scope.boxes)}, { held: ${row()} });`],
      [
        scope.lists.length && 4,
        () => `${random.pick(scope.lists)}.${random.pick(['push', 'unshift'])}(${row()});`,
      ],
      [scope.lists.length && 1, () => `${random.pick(scope.lists)}[0] = ${row()};`],
      [scope.depth > 0 && 2, () => `if (${this.test(scope)}) ${this.effect(deeper(scope))}`],
      [scope.depth > 0 && 2, () => `for (const ${item} of [...${this.rows(deeper(scope))}]) ${inLoop()}`],
      [scope.depth > 0 && 1, () => `${this.rows(deeper(scope))}.forEach((${item}) => { ${inLoop()} });`],
    );
  }

  block(outer, result) {
    const { random } = this;
    let scope = outer;
    const declare = (list, code) => () => {
      const name = this.name(list[0]);
      const statement = code(name, deeper(scope));
      scope = adding(scope, list, name);
      return statement;
    };
    const statements = random.some(0, Math.max(1, scope.depth + 2), () =>
      random.weighted(
        [2, declare('rows', (name, inner) => `const ${name} = ${this.row(inner)};`)],
        [2, declare('variables', (name, inner) => `let ${name} = ${this.row(inner)};`)],
        [2, declare('boxes', (name, inner) => `const ${name} = { held: ${this.row(inner)} };`)],
        [scope.boxes.length && 1, declare('boxes', (name) => `const ${name} = ${random.pick(scope.boxes)};`)],
        [2, declare('lists', (name, inner) => `const ${name} = [${this.row(inner)}];`)],
        [1, declare('values', (name, inner) => `const ${name} = ${this.value(inner)};`)],
        [
          2,
          declare('functions', (name, inner) => `const ${name} = ${this.lambda(inner, (s) => this.row(s))};`),
        ],
        [5, () => this.effect(scope)],
      ),
    );
    return `{\n${statements.join('\n')}\nreturn ${result(scope)};\n}`;
  }

  /** The helper and the nested DTO are in the root's file, or else in one of their own. */
  files() {
    const empty = {
      rows: [],
      variables: [],
      boxes: [],
      lists: [],
      values: [],
      functions: [],
      dtos: [],
      mappers: [],
    };
    const declaration = (changes) => {
      const scope = { ...empty, rows: ['row'], functions: ['helper'], ...changes };
      const literal = (inner) => this.literal(inner);
      return `impl_dto((row, context) => ${this.random.oneIn(3) ? `(${literal(scope)})` : this.block(scope, literal)})`;
    };
    const header = [
      'const { impl_dto, impl_helper, json, via } = require("impl_dto.macro");',
      'const unseen = require("unseen");',
      'const context = {};',
      'let outer;',
    ].join('\n');
    const toRow = () => this.lambda({ ...empty, depth: 2 }, (inner) => this.row(inner));
    const toValue = (dtos) => this.lambda({ ...empty, depth: 3, dtos }, (inner) => this.value(inner));
    // A row that a helper of another file returns is read whole.
    const isHelperFar = this.escapes && this.random.oneIn(2);
    return {
      far: `${header}
        const helper = impl_helper(${toRow()});
        const Child = ${declaration({ depth: 1 })};
        Object.assign(exports, { helper, Child });
        exports.show = impl_helper(${toValue(['Child'])});`,
      main: `${header}
        const far = require("far");
        const helper = ${isHelperFar ? 'far.helper' : toRow()};
        const Child = ${declaration({ depth: 1 })};
        exports.Root = ${declaration({ depth: 3, dtos: ['Child', 'far.Child'], mappers: ['far.show'] })};`,
    };
  }
}

/** One module in three has code that the analysis is not meant to follow. */
export function generateRows(random) {
  const hasEscapes = random.oneIn(3);
  const files = new RowGenerator(random, hasEscapes ? 1 : 0).files();
  return { files, source: `${files.far}\n\n${files.main}`, hasEscapes };
}
