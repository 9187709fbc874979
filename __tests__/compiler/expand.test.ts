// The command line and the bundler plugins parse with our Babel, which has to accept all that the user's tools do.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expand } from '../../dist/cjs/hosts/expand';
import { expand as expandWithBabel, ROOT, run, transform } from '../support/build';
import { errorOf } from '../support/outputs';

const HEAD = `import { impl_dto } from 'impl_dto.macro';\nconst X = impl_dto((m) => ({ a: m.a }));\n`;

test.each([
  ['a.ts', 'const n = <number> value;'],
  ['a.tsx', 'const f = <T,>(a: T) => <b>{a}</b>;'],
  ['a.js', 'const b = <b />;'],
  ['a.js', 'type Flow = ?string;'],
  ['a.ts', '@a class A { constructor(@b private c: C) {} @d() declare e: E; }'],
  ['a.ts', '@a export class A {}'],
  ['a.ts', 'export @a class A { @b accessor c = 1; }'],
  ['a.mts', 'await using a = b();'],
  ['a.mjs', "import a from './a.json' with { type: 'json' };"],
  ['a.cts', "import fs = require('fs'); export = X;"],
  ['a.ts', 'type X = 1; namespace X { export type Y = 2; }'],
  ['a.ts', 'interface A {} class A {} namespace A { export const b = 1; }'],
  ['a.ts', 'function f(a: 1): 1; function f(a) { return a; }'],
  ['a.ts', 'const enum A { B, } declare global { var c: A; }'],
  ['a.ts', "import type { A } from './a'; const A = 1;"],
  ['a.ts', "import { A } from './a'; type A = 1;"],
  ['a.ts', "import(/* webpackChunkName: 'a' */ './a');"],
  ['a.ts', '(counts.a as number)++; (<any>b).c = 1; (d!)   = 2;'],
  ['a.ts', "import a from './a.json' assert { type: 'json' };"],
  ['a.ts', "class A { @Expose() ['first-name']?: string }"],
  ['a.ts', 'export @C() class A { constructor(@Inject(B) b: B) {} }'],
  ['a.ts', 'class A { @a().b() c() {} @d! e = 1 }'],
  ['a.ts', "import { A } from './a'; export class A {}"],
  ['a.ts', 'declare function A(): A; declare class A {} enum B { C } enum B { D = 1 }'],
  ['a.ts', 'abstract class A { override b() {} abstract accessor c: 1; constructor(); constructor() {} }'],
  ['a.cjs', 'with (a) { var interface = 010 }\t/* \u2028 */ return'],
])('%s keeps %s', (filename, syntax) => {
  const { code } = expand(HEAD + syntax, filename);
  expect(code).toContain('function X_write(');
  expect(code.slice(code.lastIndexOf('});\n') + 4)).toBe(syntax);
});

test('a mistake that Babel would mend by guessing is refused', () => {
  const { message } = errorOf(() => expand(HEAD.replace('m.a', 'm.a b: 1'), 'a.ts'));
  // Babel colours the code frame in a terminal and in CI.
  expect(stripVTControlCharacters(message)).toMatch(/a\.ts: Unexpected token[^]*> 2 \|/);
});

const LAYOUTS = [{ keepsLines: false }, { keepsLines: true }];
const IMPORT = "import { impl_dto, impl_mapper, via } from 'impl_dto.macro'\n";
const DTO = 'impl_dto((n) => ({ n: via(n, (n) => n + 1) }))';
const MAPPER = 'impl_mapper<{ n: number }, { n: number }>()';

const FIXTURES = ['dto', 'mapper']
  .flatMap((kind) => readdirSync(join(ROOT, '__fixtures__', kind)).map((name) => join(kind, name)))
  .filter((name) => existsSync(join(ROOT, '__fixtures__', name, 'input.ts')));
const fixture = (name) => readFileSync(join(ROOT, '__fixtures__', name, 'input.ts'), 'utf8');

test.each(FIXTURES)("the text made for %s is the Babel plugin's program", (name) => {
  const options = { presets: ['@babel/preset-typescript'], comments: false, minified: true };
  const [text, tree] = [expand(fixture(name), 'input.ts').code, expandWithBabel(fixture(name))];
  const normal = (code) => transform(code, options).replace(/'/g, '"');
  expect(normal(text)).toBe(normal(tree));
});

test.each(FIXTURES)('with keepsLines, what follows %s stays on its line', (name) => {
  const source = `${fixture(name)}\nend();`;
  expect(expand(source, 'input.ts', { keepsLines: true }).code.split('\n')).toHaveLength(
    source.split('\n').length,
  );
});

describe.each(LAYOUTS)('%j', (layout) => {
  const resultOf = (source) => {
    const { code } = expand(source, 'a.ts', layout);
    expect(code).not.toMatch(/impl_(dto|mapper)[(<]/);
    return JSON.stringify(run(code, { compiled: false }).result);
  };

  test.each([
    ['an arrow body', `const f = () => ${DTO}\nexport const result = new (f())(1)`],
    [
      'an arrow body in parentheses',
      `const f = () => /* ( */ (\n({ X: ${DTO}, Y: ${DTO} })\n)\nexport const result = new (f().Y)(1)`,
    ],
    ['nested arrows', `const f = (a = ${DTO}) => () => ${DTO}\nexport const result = new (f()())(1)`],
    ['a class property', `class A { static X = ${DTO} }\nexport const result = new A.X(1)`],
    ['a case', `let X\nswitch (1) { case 1: X = ${DTO} }\nexport const result = new X(1)`],
    ['a branch with no braces', `let X\nif (X) X = 1\nelse X = ${DTO}\nexport const result = new X(1)`],
    [
      'another call',
      `const X = impl_dto((n) => { const Y = ${DTO}; return new Y(n) })\nexport const result = new X(1)`,
    ],
    [
      "another call's argument",
      `const f = () => impl_dto(((Y) => (n) => new Y(n))(${DTO}))\nexport const result = new (f())(1)`,
    ],
    ['a callee', `export const result = ${MAPPER}({ n: 2, secret: 1 })`],
    ['a cast', `const f = ${MAPPER} as any\nexport const result = f({ n: 2 })`],
    ['a divisor', `export const result = { n: 4/${MAPPER}({ n: 2 }).n }`],
    ['the start of a line', `export let result = {}\n${MAPPER}(result = { n: 2 })`],
    [
      'line comments',
      `const X = impl_dto( // a\n(n) => ({ // b\nn: n + 1, // c\n}) // d\n) // e\nexport const result = new X(1)`,
    ],
  ])('a call works in %s', (_name, code) => expect(resultOf(IMPORT + code)).toBe('{"n":2}'));

  test.each([
    ["const a = 1, { impl_dto, via } = require('impl_dto.macro'), b = 2"],
    [
      "const { impl_dto } = require('impl_dto.macro'), { impl_mapper } = require('impl_dto.macro'), { via } = require('impl_dto.macro')",
    ],
    ["import { impl_dto, // a\n via /* b */ } from 'impl_dto.macro'"],
    [
      "import { impl_dto, via } from 'impl_dto.macro'\nlet a = 1\nimport { json } from 'impl_dto.macro'\n(a = 2)",
    ],
  ])('the import works as %s', (head) => {
    expect(resultOf(`${head}\nexport const result = new (${DTO})(1)`)).toBe('{"n":2}');
  });

  test.each(["import * as m from 'impl_dto.macro'", "const m = require('impl_dto.macro')"])(
    '%s stays if it is used',
    (head) => {
      expect(resultOf(`${head}\nexport const result = m.json(new (m.impl_dto((n) => ({ n })))(2))`)).toBe(
        '{"n":2}',
      );
    },
  );

  test('each comment is there once', () => {
    const source = `/*1*/ import { /*2*/ impl_dto } from 'impl_dto.macro' /*3*/
      /*4*/ const X = /*5*/ impl_dto(/*6*/ (n) => ({ /*7*/ n })) /*8*/`;
    const comments = expand(source, 'a.ts', layout).code.match(/(?<=\/\*)\d/g);
    expect(comments.sort().join('')).toBe('12345678');
  });

  test.each(['\n', '\r\n'])('the map leads from moved code and from kept code, with %j', (lineEnd) => {
    const source = [
      IMPORT.trim(),
      'const X = impl_dto((m) => ({',
      '  a: via(m.a, (a) => moved(a)),',
      '})); kept()',
    ].join(lineEnd);
    const { code, map } = expand(source, 'a.ts', layout);
    const placeOf = (text, word) => {
      const lines = text.slice(0, text.indexOf(word)).split('\n');
      return { line: lines.length, column: lines.at(-1).length };
    };
    for (const word of ['moved', 'kept']) {
      expect(originalPositionFor(new TraceMap(map), placeOf(code, word))).toMatchObject(
        placeOf(source, word),
      );
      if (layout.keepsLines) expect(placeOf(code, word).line).toBe(placeOf(source, word).line);
    }
  });
});

test('a pragma that heads the file still does', () => {
  expect(expand(`// @ts-nocheck\nconst X = ${DTO}\n${IMPORT}`, 'a.ts').code).toMatch(
    /^\/\/ @ts-nocheck\nfunction/,
  );
});

describe('a component', () => {
  const script = `${IMPORT}const X = ${DTO}`;

  test.each([
    [
      'A.vue',
      '<template><p>it\'s</p></template>\n<script setup lang="ts" generic="T extends A<B>">',
      '</script>',
    ],
    ['A.vue', `<!-- <script>${IMPORT}( </script> -->\r\n<script>`, '</script><style>a { b: c }</style>'],
    [
      'A.svelte',
      '<svelte:head>\n<script>(</script></svelte:head><script lang=ts>',
      '</script>\n{@html "<script>(</script>"}',
    ],
  ])('%s keeps its markup: %s', (filename, before, after) => {
    const { code } = expand(before + script + after, filename);
    expect([code.slice(0, before.length), code.slice(-after.length)]).toEqual([before, after]);
    expect(code).toContain('function X_write(');
  });

  test('keeps the tag after an import with no semicolon', () => {
    const { code } = expand(`<script>${IMPORT}</script><script setup>const X = ${DTO}</script>`, 'A.vue');
    expect(code).toMatch(/runtime';\n<\/script><script setup>const X = .*X_write/);
  });

  test('in another language is left alone', () => {
    expect(expand(`<script lang="coffee">${IMPORT}f = (a) -> a</script>`, 'A.vue')).toBeUndefined();
  });

  test('keeps an import that only its markup uses, and takes no name of the markup', () => {
    const source = `<script>import { impl_dto, json, via } from 'impl_dto.macro'; const X = ${DTO}</script><Wrapper a={json(1)} />`;
    expect(expand(source, 'A.svelte').code).toContain('Wrapper as Wrapper_2, json }');
  });

  test.each([
    ['A.vue', '', 'setup'],
    ['A.svelte', 'module', ''],
  ])(
    "the inner script of %s sees the outer one's imports and types, and may hide its names",
    (filename, outer, inner) => {
      const { code } = expand(
        `<script ${outer} lang="ts">${IMPORT}export interface A { a: 1 } const f = 1</script>
      <script ${inner} lang="ts">const f = impl_mapper<A, A>()</script>`,
        filename,
      );
      expect(code).toMatch(/const f = \(source: A\): A =>.*a: source\.a/);
    },
  );
});
