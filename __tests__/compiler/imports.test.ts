import { parseSync } from '@babel/core';
import { evaluate, MACROS, transform } from '../support/build';
import { COMMONJS, expectMeaning, HOSTS, IMPORT, PLUGIN } from '../support/declarations';

const US = "'impl_dto.macro'";
const fnWith = (via) => `(m) => ({ a: ${via}(m.id, (id) => id + 1) })`;
const FN = fnWith('via');

describe.each(HOSTS)('through %s', (_name, host) => {
  const expandJs = (source, options = {}) => transform(source, { plugins: [host], ...options });

  test.each(
    Object.entries({
      aliases: `import { impl_dto as d, via as v } from ${US}; export const X = d(${fnWith('v')});`,
      'the default': `import d, { via } from ${US}; export const X = d(${FN});`,
      'the default by name': `import { default as d, via } from ${US}; export const X = d(${FN});`,
      'one name twice': `import { impl_dto, impl_dto as d, via } from ${US}; d(${FN}); export const X = impl_dto(${FN});`,
      'several imports': `import { via } from ${US}; import { impl_dto } from ${US}; export const X = impl_dto(${FN});`,
      'an import below its use': `export const X = impl_dto(${FN}); ${IMPORT}`,
      'a type import first': `import type { Dto } from ${US}; ${IMPORT} export const X = impl_dto(${FN}); type T = Dto<typeof X>;`,
      'types with no keyword': `import { impl_dto, via, Dto, DtoError } from ${US}; export const X = impl_dto(${FN}); let t: Dto<typeof X>, e: DtoError, d: typeof impl_dto;`,
      require: `const { impl_dto, via: v } = require(${US}); exports.X = impl_dto(${fnWith('v')});`,
      'require among declarators': `const a = 1, { impl_dto, via } = require(${US}), X = impl_dto(${FN}); exports.X = a && X;`,
      'require in a function': `exports.X = (() => { const { impl_dto, via } = require(${US}); return impl_dto(${FN}); })();`,
      'a required namespace': `const all = require(${US}); exports.X = all.impl_dto(${fnWith('all.via')});`,
      "another compiler's output": `const all = require(${US}); exports.X = (0, all.impl_dto)(${fnWith('(0, all.via)')});`,
    }),
  )('%s can be used', (_form, source) => {
    expectMeaning(source, { a: 2 }, { host });
  });

  test('the runtime is imported in its place, and only what is still used', () => {
    const code = expandJs(`import { impl_dto, via, json, DtoError } from ${US}; json(impl_dto(${FN}));`);
    expect(code.match(/^import.*/gm)).toEqual([
      'import { defineDto, Wrapper, json } from "impl_dto.macro/runtime";',
    ]);
  });

  test.each([
    `import ${US};`,
    `import { impl_dto, via } from ${US};`,
    `const { impl_dto } = require(${US});`,
  ])('an unused %s goes away', (source) => {
    expect(expandJs(`${source} run();`)).toBe('run();');
  });

  test('JavaScript that shadows an unused import stays JavaScript', () => {
    const code = expandJs(
      `import { impl_dto, json } from ${US}; export const f = (json, impl_dto) => json + impl_dto;`,
    );
    expect(code).toBe('export const f = (json, impl_dto) => json + impl_dto;');
  });

  test.each([
    `import { via } from ${US}; export { via };`,
    `export { via } from ${US};`,
    `export * from ${US};`,
    `export const { via } = require(${US});`,
    `export const { impl_dto, via } = require(${US});`,
    `let { via } = require(${US}); via ??= null; export { via };`,
  ])('%s exports via', (source) => {
    expect(evaluate(transform(source, { plugins: [host, COMMONJS] })).via(1, String)).toBe('1');
  });

  test('Flow keeps its types', () => {
    const parserOpts = { plugins: ['flow'] };
    const code = expandJs(
      `// @flow
      import { impl_dto, via, type Dto } from ${US};
      export const X = impl_dto((m: Row): Out => { type Id = number; return { a: via((m.id: Id), (id: Id): string => m.name + id) }; });
      export type T = Dto<typeof X>;`,
      { parserOpts },
    );
    expect(parseSync(code, { configFile: false, parserOpts })).not.toBeNull();
    expect(code).toMatch(/^\/\/ @flow\nimport \{ defineDto, Wrapper \}.*\nimport type \{ Dto \}/);
    expect(code).toContain('function X_a(id: Id, m: Row): string');
  });

  test.each([
    `/* note1 */\n${IMPORT}// note2\n/** note3 */\nexport const X = impl_dto(${FN}); // note4`,
    `// note1\nimport { /* note2 */ via } from ${US}; // note3`,
    `run(); /* note1 */ const /* note2 */ { impl_dto } = /* note3 */ require(${US}); // note4`,
    `${IMPORT}run(1, /* note1 */ impl_dto(/* note2 */ ${FN} /* note3 */) /* note4 */, 2);`,
    `${IMPORT}run(); // note1\n/** note2 */\nclass A { /** note3 */ X = /* note4 */ impl_dto(${FN}); }`,
    `${IMPORT}impl_dto((m) => ({\n// note1\na: 1, // note2\n/* note3 */ b: { /* note4 */ }, c: /* note5 */ 2, ...(m.x && /* note6 */ { d: 1 }),\n// note7\n}));`,
    `${IMPORT}impl_dto(({ id }) => ({ id: /* note1 */ id }));`,
  ])('each comment is kept once in %j', (source) => {
    const notes = (code) => code.match(/note\d/g).sort();
    expect(notes(expandJs(source))).toEqual(notes(source));
  });

  test('pragmas and doc comments stay with what they apply to', () => {
    const code = expandJs(`#!/usr/bin/env node
      'use client';
      /** @jsxImportSource ui */
      ${IMPORT}
      /** A user. */
      export const X = /* why */ impl_dto((m) => ({
        // Always.
        kind: 'user',
        // Padded.
        a: via(m.id, /* istanbul ignore next */ (id) => id + 1),
      }));`);
    expect(code).toMatch(/^#!.*\n'use client';\s+\/\*\* @jsxImportSource ui \*\/\nimport/);
    expect(code).toMatch(/A user\. \*\/\nexport const X = \/\* why \*\/\s*\/\*#__PURE__\*\/\s*defineDto/);
    expect(code).toMatch(/ignore next \*\/\s*function X_a/);
    expect(code).toMatch(/Padded\.\s+const a =[^]*Always\.\s+out\.field\(keys\.kind/);
  });
});

// babel-plugin-macros itself fails on a namespace import.
test.each([
  `import * as all from ${US}; export const X = all.impl_dto(${fnWith('all.via')});`,
  `import * as all from ${US}; const { via } = all; export const X = all['default'](${FN});`,
])('through the plugin, %s can be used', (source) => {
  expectMeaning(source, { a: 2 }, { host: PLUGIN });
});

// So it does on a rest element.
test('through the plugin, a require with a rest element is left to run uncompiled', () => {
  const source = `const { impl_dto, ...rest } = require(${US});`;
  expect(transform(source, { plugins: [PLUGIN], retainLines: true })).toBe(source);
});

test('the macro and the plugin can both be on', () => {
  const source = `${IMPORT}export const X = impl_dto(${FN});`;
  const once = transform(source, { plugins: [PLUGIN] });
  expect(transform(source, { plugins: [PLUGIN, MACROS] })).toBe(once);
  expect(transform(source, { plugins: [MACROS, PLUGIN] })).toBe(once);
});
