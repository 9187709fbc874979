import { createMacro } from 'babel-plugin-macros';
import { evaluate, MACROS, transform } from '../support/build';
import { COMMONJS, expectMeaning, HOSTS, IMPORT, MODEL, PLUGIN } from '../support/declarations';

const SOURCE = `import { impl_dto, via, type Dto, DtoError } from 'impl_dto.macro';
  let unset: Dto<typeof X> | DtoError | typeof impl_dto;
  export const X = impl_dto((m: any, { by = 2 }: any = {}) => {
    let turn = 0;
    if (!m.id) return { missing: true };
    return {
      Math: turn++,
      power: turn++ + 3 ** by,
      name: via(m.name, (name: string): string => \`\${name}\${m.id}\`),
      city: m.address?.city ?? null,
      ...(m.id > 0 && { tags: [...m.tags].map((tag) => ({ tag: via(tag, (text) => text + by) })) }),
    };
  });
  export const Later = impl_dto(async (m: any) => ({ Promise: await m.id, b: via(m.id, async (id) => id + by) }));
  const by = 5;`;
const EXPECTED = { Math: 0, power: 10, name: 'ann1', city: null, tags: [{ tag: 'x2' }, { tag: 'y2' }] };

const TYPESCRIPT = '@babel/preset-typescript';
const ES5 = ['@babel/preset-env', { targets: 'ie 11', modules: 'commonjs' }];
const COVERAGE = ['istanbul', { coverageVariable: 'pluginCoverage' }];

afterEach(() => delete globalThis.pluginCoverage);

describe.each(HOSTS)('%s', (_name, host) => {
  test.each(
    Object.entries({
      'before the presets': { plugins: [host], presets: [ES5, TYPESCRIPT] },
      'in the first preset to run': { presets: [ES5, TYPESCRIPT, { plugins: [host] }] },
      'in the last preset to run': { presets: [{ plugins: [host] }, ES5, TYPESCRIPT] },
      'after TypeScript and CommonJS': { plugins: ['@babel/plugin-transform-typescript', COMMONJS, host] },
      'with only type imports removed': {
        plugins: [host, COMMONJS],
        presets: [[TYPESCRIPT, { onlyRemoveTypeImports: true }]],
      },
      'before coverage': { plugins: [host, COVERAGE], presets: [ES5, TYPESCRIPT] },
      'after coverage': { plugins: [COVERAGE, host], presets: [ES5, TYPESCRIPT] },
    }),
  )('works %s', async (_order, options) => {
    const { X, Later } = evaluate(transform(SOURCE, options));
    expect(X.compiled).toBe(true);
    expect(X.fields).toEqual(['missing', ...Object.keys(EXPECTED)]);
    expect(new X(MODEL).toString()).toBe(JSON.stringify(EXPECTED));
    expect(new X.Vec([MODEL]).toJSON()).toEqual([EXPECTED]);
    expect((await new Later(MODEL).resolve()).toJSON()).toEqual({ Promise: 1, b: 6 });
  });

  test.each([
    ['before', [host, COVERAGE, COMMONJS]],
    ['after', [COVERAGE, host, COMMONJS]],
  ])(
    '%s coverage, a mapper is counted when it runs, and is skipped when it is not selected',
    (_order, plugins) => {
      const source = `${IMPORT}export const X = impl_dto((m) => ({\na: m.id,\nb: via(m.id ?? 0, (id) => id + 1),\n}));`;
      const { X } = evaluate(transform(source, { plugins }));
      const [{ fnMap, f }] = Object.values(globalThis.pluginCoverage);
      const mapper = Object.keys(fnMap).find((id) => fnMap[id].loc.start.line === 4);
      new X(MODEL).select('a').toString();
      expect(f[mapper]).toBe(0);
      new X(MODEL).toString();
      expect(f[mapper]).toBe(1);
    },
  );
});

test("coverage counts a mapper's expression as a statement of its line", () => {
  const source = `${IMPORT}export const X = impl_dto((m) => ({ a: via(m.id, (id) =>\nid + 1) }));`;
  const { X } = evaluate(transform(source, { plugins: [MACROS, COVERAGE, COMMONJS] }));
  new X(MODEL).toString();
  const [{ statementMap, s }] = Object.values(globalThis.pluginCoverage);
  const onItsLine = Object.keys(statementMap).filter((id) => statementMap[id].start.line === 3);
  expect(onItsLine.map((id) => s[id])).toEqual([1]);
});

describe('beside another macro', () => {
  const twice = createMacro(({ references, babel: { types: t } }) => {
    for (const { parentPath: call } of references.default) {
      call.replaceWith(t.binaryExpression('*', call.node.arguments[0], t.numericLiteral(2)));
    }
  });
  const [name, { resolvePath }] = MACROS;
  const host = [
    name,
    {
      resolvePath: (source) => (source === 'twice.macro' ? source : resolvePath()),
      require: (path) => (path === 'twice.macro' ? twice : require(path)),
    },
  ];
  const OTHER = "import twice from 'twice.macro';";
  const DTO =
    'export const X = impl_dto((m) => ({ a: twice(m.id), b: via(twice(2), (n) => twice(n + m.id)), c: twice(via(3, (n) => n)) }));';

  test.each([IMPORT + OTHER, OTHER + IMPORT])('both expand after %j', (imports) => {
    const { X } = evaluate(transform(imports + DTO, { plugins: [host, COMMONJS] }));
    expect([X.compiled, new X(MODEL).toJSON()]).toEqual([true, { a: 2, b: 10, c: 6 }]);
  });

  test.each([
    "import { t } from 'translate/macro';",
    "import t from './translate.macro.js';",
    "import { t } from './translate' with { type: 'macro' };",
    "const { t } = require('translate.macro');",
  ])('what is recorded of a declaration never names the macro of %s', (other) => {
    const source = `${IMPORT}export const X = impl_dto((m) => [t(m), m.tags.some((tag) => tag.id === t.id), m.tags.map(t)]);`;
    const expansion = transform(other + source, { plugins: [PLUGIN] });
    expect(expansion.match(/\bt\b/g)).toHaveLength(4);
  });
});

test('parentheses may be nodes of their own', () => {
  const source = `${IMPORT}export const X = ((impl_dto)(((m) => { let n = 0; return ({ a: (n), b: (via)((n)++, ((v) => v)), c: n + 1 }); })));`;
  expectMeaning(source, { a: 0, b: 0, c: 2 }, { parserOpts: { createParenthesizedExpressions: true } });
});
