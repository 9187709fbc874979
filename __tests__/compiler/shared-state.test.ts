// A fieldset never changes a value: a field is skipped only if no other can tell.
import { run } from '../support/build';

const elsewhere = {
  collect: (list, item) => list.push(item),
  Tally: class {
    count = 0;
    note() {
      return ++this.count;
    }
  },
  *numbers() {
    yield* [1, 2, 3];
  },
  show: String,
};

const row = () => ({
  id: 1,
  name: 'a',
  list: [
    { id: 2, score: 10 },
    { id: 1, score: 5 },
  ],
});

/** What comes before `;;` stands outside the declaration. */
function declare(source, compiled = true) {
  const [fn, before = ''] = source.split(';;').reverse();
  const code = `import { impl_dto, via } from 'impl_dto.macro'; import { stateful } from 'impl_dto.macro/fn';
    import { collect, numbers, show, Tally } from 'elsewhere';
    ${before}; export const X = impl_dto(${fn});`;
  return run(code, { compiled, modules: { elsewhere } }).X;
}

test.each([
  '(r) => { let n = 0; const line = (c) => { n += c.score; return c.id }; return { a: r.list.map(line), b: n } }',
  '(r) => { let n = 0; function add() { n++ } const twice = () => [add(), add()]; return { a: twice(), b: n } }',
  '(r) => { const all = []; return { a: r.list.map((c) => all.push(c.id)), b: all } }',
  '(r) => { const all = []; return { a: { deep: { er: all.push(1) } }, b: all } }',
  '(r) => { const all = []; return { ...(r.id && { a: all.push(1) }), b: all } }',
  '(r) => { const all = []; return { a: collect(all, r.id), b: all } }',
  '(r) => { const all = []; return { a: [].push.apply(all, [1]), b: all } }',
  '(r) => { const by = { x: [] }; return { a: by.x.push(1), b: by } }',
  '(r) => { const by = new Map([[1, []]]); return { a: by.get(1).push(1), b: by } }',
  '(r) => { const by = {}; return { a: (by[r.id] = 1), b: by } }',
  '(r) => { const by = {}; return { a: ([by.x] = [1]), b: by } }',
  '(r) => { const by = {}; return { a: Reflect.set(by, "x", 1), b: by } }',
  '(r) => { const at = new Date(0); return { a: at.setUTCFullYear(2000), b: at } }',
  '(r) => { const tally = new Tally(); return { a: tally.note(), b: tally.count } }',
  '(r) => { const each = numbers(); return { a: [...each], b: [...each] } }',
  '(r) => { const each = r.list.values(); return { a: Array.from(each), b: Array.from(each) } }',
  '(r) => { let n = 0, up; up = () => n++; return { a: up(), b: n } }',
  '(r) => { let n = 0; const hooks = []; hooks.push(() => n++); return { a: hooks.map((f) => f()), b: n } }',
  '(r) => { let n = 0; for (const up of [() => n++]) return { a: up(), b: n } }',
  '(r) => { const all = []; return { a: r.list.reduce((to) => (to.push(1), all), []), b: all } }',
  '(r, c) => { let n = 0; c.up = () => n++; return { a: c.up(), b: n } }',
  '(r, c, all = []) => ({ a: collect(all, 1), b: all })',
  '(r, c) => ({ a: c.included.push(r.id), b: c.included })',
  '(r, c) => ({ a: collect(c.included, r.id), b: c.included })',
  '(r, { included }) => ({ a: r.list.map((c) => collect(included, c.id)), b: included.length })',
  '(r) => ({ a: r.list.sort((x, y) => x.id - y.id).length, b: r.list[0].id })',
  '(r) => ({ a: r.list.slice().map((c) => c.score++), b: r.list[0].score })',
  'async (r) => { let n = 0; Promise.resolve().then(() => n++); return { a: await r.id, b: n } }',
  'let n = 0;; () => ({ a: n++, b: n })',
  'const all = [];; () => ({ a: collect(all, 1), b: all })',
  'const A = /a/g;; (r) => ({ a: A.test(r.name), b: A.test(r.name) })',
  'const make = () => { let n = 0; return () => n++ }; const next = make();; () => ({ a: next(), b: next() })',
  'class Ids { static n = 0; static take() { return this.n++ } };; () => ({ a: Ids.take(), b: Ids.take() })',
  'function* ids() { yield 1 } const each = ids();; () => ({ a: [...each], b: [...each] })',
  'const next = stateful({ n: 0 }, (state) => ++state.n);; (r) => ({ a: via(r, next), b: via(r, next) })',
  'const In = impl_dto((r, all) => all.push(1));; (r, c) => ({ a: new In(r, c.included).toJSON(), b: c.included })',
])('b is the same with and without a in %s', async (source) => {
  const dataOf = async (X, fields) =>
    (await new X(row(), { included: [] }).select(fields).resolve()).toJSON();
  const { b } = await dataOf(declare(source, false));
  expect(await dataOf(declare(source), 'b')).toEqual({ b });
});

test('a context that is a function is called for each field that shares it', () => {
  const X = declare('(r, next) => ({ a: via(r, next), b: next(r) })');
  let count = 0;
  expect(new X(row(), () => ++count).select('b').toJSON()).toEqual({ b: 2 });
});

test('reads has what such a field reads, and nothing of a field that is skipped', () => {
  const X = declare(`(r) => {
    let total = 0;
    const line = (c) => { total += c.score; return c.id };
    return { name: show(r.name), lines: r.list.map(line), total };
  }`);
  expect(X.reads('total')).toEqual({ list: { id: true, score: true } });
  expect(new X(row()).select('total').toJSON()).toEqual({ total: 15 });
});

test('the promise of a field that ran and is not sent is handled', async () => {
  const X = declare('(r) => { let n = 0; return { a: (n++, r.fail()), b: n } }');
  const then = jest.spyOn(Promise.prototype, 'then');
  const failed = Promise.reject(new Error('unsent'));
  const text = new X({ fail: () => failed }).select('b').toString();
  const handled = [...then.mock.contexts];
  then.mockRestore();
  expect(text).toBe('{"b":1}');
  expect(handled).toContain(failed);
});

test.each([
  '(r) => ({ a: show(r.list), b: 1 })',
  '(r, c) => ({ a: c.loader.load(r.list), b: c.viewer })',
  '(r, c) => ({ a: show(c.viewer, r.list), b: c.viewer?.id })',
  '(r, { load } = {}) => ({ a: load(r.list), b: load })',
  '(r) => ({ a: [...r.list].sort().reverse(), b: 1 })',
  '(r) => ({ a: r.list.filter(Boolean).sort(), b: 1 })',
  '(r) => ({ a: r.list.reduce((by, c) => { by[c.id] = 1; return by }, {}), b: 1 })',
  '(r) => { const name = r.name.trim(); return { a: show(name, r.list), b: name } }',
  '(r) => { const ids = [1]; return { a: r.list.filter((c) => ids.includes(c.id)), b: ids } }',
  '(r) => { const own = []; return { a: show(own, r.list), b: 1 } }',
  'async (r, c) => { const user = await c.load(); return { a: await show(user, r.list), b: user } }',
  'const LABELS = { x: 1 }; const tally = new Tally(); show(LABELS, tally);; (r) => ({ a: tally.note(LABELS, r.list), b: 1 })',
  'function sum(all) { let n = 0; all.forEach((c) => (n += c.score)); return n };; (r) => ({ a: sum(r.list), b: 1 })',
  'function ids(all) { const to = []; for (const c of all) to.push(c.id); return to };; (r) => ({ a: ids(r.list), b: 1 })',
  'class Size { constructor(all) { this.n = all.length } };; (r) => ({ a: new Size(r.list), b: 1 })',
])('a is still skipped in %s', async (source) => {
  const model = Object.defineProperty(row(), 'list', {
    get() {
      throw new Error('a was computed');
    },
  });
  const X = declare(source);
  const context = { load: () => 1, loader: { load: () => 1 } };
  await expect(new X(model, context).select('b').resolve()).resolves.toBeDefined();
  expect(X.reads('b')).not.toHaveProperty('list');
});

test('a parameter after the context takes its default', () => {
  const X = declare('(r, c, times = 5, name = r.name, unset?: number) => ({ a: r.id * times, name, unset })');
  expect(new X.Vec([row(), row()]).toString()).toBe('[{"a":5,"name":"a"},{"a":5,"name":"a"}]');
  expect(X.reads()).toEqual({ id: true, name: true });
});
