// Runs every JavaScript and TypeScript sample, and holds what it logs to its `// =>` comments.
// A comment above a sample changes that:
//   <!-- continues -->           it runs after the sample before it, in the same module
//   <!-- excerpt of FILE -->     its paragraphs stand in FILE, which another test runs
//   <!-- tested in FILE -->      that test takes it from the page, because it needs a host of its own
//   <!-- expansion of the first sample -->  its pieces, between blank lines and `// ...`, stand in that expansion
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import { expand, MACROS, pretty, ROOT, transform } from './support/build';
import { blocksOf, DOCS, readDoc } from './support/samples';

const AsyncFunction = (async () => {}).constructor;

const samples = DOCS.flatMap(blocksOf).filter(({ language }) => /^[jt]sx?$/.test(language));

const programs = [];
for (const { note, code, place } of samples) {
  if (note === 'continues') programs.at(-1).code += code;
  else if (!/^(excerpt of|tested in|expansion of) /.test(note)) programs.push({ code, place });
}

test.each(programs)('the sample at $place logs what it says', async ({ code }) => {
  const logged = [];
  const console = { log: (...values) => logged.push(format(...values)) };
  const plugins = [MACROS, '@babel/plugin-transform-modules-commonjs'];
  const script = transform(code, { presets: ['@babel/preset-typescript'], plugins });
  await new AsyncFunction('exports', 'require', 'console', script)({}, require, console);
  expect(logged).toEqual([...code.matchAll(/\/\/ => (.*)/g)].map(([, text]) => text));
  expect(logged).not.toEqual([]);
});

const squeeze = (text) => text.replace(/\s+/g, '').replace(/,([}\])])/g, '$1');

test("the README's excerpt is from the expansion of its first sample", async () => {
  const expansion = squeeze(await pretty(expand(samples[0].code)));
  const { code } = samples.find(({ note }) => note === 'expansion of the first sample');
  for (const piece of code.split(/\n\n|\/\/ \.\.\./)) expect(expansion).toContain(squeeze(piece));
});

test('each sample that is tested elsewhere is really there', () => {
  for (const { note, code, place } of samples) {
    const [, relation, file] = /^(excerpt of|tested in) (\S+)/.exec(note) ?? [];
    if (relation === 'tested in') expect(readDoc(file)).toContain(place.replace(/^docs\/|:\d+$/g, ''));
    if (relation !== 'excerpt of') continue;
    for (const paragraph of code.split('\n\n')) expect(squeeze(readDoc(file))).toContain(squeeze(paragraph));
  }
});

test.each(DOCS)('the links of %s lead somewhere', (name) => {
  const targets = [...readDoc(name).matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(name), target)))).toEqual([]);
});
