// The command line and the bundler plugins parse with our Babel, which has to accept all that the user's tools do.
import { expand } from '../../dist/cjs/hosts/expand';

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
])('%s keeps %s', (filename, syntax) => {
  const squeeze = (text) => text.replace(/\s/g, '');
  const { code } = expand(HEAD + syntax, filename);
  expect(code).toContain('function X_write(');
  expect(squeeze(code)).toContain(squeeze(syntax));
});
