import { expand } from '../support/build';
import { IMPORT } from '../support/declarations';
import { errorOf } from '../support/outputs';

const CHILD = 'const Child = impl_dto((c) => ({ id: c.id }));';
const moduleOf = (source) => `${IMPORT}${CHILD}\n${source}`;

/** `^` marks where each error must point. */
const REFUSED = {
  MODEL_SPREAD: [
    'impl_dto((u = {}) => ({ ...(^u as any), password: undefined }))',
    'impl_dto((u) => ({ a: [{ b: { ...(u.ok ? ^u : {}) } }] }))',
    'impl_dto((u) => { const alias = u, other = u.x ?? alias; return { ...^other }; })',
    'impl_dto((u) => { const copy = { ...^u }; return u.ok && copy; })',
    'impl_dto(async (u) => ({ ...(await ^u) }))',
    'impl_dto((u) => ({ a: u.tags?.map((tag) => ({ ...^u, tag })).filter(Boolean) }))',
    'impl_dto((u) => ({ a: [...Array.from(u.tags, () => ({ ...^u }))] }))',
    'impl_dto((u) => ({ a: Promise.all(u.tags.map(async () => ({ ...^u }))) }))',
    'impl_dto((u) => ({ a: via(u, (same) => ({ ...^same })) }))',
    'impl_dto((u) => (() => ({ ...^u }))())',
    'const widen = (extra, row) => ({ ...extra, ...^row }); impl_dto((u) => widen({}, u))',
    'function toDto(u) { return { ...^u }; } impl_dto(toDto)',
  ],
  WRAPPER_SPREAD: [
    'impl_dto((u) => ({ ...^new Child(u) }))',
    'impl_dto((u) => ({ ...(u.ok && ^new Child.Option(u)) }))',
    'impl_dto((u) => { const base = u.ok ? new Child(u) : null; return { ...^base }; })',
    'impl_dto((u) => { const base = new Child(u); return { ...^base.select("id") }; })',
    'impl_dto(async (u) => ({ ...(await ^new Child(u).resolve()) }))',
    'const Maybe = Child.Option; impl_dto((u) => ({ ...^new Maybe(u) }))',
  ],
  NOT_CALLED: [
    'export { ^impl_dto }',
    'export default ^impl_dto',
    'new ^impl_dto(f)',
    '^impl_dto.call(null, f)',
    '^impl_dto`a`',
  ],
  ARGUMENT_COUNT: ['^impl_dto()', 'impl_dto(f, ^g)', 'impl_dto(^...all)'],
  NOT_A_FUNCTION: ['impl_dto(^undefined)', 'impl_dto(^class {})', 'const shape = {}; impl_dto(^shape)'],
  GENERATOR: ['impl_dto(^async function* (u) {})', '^function* all(u) {} impl_dto(all)'],
  TOO_MANY_PARAMETERS: ['impl_dto((u, c, ^...more) => u.id)'],
  VIA_ARGUMENTS: [
    'impl_dto((u) => ^via(u))',
    'impl_dto((u) => via(u, ^"id"))',
    'impl_dto((u) => [0].map(() => via(u, f, ^g)))',
  ],
};

describe.each(Object.entries(REFUSED))('%s', (code, sources) => {
  test.each(sources)('refuses %s', (marked) => {
    const error = errorOf(() => expand(moduleOf(marked.replace('^', ''))));
    expect(error).toMatchObject({ name: 'MacroError', code, loc: { line: 3, column: marked.indexOf('^') } });
    expect(error.message.match(/^Fix:/gm)).toHaveLength(1);
  });
});

test.each([
  'impl_dto((u) => ({ ...u.settings }))',
  'impl_dto((u, context) => ({ ...context }))',
  'impl_dto((u) => ({ items: [...u], most: Math.max(...u) }))',
  'impl_dto(({ password, ...rest }) => ({ ...rest }))',
  'impl_dto((u) => { u = pick(u); return { ...u }; })',
  'impl_dto((u) => { (u as any) = pick(u); return { ...u }; })',
  'impl_dto((u) => ({ ...(u && { id: u.id }) }))',
  'impl_dto((u) => ({ a: u.tags.map((u) => ({ ...u })) }))',
  'impl_dto((u) => ({ a: u.tags.map(() => ({ ...u })).map((copy) => copy.id) }))',
  'impl_dto((u) => ({ a: u.tags.filter(() => ({ ...u })) }))',
  'impl_dto((u) => ({ a: via(u.settings, (s) => ({ ...s })), b: via({ ...u }, (copy) => copy.id) }))',
  'impl_dto((u) => ({ child: new Child({ ...u, id: 1 }), hash: hash({ ...u }), id: { ...u }.id }))',
  'const widen = (row, x) => ({ ...row }); impl_dto((u) => ({ a: widen(u.settings, u), b: widen(...[], {}, u) }))',
  'const a = b, b = a, loop = () => loop(); impl_dto(() => ({ ...a, b: loop() }))',
  'impl_dto((u) => ({ ...new Child(u).toJSON(), ...new Child(u).model.settings }))',
  'impl_dto((u, Child) => ({ ...new Child(u), ...new Other(u) }))',
  'impl_dto(function (this: void, u, context) { return u.id; })',
  'function toDto(u, context, optional) { return u.id; } impl_dto(toDto)',
  'let f = null; f = g; impl_dto(f)',
  'let f = null; (f as any) = g; impl_dto((u) => via(u, f))',
  'impl_dto(make()); impl_dto(all.toDto); impl_dto(ok ? f : g); (impl_dto<A, B>)(f)',
  'type Macro = typeof impl_dto',
])('accepts %s', (source) => {
  expect(expand(moduleOf(source))).not.toMatch(/impl_dto\W*\(/);
});
