// Runs every JavaScript and TypeScript sample, and holds what it logs to its `// =>` comments.
// A comment above a sample changes that:
//   <!-- continues -->           it runs after the sample before it, in the same module
//   <!-- excerpt of FILE -->     its paragraphs stand in FILE, which another test runs
//   <!-- tested in FILE -->      that test takes it from the page, because it needs a host of its own
//   <!-- expansion of the first whole sample -->  its pieces, between blank lines and `// ...`, stand in that expansion
//   <!-- printed by npm start -->  it stands in what that prints
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import { expand, MACROS, pretty, ROOT, transform } from './support/build';
import { blocksOf, DOCS, readDoc } from './support/samples';

const AsyncFunction = (async () => {}).constructor;

const blocks = DOCS.flatMap(blocksOf);
const samples = blocks.filter(({ language }) => /^[jt]sx?$/.test(language));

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

test("the README's excerpt is from the expansion of its first whole sample", async () => {
  const expansion = squeeze(await pretty(expand(programs[0].code)));
  const { code } = samples.find(({ note }) => note === 'expansion of the first whole sample');
  for (const piece of code.split(/\n\n|\/\/ \.\.\./)) expect(expansion).toContain(squeeze(piece));
});

test("the README's four results are what npm start prints", () => {
  const printed = execFileSync(process.execPath, ['examples/start'], { cwd: ROOT, encoding: 'utf8' });
  const results = blocks.filter(({ note }) => note === 'printed by npm start');
  expect(results).toHaveLength(4);
  for (const { code } of results) expect(squeeze(printed)).toContain(squeeze(code));
  expect(printed).toContain('1 leak in 2 declarations.');
}, 120_000);

const notedAs = (relation) =>
  blocks.flatMap(({ note, code, place }) =>
    note.startsWith(relation) ? { code, place, file: note.slice(relation.length) } : [],
  );

test.each(notedAs('excerpt of '))('the sample at $place stands in $file', ({ code, file }) => {
  for (const paragraph of code.split('\n\n')) expect(squeeze(readDoc(file))).toContain(squeeze(paragraph));
});

test.each(notedAs('tested in '))('$file fails if it does not take the sample at $place', ({ file }) => {
  expect(readDoc(file)).toMatch(/^testThatSamplesWereTaken\(__filename\);$/m);
});

const anchorsOf = (name) =>
  [...readDoc(name).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const PAGES = [
  ...DOCS,
  'CONTRIBUTING.md',
  'CHANGELOG.md',
  'bench/README.md',
  ...['api', 'nest', 'vite'].map((name) => `examples/${name}/README.md`),
];

test.each(PAGES)('the links of %s lead somewhere', (name) => {
  const broken = [...readDoc(name).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(name), path) : name;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
