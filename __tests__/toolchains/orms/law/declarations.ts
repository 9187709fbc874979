// Makes a program: a DTO of one table, with the DTOs and helpers that it uses, in up to three files.
import { operandOf } from './contexts';
import { sourceOf } from './source';
import { RELATIONS, TABLES } from './tables';

const FILES = ['main', 'first', 'second'];
const OPERATORS = ['===', '===', '===', '===', '!==', '!==', '<', '<=', '>', '>='];
const NULL_CHECKS = ['=== null', '!== null', '== null', '!= null', '=== undefined', '!== undefined'];
/** TypeORM's whole rows multiply with each list that is joined. */
const MOST_LISTS = 4;

const NEW_FUNCTION = { given: undefined, outer: undefined, hasState: false };

export const IN_ORDER = Symbol('in order');

/**
 * A scope is where an expression stands: `row` is a variable that holds a row of `table`, `reached` is the tree of the
 * relations that are read of it, and `outer` is the scope around a callback. `viewer` is always a variable.
 * Where `hasState` holds, so are the number `total` and the array `seen`, which any field may change.
 */
class Program {
  private readonly declared = [];
  /** The names of the fields at the top. */
  readonly offered = [];
  private names = 0;
  private lists = 0;

  constructor(
    private readonly orm,
    /** Whether it allows for relations that are not loaded. */
    private readonly isCareful,
    /** Whether it has code that needs a whole list. One such use hides every other use of that list. */
    private readonly isGreedy,
  ) {}

  name(stem) {
    return `${stem}${this.names++}`;
  }

  /** Adds a declaration to a file, after any that `codeOf` adds. */
  declare(stem, file, codeOf) {
    const name = this.name(stem);
    this.declared.push({ name, file, code: codeOf() });
    return name;
  }

  files() {
    const textOf = (file) => {
      const own = this.declared.filter((declared) => declared.file === file);
      const text = own.map(({ name, code }) => `export const ${name} = ${code};\n`).join('');
      const isUsed = (name) => new RegExp(`\\b${name}\\b`).test(text);
      const ours = ['impl_dto', 'impl_helper', 'json', 'via'].filter(isUsed);
      const imports = this.declared
        .filter((declared) => declared.file !== file && isUsed(declared.name))
        .map(({ name, file }) => `import { ${name} } from './${file}';\n`);
      return text && `import { ${ours.join(', ')} } from 'impl_dto.macro';\n${imports.join('')}${text}`;
    };
    return Object.fromEntries(FILES.map((file) => [file, textOf(file)]).filter(([, text]) => text));
  }

  column(random, { table }) {
    const getter = this.orm.getters?.[table];
    if (getter && random.oneIn(12)) return { name: getter, kind: 'text' };
    const columns = Object.entries(TABLES[table].columns);
    // Whole numbers are what most real tests compare.
    const numbers = columns.filter(([, { kind }]) => kind === 'int');
    const [name, { kind }] = random.pick(random.oneIn(3) ? numbers : columns);
    return { name, kind };
  }

  written(random, scope, dot = '.') {
    const { name, kind } = this.column(random, scope);
    const value = `${scope.row}${dot}${name}`;
    if (kind === 'json') return `${value}?.size`;
    return kind === 'big' || kind === 'decimal' ? `${value}?.toString()` : value;
  }

  /** One of a row's relations, and more often one that is already read. */
  relation(random, scope, isList) {
    const names = Object.entries(RELATIONS[scope.table])
      .filter(([, relation]) => !!relation.isList === isList && (this.orm.hasManyToMany || !relation.through))
      .map(([name]) => name);
    const [fresh, again] = [random.pick(names), random.pick(names.filter((name) => scope.reached[name]))];
    const isFull = isList && this.lists >= MOST_LISTS;
    const name = random.oneIn(2) || isFull ? (again ?? (isFull ? undefined : fresh)) : fresh;
    if (!name || scope.depth >= 3) return undefined;
    if (isList && !scope.reached[name]) this.lists++;
    const { target, isNullable } = RELATIONS[scope.table][name];
    return {
      ...scope,
      row: `${scope.row}.${name}`,
      table: target,
      reached: (scope.reached[name] ??= {}),
      depth: scope.depth + 1,
      outer: scope,
      dot: isNullable || this.isCareful ? '?.' : '.',
    };
  }

  operand(random, scope, kind) {
    const literal = sourceOf(operandOf(random, kind));
    return random.weighted(
      [5, () => (literal.startsWith('{') ? `(${literal})` : literal)],
      [2, () => this.declare('FIXED', scope.file, () => literal)],
      [6, () => `viewer.${kind}`],
      [2, () => `viewer?.${kind}`],
      [1, () => `viewer.other.${kind}`],
      [1, () => `(viewer?.${kind} ?? ${literal})`],
      [scope.given && (kind === 'int' ? 8 : 1), () => scope.given],
      [scope.hasState && 4, () => 'total'],
      [
        this.isGreedy && scope.outer && 1,
        () => `${scope.outer.row}.${this.column(random, scope.outer).name}`,
      ],
    );
  }

  test(random, scope, depth = 0) {
    const { name, kind } = this.column(random, scope);
    const value = `${scope.row}.${name}`;
    const comparison = (left) => {
      const operator = random.pick([...OPERATORS, ...(this.isGreedy ? ['==', '!='] : [])]);
      const sides = [left, this.operand(random, scope, kind)];
      return (random.oneIn(4) ? sides.toReversed() : sides).join(` ${operator} `);
    };
    const joined = (operator) =>
      `(${random.some(2, 3, (part) => this.test(part, scope, depth + 1)).join(operator) || 'true'})`;
    const ofRelated = () => {
      const related = this.relation(random, scope, false);
      return related ? comparison(this.written(random, related, related.dot)) : value;
    };
    return random.weighted(
      [16, () => comparison(value)],
      [3, () => `${value} ${random.pick(NULL_CHECKS)}`],
      [4, () => `${random.pick(['', '!', '!!'])}${value}`],
      [depth < 2 && 4, () => joined(' && ')],
      [depth < 2 && 3, () => joined(' || ')],
      [depth < 2 && 3, () => `!(${this.test(random, scope, depth + 1)})`],
      [depth > 0 && 3, () => random.pick(['viewer', 'viewer.flag', '!viewer?.flag', 'viewer.int > 1'])],
      [this.isGreedy && 1, () => random.pick([`String(${value}).length > 1`, `${value}.toString() < '2'`])],
      [this.isGreedy && 1, ofRelated],
      [1, () => this.called(random, scope, (inner) => this.test(random, inner, depth + 1))],
    );
  }

  /** Notes that some code can tell the order of a list. */
  inOrder(list, code) {
    list.reached[IN_ORDER] = true;
    return code;
  }

  /** An expression that changes what the fields of a declaration share. */
  change(random, scope) {
    const value = this.written(random, scope);
    return random.pick(['total++', `total += String(${value}).length`, `seen.push(String(${value}))`]);
  }

  /** The callback of a list's method. */
  predicate(random, list) {
    const row = this.name(list.table);
    const test = random.maybe(1, (part) => this.test(part, { ...list, row })) ?? 'true';
    const columns = [...test.matchAll(new RegExp(`\\b${row}\\b\\.?(\\w*)`, 'g'))].map(([, name]) => name);
    return random.weighted(
      [12, () => `(${row}) => ${test}`],
      [1, () => `function (${row}) { return ${test}; }`],
      [this.isGreedy && 1, () => this.inOrder(list, `(${row}, index) => ${test} && index !== 1`)],
      [
        list.hasState && 4,
        () => this.inOrder(list, `(${row}) => { ${this.change(random, { ...list, row })}; return ${test}; }`),
      ],
      [
        columns.every(Boolean) && 2,
        () => `({ ${[...new Set(columns)]} }) => ${test.replaceAll(`${row}.`, '')}`,
      ],
    );
  }

  /** A call that hands `scope.row` to a function of this file, or to a helper of any. */
  called(random, scope, bodyOf) {
    const isHelper = !random.oneIn(4);
    const file = isHelper ? random.pick(FILES) : scope.file;
    const given = random.maybe(2, (part) => this.operand(part, scope, 'int'));
    const inner = { ...scope, ...NEW_FUNCTION, file, row: this.name(scope.table), given: given && 'given' };
    const name = this.declare('helper', file, () => {
      const code = `(${inner.row}, viewer${given ? ', given' : ''}) => (${bodyOf(inner)})`;
      return isHelper ? `impl_helper(${code})` : code;
    });
    return `${name}(${[scope.row, this.context(random, scope), given].filter(Boolean).join(', ')})`;
  }

  /** What a nested DTO or a helper is given as its viewer. */
  context(random, scope) {
    const ofRow = ({ row, table }) => `{ ...viewer, int: ${row}.${TABLES[table].key[0]} }`;
    return random.weighted(
      [10, () => 'viewer'],
      [3, () => 'viewer?.other'],
      [1, () => '{ int: viewer?.other?.int, text: viewer?.text, flag: true }'],
      [1, () => '{ ...viewer, int: 2 }'],
      [1, () => '(viewer?.flag ? viewer : viewer?.other)'],
      [scope.outer && 1, () => ofRow(scope.outer)],
    );
  }

  dto(random, scope, file = random.pick(FILES)) {
    const inner = { ...scope, ...NEW_FUNCTION, file, row: scope.table };
    const isOfHelper = scope.depth === 0 && random.oneIn(10);
    if (isOfHelper) inner.file = random.pick(FILES);
    return this.declare('Dto', file, () => {
      const code = `(${inner.row}, viewer) => ${this.body(random, inner)}`;
      return `impl_dto(${isOfHelper ? this.declare('helper', inner.file, () => `impl_helper(${code})`) : code})`;
    });
  }

  body(random, scope) {
    const local = random.maybe(6, (part) => this.value(part, scope));
    const given = random.maybe(8, (part) => this.operand(part, scope, 'int'));
    const hasState = random.maybe(3, () => this.isGreedy);
    const more = [local && 'local', hasState && 'total, seen: seen.join()'].filter(Boolean);
    const fields = this.fields(random, { ...scope, given: given && 'mine', hasState }, more);
    const locals = [
      local && `const local = ${local};`,
      given && `const mine = ${given};`,
      hasState && 'let total = 0; const seen = [];',
    ].filter(Boolean);
    return locals.length ? `{ ${locals.join(' ')} return ${fields}; }` : `(${fields})`;
  }

  fields(random, scope, more = []) {
    const values = random.some(scope.depth === 0 ? 2 : 1, scope.depth === 0 ? 5 : 2, (part) => [
      part.pick([...'abcdef']),
      this.value(part, scope),
    ]);
    if (scope.depth === 0)
      this.offered.push(...values.map(([name]) => name), ...(scope.hasState ? ['total', 'seen'] : []));
    const fields = values.map(([name, value], index) =>
      values.findIndex(([other]) => other === name) === index
        ? `${name}: ${value}`
        : `${name}${index}: ${value}`,
    );
    return `{ ${[...fields, ...more].join(', ')} }`;
  }

  value(random, scope) {
    const orColumn = (related, make) => (related ? make(related) : this.written(random, scope));
    const branch = () => random.maybe(1, (part) => this.value(part, scope)) ?? 'null';
    const counted = () => {
      const lists = Object.entries(RELATIONS[scope.table]).filter(([, { isList }]) => isList);
      if (lists.length === 0) return 'null';
      const [name] = random.pick(lists);
      (scope.reached._count ??= {})[name] = {};
      return `${scope.row}._count${this.isCareful ? '?.' : '.'}${name}`;
    };
    return random.weighted(
      [3 + 3 * scope.depth, () => this.written(random, scope)],
      [12, () => orColumn(this.relation(random, scope, true), (list) => this.ofList(random, list))],
      [4, () => orColumn(this.relation(random, scope, false), (one) => this.ofOne(random, one))],
      [2, () => this.called(random, scope, (inner) => this.value(random, inner))],
      [1, () => `(viewer?.flag ? ${branch()} : ${branch()})`],
      [this.orm.hasCounts && 1, counted],
      [scope.hasState && 3, () => `(${this.change(random, scope)}, ${branch()})`],
      [
        scope.hasState && 2,
        () =>
          `(total += ${orColumn(this.relation(random, scope, true), ({ row }) => `${row}?.length`)} ?? 0)`,
      ],
    );
  }

  /** A use of one row, which may be missing. */
  ofOne(random, one) {
    const nested = (name) => `new ${name}.Option(${one.row}, ${this.context(random, one)})`;
    const twice = (name) => `[${nested(name)}, ${nested(name)}]`;
    const inPlace = () => {
      const row = this.name(one.table);
      return `via(${one.row}, (${row}) => (${row} ? ${this.fields(random, { ...one, row })} : null))`;
    };
    return random.weighted(
      [4, () => this.written(random, one, one.dot)],
      [1, () => `!!${one.row}`],
      [4, () => nested(this.dto(random, one))],
      [1, () => twice(this.dto(random, one))],
      [1, inPlace],
    );
  }

  ofList(random, list, steps = 0) {
    const of = (rest) => `${list.row}${list.dot}${rest}`;
    const tested = (method) => of(`${method}(${this.predicate(random, list)})`);
    const one = (row) => this.ofOne(random, { ...list, row: this.inOrder(list, row), dot: '?.' });
    const narrowed = (row) => this.ofList(random, { ...list, row, dot: '.' }, steps + 1);
    const mapped = () => {
      const row = this.name(list.table);
      return of(`map((${row}) => (${this.fields(random, { ...list, row })}))`);
    };
    const wrapped = () =>
      `new ${this.dto(random, list)}.Vec(${list.row} ?? [], ${this.context(random, list)})`;
    const index = (at) => `${list.row}${list.dot === '.' ? '' : '?.'}[${at}]`;
    const range = () =>
      random.pick([
        '0, 2',
        '0, 2',
        '0, 1',
        '0, 3',
        '1, 3',
        '0, 0',
        ...(this.isGreedy ? ['1', '-2', '0, -1', '0, viewer?.int'] : []),
      ]);
    // What follows must see the change, which the database does not.
    const changed = () => {
      const [name] = random.pick(
        Object.entries(TABLES[list.table].columns).filter(([, { kind }]) => kind === 'int'),
      );
      const first = this.inOrder(list, index(0));
      return random.pick([`${first} && (${list.row}[0].${name} = 2)`, of('reverse()'), of('pop()')]);
    };
    const whole = steps === 0 ? Number(this.isGreedy) : 5;
    return random.weighted(
      [6, () => of(random.pick(['length', 'length', 'length > 1']))],
      [5, () => tested('some')],
      [3, () => tested('every')],
      [3, () => one(tested('find'))],
      [steps === 0 && this.isGreedy && 1, () => `(${changed()}, ${this.ofList(random, list, 1)})`],
      [5, () => `${tested('filter')}.length`],
      [
        2,
        () =>
          `${tested('filter')}.map((item) => String(${this.written(random, { ...list, row: 'item' })})).sort()`,
      ],
      [3, () => one(random.pick([index(0), index(0), index(1), of('at(0)'), of('at(2)'), of('at(-1)')]))],
      [steps < 2 && 4, () => narrowed(tested('filter'))],
      [steps < 2 && 4, () => narrowed(this.inOrder(list, of(`slice(${range()})`)))],
      [2 * whole, () => this.inOrder(list, random.pick([mapped, wrapped])())],
      [
        this.isGreedy && 1,
        () => random.pick([() => this.inOrder(list, tested('findIndex')), () => one(tested('findLast'))])(),
      ],
      [steps === 0 && 2, () => this.called(random, list, (inner) => this.ofList(random, inner))],
    );
  }
}

/** `orm` says what it has: `hasManyToMany`, and `hasCounts` for Prisma's `_count`. */
export function programOf(random, orm) {
  const table = random.pick(['post', 'post', 'post', 'user', 'user', 'comment', 'like', 'tag']);
  const isCareful = random.oneIn(4);
  const program = new Program(orm, isCareful, random.oneIn(2));
  const reached = {};
  const name = program.dto(random, { table, reached, depth: 0 }, 'main');
  return { table, name, files: program.files(), offered: program.offered, reached, isCareful };
}
