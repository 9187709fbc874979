// The transformer behind the Nest CLI plugin, in tsc's own emit. CommonJS is the harder case: names are rewritten.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { json } from 'impl_dto.macro';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { before } from '../../dist/cjs/hosts/plugin';
import { evaluate, ROOT, run } from '../support/build';

function emit(sources, settings = {}) {
  const options = {
    module: 'commonjs',
    target: 'es2022',
    experimentalDecorators: true,
    sourceMap: true,
    noLib: true,
    types: [],
    ...settings,
  };
  const host = {
    ...ts.createCompilerHost({}),
    fileExists: (name) => name in sources,
    getSourceFile: (name, version) =>
      name in sources ? ts.createSourceFile(name, sources[name], version) : undefined,
  };
  const program = ts.createProgram(
    Object.keys(sources),
    ts.convertCompilerOptionsFromJson(options, '/').options,
    host,
  );
  const files = {};
  program.emit(undefined, (name, text) => (files[name] = text), undefined, false, {
    before: [before()],
  });
  return files;
}

const FIXTURES = ['dto', 'mapper'].flatMap((kind) =>
  readdirSync(join(ROOT, '__fixtures__', kind)).map((name) => join(kind, name)),
);

test.each(FIXTURES)('%s gives its result', async (name) => {
  const read = (file) => readFileSync(join(ROOT, '__fixtures__', name, file), 'utf8');
  const code = emit({ '/input.ts': read('input.ts') })['/input.js'];
  expect(code).not.toMatch(/\.impl_(dto|mapper)\)?\(/);
  const { actual } = run(read('run.ts'), { compiled: false, modules: { './input': evaluate(code) } });
  expect((await json(actual).resolve()).toJSON()).toEqual(JSON.parse(read('result.json')));
});

const IMPORT = "import { impl_dto, impl_mapper, json, via } from 'impl_dto.macro';";
const OTHER = `export const enum Role { Admin = 7 } export const one = 1; export const id = 'imported';
  export default (n: number) => n + 1; export const twice = (n: number) => n * 2;`;

describe.each([{ target: 'es2022' }, { target: 'es2017' }, { isolatedModules: true }])(
  'with %j',
  (settings) => {
    test.each([
      [
        'imports',
        "import next, { one } from './other'; import * as all from './other';",
        '{ a: next(one), one, b: via(m.id, all.twice) }',
        { a: 2, one: 1, b: 6 },
      ],
      [
        'a field named as an import',
        "import { id } from './other'; id;",
        '{ id: m.id, b: 1 }',
        { id: 3, b: 1 },
      ],
      [
        'a local that hides an import',
        "import { id } from './other';",
        '{ a: id, b: via(m.id, (id) => id + 1) }',
        { a: 'imported', b: 4 },
      ],
      ['an exported variable', 'export let count = 0;', '{ a: ++count, b: count }', { a: 1, b: 1 }],
      [
        'const enums',
        "import { Role } from './other'; const enum Own { A = 'a' }",
        "{ a: Role.Admin, b: Own['A'] }",
        { a: 7, b: 'a' },
      ],
      ['an enum of its own', '', '{ a: via(1, () => { enum E { A = 4, B } return E.B; }) }', { a: 5 }],
      [
        "fields named as the runtime's helpers",
        '',
        '{ Wrapper: m.id, defineDto: json(2) }',
        { Wrapper: 3, defineDto: 2 },
      ],
      [
        'literals',
        '',
        "{ a: `é\\n${m.id}\n`, b: /\\//.source, c: 0x10n, 'd\"': 1_0, e: m.none?.a ?? [...'ab'] }",
        { a: 'é\n3\n', b: '\\/', c: '16', 'd"': 10, e: ['a', 'b'] },
      ],
    ])('an expansion sees %s', (_name, head, literal, expected) => {
      const main = `${IMPORT} ${head} export const X = impl_dto((m: any) => (${literal}));`;
      const files = emit({ '/main.ts': main, '/other.ts': OTHER }, settings);
      const { X } = evaluate(files['/main.js'], { './other': evaluate(files['/other.js']) });
      expect([X.compiled, new X({ id: 3 }).toJSON()]).toEqual([true, expected]);
    });

    test.each([
      [
        'a namespace',
        'namespace N { export const a = 1; export const X = impl_dto(() => ({ a })); } export const X = N.X;',
      ],
      [
        'a decorated class',
        '@((c: any) => class extends c { static a = 1 }) class A { static a = 0; static make() { return impl_dto(() => ({ a: A.a })); } } export const X = A.make();',
      ],
      [
        'a class that gives it `this`',
        'class A { #a = 1; X = impl_dto(() => ({ a: this.#a })); } export const { X } = new A();',
      ],
      [
        "a mapper's rule and destination",
        `import { twice } from './other'; export class To { a = 0 }
      const map = impl_mapper<{ n: number }, To>({ a: { from: 'n', with: twice } }); export const X = impl_dto(() => map({ n: 0.5 }));`,
      ],
    ])('a call works in %s', (_name, main) => {
      const files = emit({ '/main.ts': IMPORT + main, '/other.ts': OTHER }, settings);
      const { X } = evaluate(files['/main.js'], { './other': evaluate(files['/other.js']) });
      expect([X.compiled, new X({}).toJSON()]).toEqual([true, { a: 1 }]);
    });
  },
);

test('a script that requires the macro stays a script', () => {
  const main = "const { impl_dto } = require('impl_dto.macro'); module.exports = impl_dto(() => ({ a: 1 }));";
  expect(evaluate(emit({ '/main.ts': main })['/main.js']).compiled).toBe(true);
});

test("the source map leads to a mapper's own line and column", () => {
  const files = emit({
    '/main.ts': `${IMPORT}\nimpl_dto((m) => ({\n  a: via(m.a, (a) => moved(a)),\n}));`,
  });
  const lines = files['/main.js'].split('moved')[0].split('\n');
  const place = { line: lines.length, column: lines.at(-1).length };
  expect(originalPositionFor(new TraceMap(files['/main.js.map']), place)).toMatchObject({
    line: 3,
    column: 21,
  });
});

test('a misuse fails the emit, with its place', () => {
  const main = `${IMPORT}\nimpl_dto((user) => ({ ...user }));`;
  expect(() => emit({ '/main.ts': main })).toThrow(/main\.ts: MODEL_SPREAD \(2:\d+\)/);
});
