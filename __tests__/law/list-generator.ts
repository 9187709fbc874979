// Writes random programs that count, test and cut lists, in two files: through locals, functions, helpers and nested DTOs.

const NUMBERS = ['a', 'b'];
const LISTS = ['xs', 'ys'];

/** The module `unseen`, which the macro cannot look into. */
export const UNSEEN = { isOdd: (number) => number % 2 === 1, size: (list) => [...list].length };

export function rowOf(random, depth = 3) {
  const number = () => random.pick([0, 1, 2, 3, null]);
  const row = { a: number(), b: number(), s: random.pick(['', 'p', 'q', null]) };
  if (depth === 0) return { ...row, xs: [], ys: [], one: null };
  const list = () => random.some(0, depth + 1, () => rowOf(random, depth - 1));
  return { ...row, xs: list(), ys: list(), one: rowOf(random, depth - 1) };
}

export function contextOf(random) {
  const id = () => random.pick([0, 1, 2, 3, null, undefined, '1']);
  const org = random.oneIn(6) ? undefined : { id: id(), on: true, org: { id: id() } };
  return random.oneIn(12) ? undefined : { id: id(), on: random.oneIn(2), size: random.pick([1, 2, -1]), org };
}

class ListGenerator {
  private count = 0;

  /** `mischief` is the weight of what must make the analysis give up. */
  constructor(
    private readonly random,
    private readonly mischief,
  ) {}

  operand({ context, ids }) {
    const { random, mischief } = this;
    return random.weighted(
      [3, () => random.pick(['0', '1', '2', '-1', 'null', 'undefined', '"p"'])],
      [1, () => random.pick(['TWO', 'LIMITS.low', 'Level.High'])],
      [5, () => `${context}${random.pick(['.id', '?.id', '.org.id', '?.org?.id', '.org?.org.id'])}`],
      [ids.length && 4, () => random.pick(ids)],
      [mischief, () => random.pick(['moving', `(${context}?.id ?? 1)`])],
    );
  }

  condition(scope, column, item, depth = 2) {
    const { random } = this;
    const inner = () => this.condition(scope, column, item, depth - 1);
    const operator = () => random.pick(['===', '===', '!==', '<', '<=', '>', '>=']);
    return random.weighted(
      [5, () => `${column()} ${operator()} ${this.operand(scope)}`],
      [1, () => `${this.operand(scope)} ${operator()} ${column()}`],
      [1, () => `${column()} ${random.pick(['==', '!='])} null`],
      [1, column],
      [1, () => random.pick([`${scope.context}.on`, `${this.operand(scope)} ${operator()} 1`])],
      [depth && 3, () => `(${inner()} ${random.pick(['&&', '||'])} ${inner()})`],
      [depth && 1, () => `!(${inner()})`],
      [item && scope.tests.length && 2, () => `${random.pick(scope.tests)}(${item}, ${this.operand(scope)})`],
      [1, () => random.pick([`unseen.isOdd(${column()})`, `${column()} == 1`, `${column()} > ${column()}`])],
    );
  }

  callback(scope) {
    const { random } = this;
    const item = `i${this.count++}`;
    const condition = () => this.condition(scope, () => `${item}.${random.pick([...NUMBERS, 's'])}`, item);
    return random.weighted(
      [8, () => `(${item}) => ${condition()}`],
      [1, () => `function (${item}) { return ${condition()}; }`],
      [1, () => `({ a, s: ${item} }) => ${this.condition(scope, () => random.pick(['a', item]))}`],
      [scope.tests.length && 1, () => random.pick(scope.tests)],
      [1, () => `(${item}) => ${condition()} && ${item}.xs.length`],
      [this.mischief, () => `(${item}, index) => ${condition()} && index`],
    );
  }

  list(scope) {
    const { random } = this;
    const own = () => `${scope.row}${random.pick(['.', '.', '.one?.'])}${random.pick(LISTS)}`;
    return random.weighted(
      [8, own],
      [scope.lists.length && 6, () => random.pick(scope.lists)],
      [1, () => `(${own()} ?? [])`],
      [1, () => `(${scope.row}.a ? ${own()} : ${own()})`],
    );
  }

  context(scope) {
    const { context } = scope;
    return this.random.weighted(
      [4, () => context],
      [1, () => `${context}?.org`],
      [2, () => `{ ${this.random.oneIn(2) ? `...${context}, ` : ''}id: ${this.operand(scope)} }`],
      [1, () => `{ id: ${scope.row}.a, org: ${context} }`],
    );
  }

  /** What is sent of an expression that gives a row. */
  sent(scope, row) {
    const { random } = this;
    return random.weighted(
      [2, () => `${row}?.${random.pick(NUMBERS)}`],
      [1, () => `${row}?.xs.length`],
      [scope.dtos.length && 3, () => `new ${random.pick(scope.dtos)}.Option(${row}, ${this.context(scope)})`],
      [
        scope.readers.length && 2,
        () => `via(${row}, (found) => found && ${random.pick(scope.readers)}(found, ${scope.context}))`,
      ],
    );
  }

  value(scope) {
    const { random, mischief } = this;
    const [list, { row, context }] = [this.list(scope), scope];
    const size = () => random.pick(['1', '2', 'TWO', `${context}?.size`]);
    const call = (method) => `${list}?.${method}(${this.callback(scope)})`;
    const many = (rows) =>
      scope.dtos.length && random.oneIn(2)
        ? `new ${random.pick(scope.dtos)}.Vec(${rows} ?? [], ${this.context(scope)})`
        : `${rows}?.map((each) => each.b)`;
    return random.weighted(
      [3, () => `${list}?.length`],
      [5, () => call(random.pick(['some', 'every']))],
      [3, () => `${call('filter')}.length`],
      [2, () => many(call('filter'))],
      [2, () => this.sent(scope, call('find'))],
      [2, () => this.sent(scope, `${list}?.${random.pick(['[0]', '[1]', 'at(0)', `at(${size()})`])}`)],
      [2, () => many(`${list}?.slice(${random.below(2)}, ${size()})`)],
      [3, () => this.sent(scope, random.pick([row, `${row}.one`]))],
      [scope.counters.length && 2, () => `${random.pick(scope.counters)}(${list}, ${this.operand(scope)})`],
      [scope.listDtos.length && 1, () => `new ${random.pick(scope.listDtos)}.Option(${list}, ${context})`],
      [mischief * 2, () => many(list)],
      [mischief * 3, () => this.freeUse(list)],
      [
        mischief,
        () => random.pick([`(${context} && ${context}.id++)`, 'moving++', `((${list}?.[0] ?? {}).a++)`]),
      ],
    );
  }

  freeUse(list) {
    return this.random.pick([
      `[...(${list} ?? [])].length`,
      `Array.isArray(${list})`,
      `[${list}].flat().length`,
      `${list}?.at(-1)?.a`,
      `${list}?.slice(1).length`,
      `${list}?.reverse().length`,
      `Object.keys({ ...${list} }).length`,
      `unseen.size(${list} ?? [])`,
      `(([first] = []) => first?.a)(${list})`,
    ]);
  }

  body(outer) {
    const { random } = this;
    const scope = { ...outer, lists: [...outer.lists], ids: [...outer.ids] };
    const statements = random.some(0, 2, () => {
      const name = `v${this.count++}`;
      const [names, code] = random.weighted(
        [2, () => [scope.lists, `const ${name} = ${this.list(scope)};`]],
        [1, () => [scope.lists, `const { ys: ${name} } = ${scope.row};`]],
        [2, () => [scope.ids, `const ${name} = ${this.operand(scope)};`]],
        [1, () => [scope.ids, `const { id: ${name} } = ${scope.context};`]],
        [this.mischief, () => [scope.ids, `let ${name} = ${this.operand(scope)}; ${name} ||= 2;`]],
      );
      names.push(name);
      return code;
    });
    const fields = ['w', 'x', 'y'].slice(random.below(3)).map((key) => `${key}: ${this.value(scope)}`);
    return `{ ${statements.join(' ')} return { ${fields.join(', ')} }; }`;
  }

  /** What a file declares for others to use. Each name starts with `prefix`. */
  library(prefix, mark, scope) {
    const test = this.condition(
      { ...scope, context: 'LIMITS', ids: ['id'] },
      () => `item.${this.random.pick(NUMBERS)}`,
      'item',
    );
    const ofList = (ids, context) => this.value({ ...scope, row: 'ROW', context, lists: ['list'], ids });
    const code = `
      const TWO = 2; const LIMITS = { low: 1, id: 2, org: { id: 1 } }; enum Level { Low = 1, High }
      const ROW = { a: 1, xs: [], ys: [] }; let moving = 0; export const reset = () => { moving = 0; LIMITS.id = 2; };
      export const ${prefix}Test = ${mark}((item, id) => ${test});
      export const ${prefix}Count = ${mark}((list, id) => ${ofList(['id'], 'LIMITS')});
      export const ${prefix}Read = ${mark}((row, context) => ${this.body(scope)});
      export const ${prefix}List = impl_dto((list, context) => ${ofList([], 'context')});
      export const ${prefix}Dto = impl_dto((row, context) => ${this.body(scope)});`;
    const kinds = { tests: 'Test', counters: 'Count', readers: 'Read', listDtos: 'List', dtos: 'Dto' };
    const added = Object.entries(kinds).map(([kind, suffix]) => [kind, [...scope[kind], prefix + suffix]]);
    return { code, scope: { ...scope, ...Object.fromEntries(added) } };
  }

  files() {
    const header =
      "import { impl_dto, impl_helper, via } from 'impl_dto.macro'; import * as unseen from 'unseen';";
    const none = { lists: [], ids: [], tests: [], counters: [], readers: [], listDtos: [], dtos: [] };
    const far = this.library('far', 'impl_helper', { ...none, row: 'row', context: 'context' });
    const near = this.library('near', this.random.pick(['', 'impl_helper']), far.scope);
    return {
      far: header + far.code,
      main: `${header} import { farTest, farCount, farRead, farList, farDto } from 'far'; export { reset as resetFar } from 'far';
        ${near.code}
        export const Root = impl_dto((row, context) => ${this.body(near.scope)});`,
    };
  }
}

/** One program in three has code that must make the analysis give up. */
export function generateLists(random) {
  const hasMischief = random.oneIn(3);
  return { files: new ListGenerator(random, hasMischief ? 1 : 0).files(), hasMischief };
}
