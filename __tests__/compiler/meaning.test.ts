// Corners of the language where moving code could change what it means.
import { evaluate, MACROS, run, transform } from '../support/build';
import { expectMeaning, IMPORT, MODEL } from '../support/declarations';
import { errorOf } from '../support/outputs';

const moduleOf = (fn) => `${IMPORT}export const X = impl_dto(${fn});`;
const SCRIPT = { sourceType: 'script', presets: [], plugins: [] };

test.each([
  [
    'a variable that a field assigns',
    '(m) => { let n = 0; return { a: n, b: via(1, (v) => (n += v)), c: n + 0 }; }',
    { a: 0, b: 1, c: 1 },
  ],
  ...['n!++', '(n as any) = 1', '[n!] = [1]', '({ v: n! } = { v: 1 })', '(() => { for (n! of [1]); })()'].map(
    (write) => [
      `a variable assigned by ${write}`,
      `(m) => { let n = 0; return { a: n, b: void (${write}), c: n + 0 }; }`,
      { a: 0, c: 1 },
    ],
  ),
  [
    'a mapper that its own value replaces',
    '(m) => { let f = () => 1; return { a: via((f = () => 2), f) }; }',
    { a: 2 },
  ],
  [
    'a dead zone that is not entered',
    '(m) => { if (m.id) return { a: m.no ? late : 0 }; const late = 1; }',
    { a: 0 },
  ],
  [
    'a variable that is set before a closure runs',
    '(m) => { const f = via(1, () => () => late); const late = 2; return { a: f() }; }',
    { a: 2 },
  ],
  [
    'a function that is called above a variable',
    '(m) => { const a = f(); const late = 1; function f() { return via(0, (v) => v && late); } return { a }; }',
    { a: 0 },
  ],
  [
    'a var that is set later',
    '(m) => { const f = via(1, () => () => late); var late = 2; return { a: f() }; }',
    { a: 2 },
  ],
  [
    'a var in a loop',
    '(m) => { const all = []; for (const t of m.tags) { var v = t; all.push(via(0, () => () => v)); } return { a: all[0]() }; }',
    { a: 'y' },
  ],
  [
    'a case that is skipped',
    '(m) => { switch (m.id) { case 0: const z = 1; case 1: return { a: m.no ? z : 0 }; } }',
    { a: 0 },
  ],
  [
    'a default that sees what the body hides',
    '(m) => ({ a: via(undefined, (v = m.id) => { const m = 5; return v + m; }) })',
    { a: 6 },
  ],
  [
    'a mapper with more parameters',
    '(m) => ({ a: via(1, (v, w = 2, ...r) => [v, w, r, m.id]), b: via(1, () => m.id) })',
    { a: [1, 2, [], 1], b: 1 },
  ],
  [
    'a mapper that calls itself',
    '(m) => ({ a: via(3, function f(n) { return n ? n + f(n - 1) : m.id; }) })',
    { a: 7 },
  ],
  [
    'a mapper that is a generator',
    '(m) => ({ a: via(3, function* (n) { yield n; yield m.id; }) })',
    { a: [3, 1] },
  ],
  [
    'a function that calls itself',
    'function self(m) { return m.id ? { a: self({}) } : { end: true }; }',
    { a: { end: true } },
  ],
  [
    'arguments',
    'function (m) { return { a: arguments.length, b: via(1, function () { return [arguments.length, m.id]; }) }; }',
    { a: 2, b: [1, 1] },
  ],
  [
    'this and new.target',
    'function (m) { return { a: typeof this, b: via(1, () => typeof new.target) }; }',
    { a: 'undefined', b: 'undefined' },
  ],
  [
    'eval',
    '(m) => { const n = 2; return { a: eval("n + m.id"), b: via(1, (v) => eval("v + n")), c: eval("typeof out") }; }',
    { a: 3, b: 3, c: 'undefined' },
  ],
  ['an enum', '(m) => { enum E { A = 4 } return { a: E.A + m.id }; }', { a: 5 }],
  [
    'a private name',
    '(m) => { class A { static #n = 2; static f(o) { return via(o, (v) => v.#n); } } return { a: A.f(A) }; }',
    { a: 2 },
  ],
  [
    'a parameter property',
    '(m) => { class A { v; constructor(public n) { this.v = via(1, (v) => v + n); } } return { a: new A(2).v }; }',
    { a: 3 },
  ],
  [
    'a getter and a method',
    '(m) => ({ a: m.id + 1, get b() { return this.f(); }, f() { return this.a * 2; } })',
    { a: 2, b: 4 },
  ],
  ['a toJSON', '(m) => ({ a: m.id + 1, toJSON() { return [this.a]; } })', [2]],
  ['a prototype', '(m) => ({ __proto__: { hidden: 1 }, a: m.id })', { a: 1 }],
  ['a bigint key', '(m) => ({ a: m.id + 1, 0x10n: m.id })', { 16: 1, a: 2 }],
  ['a finally that returns', '(m) => { try { return { a: m.id }; } finally { return { b: 2 }; } }', { b: 2 }],
  [
    'a finally that changes a field',
    '(m) => { const a = [1]; try { return { a }; } finally { a.push(2); } }',
    { a: [1, 2] },
  ],
  ['a catch', '(m) => { try { return { a: m.id, b: m.no.such }; } catch { return { c: 3 }; } }', { c: 3 }],
  [
    'an iterator that changes a field as it closes',
    '(m) => { const a = [1]; function* g() { try { yield; } finally { a.push(2); } } for (const _ of g()) return { a }; }',
    { a: [1, 2] },
  ],
  [
    'a field that changes an earlier one',
    '(m) => { const a = [1]; return { a, b: a.push(2) }; }',
    { a: [1, 2], b: 2 },
  ],
  [
    'a via that is shadowed',
    '(m) => { const via = (a, b) => b(a) + 1; return { a: via(1, (v) => v) }; }',
    { a: 2 },
  ],
  [
    'via as a value',
    '(m) => ({ a: via(...[1, (v) => v + 1]), b: via?.(1, String), c: via.length })',
    { a: 2, b: '1', c: 2 },
  ],
])('compiling keeps the meaning of %s', (_name, fn, expected) => {
  expectMeaning(moduleOf(fn), expected);
});

test.each([
  [
    'a function used outside its block',
    '(m) => { if (m.id) { function f() { return 2; } } return { a: f() }; }',
    { a: 2 },
  ],
  ['with', '(m) => { with (m) return { a: id + 1 }; }', { a: 2 }],
  [
    'a strict declaration',
    '(m) => { "use strict"; return { a: typeof (function () { return this; })() }; }',
    { a: 'undefined' },
  ],
  [
    'a strict function inside',
    '(m) => { function f() { "use strict"; return via(0, () => typeof (function () { return this; })()); } return { a: f() }; }',
    { a: 'undefined' },
  ],
])('in sloppy code, compiling keeps the meaning of %s', (_name, fn, expected) => {
  expectMeaning(
    `const { impl_dto, via } = require('impl_dto.macro'); exports.X = impl_dto(${fn});`,
    expected,
    SCRIPT,
  );
});

test('an arrow keeps the this, arguments, super and private names around it', () => {
  const source = `${IMPORT}class A { base() { return 4; } }
    class B extends A {
      #own = 2;
      make() {
        const self = this;
        return impl_dto((m) => ({ a: this.#own, b: via(1, () => arguments[0]), c: super.base(), d: self.#own + m.id }));
      }
    }
    export const X = new B().make(3);`;
  expectMeaning(source, { a: 2, b: 3, c: 4, d: 3 });
});

test.each(['{ using held = hold(); RETURN }', 'for (using held = hold(); ; ) RETURN'])(
  'what is disposed in %s is disposed before the fields are written',
  (statement) => {
    const fn = `(m) => { const a = [1]; const hold = () => ({ [Symbol.dispose]: () => a.push(2) }); ${statement} }`;
    const plugins = [
      '@babel/plugin-transform-explicit-resource-management',
      '@babel/plugin-transform-modules-commonjs',
    ];
    expectMeaning(moduleOf(fn.replace('RETURN', 'return { a };')), { a: [1, 2] }, { plugins });
  },
);

test('a variable that is read in its dead zone throws', () => {
  const { X } = run(moduleOf('(m) => { return { a: late }; const late = 1; }'));
  expect(errorOf(() => new X(MODEL).toString()).cause.name).toBe('ReferenceError');
});

test('a field does not hide the function that JSX calls', () => {
  const source = `${IMPORT}import { h } from 'ui';
    export const X = impl_dto((m) => { const Tag = 'b', own = <i />; return { h: m.id, own, tag: <Tag id={m.id} /> }; });`;
  const jsxToCalls = ({ types: t }) => ({
    visitor: {
      JSXElement(path) {
        const { name } = path.node.openingElement.name;
        path.replaceWith(
          t.callExpression(t.identifier('h'), [name === 'Tag' ? t.identifier(name) : t.stringLiteral(name)]),
        );
      },
    },
  });
  const code = transform(source, { plugins: [MACROS, jsxToCalls], parserOpts: { plugins: ['jsx'] } });
  const { X } = evaluate(transform(code, { plugins: ['@babel/plugin-transform-modules-commonjs'] }), {
    ui: { h: (tag) => `<${tag}>` },
  });
  expect(new X(MODEL).toJSON()).toEqual({ h: 1, own: '<i>', tag: '<b>' });
});

test('a condition inside a spread is tested only if the spread is made', () => {
  expectMeaning(moduleOf('(m) => ({ id: m.id, ...(m.no && { a: { ...(m.no.such && { b: 1 }) } }) })'), {
    id: 1,
  });
});

test.each([
  ['(m) => ({ a: m.id, ...(m.no.such && { b: 1 }) })', ''],
  ['(m) => ({ a: { b: m.id, ...(m.no.such && { c: 1 }) } })', 'a'],
  ['(m) => ({ a: m.id, b: { ...(m.no.such && { c: 1 }) } })', 'b'],
  ['(m) => ({ a: m.id, ...m.no.such })', ''],
  ['(m) => ({ a: m.id, [m.no.such]: 1 })', ''],
])('an error between the fields of %s is not blamed on the one before', (fn, path) => {
  const { X } = run(moduleOf(fn));
  expect(errorOf(() => new X(MODEL).toString()).path).toBe(path);
});

test("an async declaration does not take a nested DTO's result for its own", async () => {
  const { X } = run(`${moduleOf('async (m) => ({ a: new Same(m) })')} const Same = impl_dto((m) => m);`);
  const model = { at: new Date(0) };
  expect((await new X(model).resolve()).toJSON()).toEqual({ a: { at: '1970-01-01T00:00:00.000Z' } });
  expect(model.at).toEqual(new Date(0));
});

describe('select', () => {
  const select = (fn, fields) => new (run(moduleOf(fn)).X)(MODEL).select(fields).toJSON();

  test.each([
    '(m) => ({ a: m.id, b: m.no.such() })',
    '(m) => ({ a: m.id, b: { c: via(m, (v) => v.no.such) } })',
    '(m) => ({ a: m.id, ...(m.id && { b: m.no.such }) })',
    '(m) => ({ ...m.rest, a: m.id, ...(m.no ? { c: 1 } : { b: m.no.such }) })',
    '(m) => { for (const _ of m.tags) return { a: m.id, b: m.no.such }; }',
  ])('skips the other fields of %s', (fn) => {
    expect(select(fn, 'a')).toEqual({ a: 1 });
  });

  test.each([
    ['(m) => { let n = 0; return { b: n++, a: n }; }', { a: 1 }],
    ['(m) => { let n; return { b: via(0, () => { for (n of [1]); }), a: n }; }', { a: 1 }],
    ['(m) => { try { return { a: 1, b: m.no.such }; } catch { return { a: 2 }; } }', { a: 2 }],
    ['(m) => ({ b: m.id + 1, get a() { return this.b; } })', { a: 2 }],
  ])('computes a field that another depends on in %s', (fn, expected) => {
    expect(select(fn, 'a')).toEqual(expected);
  });
});

test.each([
  ['({ b: 1, a: 2, 1: 3, b: 4 })', ['1', 'b', 'a']],
  ['({ a: 1, ...(m.x && { b: 1 }), ...(m.y ? { c: 1 } : { d: 1 }), a: 2 })', ['a', 'b', 'c', 'd']],
  ['m.x ? { id: 1, a: 1, end: 1 } : m.y ? { id: 1, b: 1, end: 1 } : null', ['id', 'a', 'b', 'end']],
  ['m.x ? { a: 1 } : m.y ? { b: 1 } : { b: 1, a: 1 }', ['b', 'a']],
  ['({ [`a`]: 1, get b() { return 1; } })', ['a', 'b']],
  ['m.x ? { a: 1, b: 1 } : { b: 1, a: 1 }', undefined],
  ['({ ...(m.x && { a: 1 }), b: 1, a: 2 })', undefined],
  ['({ a: 1, ...m.rest })', undefined],
  ['({ a: 1, [m.key]: 2 })', undefined],
  ['({ a: 1, toJSON: () => ({ b: 1 }) })', undefined],
  ['m.x ? { a: 1 } : m.other', undefined],
])('the fields of (m) => %s are %j', (result, fields) => {
  expect(run(moduleOf(`(m) => ${result}`)).X.fields).toEqual(fields);
});
