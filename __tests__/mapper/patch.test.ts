// What a mapper gives can be assigned to an entity: a field that it did not set is not there.
import { evaluate, MACROS, transform } from '../support/build';

/** Compiles class fields as ES2022 does, where `first?: string` is a property that holds `undefined`. */
function mapperOf(declarations, rules = '') {
  const source = `import { impl_mapper } from 'impl_dto.macro'; ${declarations}
    export const map = impl_mapper<unknown, Body>(${rules});`;
  const presets = [['@babel/preset-typescript', { allowDeclareFields: true }]];
  const plugins = [MACROS, '@babel/plugin-transform-modules-commonjs'];
  return evaluate(transform(source, { presets, plugins })).map;
}

test.each([
  ['class Body { first?: string; last?: string }'],
  ['class Body { first?: string = undefined; last?: string }'],
  ['class Base { first?: string } class Body extends Base { last?: string }'],
  ['class Body { constructor(public first?: string, public last?: string) {} }'],
  ['class Body { constructor(public last: string, public first?: string) {} }'],
  ['class Body { first?: never; last?: string }'],
  ['class Body { first!: string; last?: string }', '{ first: null }'],
  ['class Body { first?: string; last?: string }', "{ first: { from: 'first', ifPresent: String } }"],
])('a PATCH keeps the fields that it does not name: %s %s', (declarations, rules = '') => {
  const changes = mapperOf(declarations, rules)({ last: 'King' });
  expect(changes.constructor.name).toBe('Body');
  expect(Object.assign({ first: 'Ada', last: 'Byron' }, changes)).toEqual({ first: 'Ada', last: 'King' });
});

test('null and a default are values, and a nested instance has no empty fields either', () => {
  const map = mapperOf(`class Name { first?: string; last?: string }
    class Body { bio?: string | null; role?: string; name?: Name; constructor() { this.role = 'guest' } }`);
  const changes = map({ bio: null, name: { last: 'King' } });
  expect(Object.keys(changes)).toEqual(['bio', 'role', 'name']);
  expect(Object.keys(changes.name)).toEqual(['last']);
});

test('an instance that seals itself is still made', () => {
  const map = mapperOf('class Body { first?: string; last?: string; constructor() { Object.seal(this) } }');
  expect(map({ last: 'King' }).last).toBe('King');
});
