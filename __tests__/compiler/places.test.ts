import { expand, run } from '../support/build';
import { expectMeaning, IMPORT } from '../support/declarations';

/** Uses a variable `k` from around it, in a lambda and in a computed field, which are both hoisted. */
const DTO = 'impl_dto((m: any) => ({ a: via(m.id, (id) => id + k), b: m.name + k }))';
const EXPECTED = { a: 3, b: 'ann2' };

test.each(
  Object.entries({
    'an exported constant': 'const k = 2; export const X = DTO;',
    'a second declarator': 'export const k = 2, X = DTO;',
    'before what it uses': 'export const X = DTO; const k = 2;',
    'a type assertion': 'const k = 2; export const X = (DTO as any)!;',
    'an object property': 'const k = 2; export const { X } = { X: DTO };',
    'an argument': 'const k = 2; export const X = Object(DTO);',
    'a pattern default': 'export const { k = 2, X = DTO } = {} as any;',
    'a function': 'function make(k) { return DTO; } export const X = make(2);',
    "an arrow's body": 'export const X = ((k) => DTO)(2);',
    "a curried arrow's body": 'export const X = ((k) => () => [DTO, DTO])(2)()[1];',
    'a parameter default': 'function make(k, made = DTO) { return made; } export const X = make(2);',
    'a default that the body shadows':
      'const k = 2; export const X = ((made = DTO) => { const k = 9; return k && made; })();',
    'a generator': 'function* make(k) { yield DTO; } export const [X] = make(2);',
    'a class property': 'const k = 2; export const { X } = new (class { X = DTO; })();',
    'a static property': 'const k = 2; class A { static X = DTO; } export const { X } = A;',
    'a static block': 'export let X; class A { static { const k = 2; X = DTO; } }',
    'a getter': 'export const { X } = { get X() { const k = 2; return DTO; } };',
    'a computed key': 'export let X; const k = 2; void { [(X = DTO).name](k) {} };',
    'a superclass': 'const k = 2; export class X extends DTO {}',
    'a call of super':
      'class A { constructor(public X) {} } export const { X } = new (class extends A { constructor(k) { super(DTO); } })(2);',
    "a loop's body":
      'const all = []; for (let k = 0; k < 4; k++) { all.push(DTO); } export const X = all[2];',
    'a loop with no block': 'const all = []; for (const k of [2, 3]) all.push(DTO); export const X = all[0];',
    "a loop's head": 'export let X; for (let k = 2, made = DTO; !X; ) X = made;',
    'an if with no block': 'export let X; const k = 2; if (!k) X = 0; else X = DTO;',
    'a switch case': 'export let X; switch (1) { case 1: const k = 2; X = DTO; }',
    'a switch discriminant': 'export let X; const k = 2; switch ((X = DTO)) { default: const k = 9; }',
    'a catch': 'export let X; try { throw 2; } catch (k) { X = DTO; }',
    'a label': 'export let X; const k = 2; here: X = DTO;',
    'a namespace': 'namespace N { const k = 2; export const X = DTO; } export const { X } = N;',
    'another declaration':
      'export const X = impl_dto((row: any) => { const k = 2; return new (DTO)(row); });',
    "another declaration's mapper": 'export const X = impl_dto((row: any) => via(2, (k) => new (DTO)(row)));',
  }),
)('a declaration can stand in %s', (_place, source) => {
  expectMeaning(IMPORT + source.replaceAll('DTO', DTO), EXPECTED);
});

test('a declaration can be the default export', () => {
  const { default: X } = run(`${IMPORT}const k = 2; export default ${DTO};`);
  expect(new X({ id: 1, name: 'ann' }).toJSON()).toEqual(EXPECTED);
  expect([X.name, X.compiled]).toEqual(['Dto', true]);
});

test('a declaration can stand under a with', () => {
  const source = `const { impl_dto, via } = require('impl_dto.macro'); with ({ k: 2 }) exports.X = ${DTO};`;
  expectMeaning(source.replace(': any', ''), EXPECTED, { sourceType: 'script', presets: [], plugins: [] });
});

describe('names', () => {
  const functionsIn = (source) =>
    [...expand(IMPORT + source).matchAll(/function (\S+)\(/g)].map(([, name]) => name);

  test.each([
    ['const User = DTO;', 'User'],
    ['exports.User = DTO;', 'User'],
    ['const all = { "user-view": DTO };', 'user_view'],
    ['const pageOf = () => DTO;', 'pageOf'],
    ['class A { static User = DTO; }', 'User'],
  ])('in %s start with %s', (source, name) => {
    expect(functionsIn(source.replace('DTO', DTO))).toEqual([`${name}_a`, `${name}_b`, `${name}_write`]);
  });

  test("avoid the user's, and each other", () => {
    const source = `let A_a; const A = impl_dto((m) => ({ a: f(m), 'b-c': f(m), b: { c: f(A_write) } }));`;
    expect(functionsIn(source)).toEqual(['A_a_2', 'A_b_c', 'A_b_c_2', 'A_write_2']);
  });

  test.each(['eval', 'arguments', 'class', 'await', 'Wrapper', 'defineDto', 'Object', '1st', '', '😀'])(
    'are valid for a declaration under the key "%s"',
    (key) => {
      expectMeaning(`${IMPORT}const k = 2; export const X = { '${key}': ${DTO} }['${key}'];`, EXPECTED);
    },
  );

  test('are valid for a path that spells __proto__', () => {
    const source = 'export const X = impl_dto((m) => ({ _: { proto__: m.id }, "": { _proto__: m.id } }));';
    expectMeaning(IMPORT + source, { _: { proto__: 1 }, '': { _proto__: 1 } });
  });

  test('show in a stack trace', () => {
    const { User } = run(
      `${IMPORT}export const User = impl_dto((m) => ({ a: via(m, () => new Error().stack) }));`,
    );
    expect(new User({}).toJSON().a).toMatch(/at User_a .*\n.*User_write/);
  });

  test('of captured parameters never follow an optional one', () => {
    const source = 'const A = impl_dto((row) => ({ a: via(row.id, (id?: number) => id ?? row.key) }));';
    expect(expand(IMPORT + source)).toContain('function A_a(row, id?: number)');
  });

  test('of captured parameters come in declared order', () => {
    const source =
      'const A = impl_dto((row, viewer) => { const n = 1; return { a: n + viewer.id + row.id }; });';
    expect(expand(IMPORT + source)).toContain('function A_a(row, viewer, n)');
  });
});
