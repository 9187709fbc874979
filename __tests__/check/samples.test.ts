// The project's own declarations. A sample in the docs may leak only to show a leak, under the name Leaky.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/build';
import { blocksOf, DOCS } from '../support/samples';
import { checkedProject } from './support';

const programs = [];
for (const { language, note, code, place } of DOCS.flatMap(blocksOf)) {
  if (language !== 'ts') continue;
  if (note === 'continues') programs.at(-1).code += code;
  else if (!note) programs.push({ place, code, file: `sample${programs.length}.ts` });
}

const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => pattern.test(name) && !name.includes('node_modules'))
    .map((name) => `${folder}/${name}`);
const FILES = [
  ...['dto', 'mapper'].flatMap((kind) => filesIn(`__fixtures__/${kind}`, /(?<!output|run)\.ts$/)),
  ...['__fixtures__/schema', 'examples/vite'].flatMap((folder) => filesIn(folder, /\.ts$/)),
];

const { findingsOf } = checkedProject({
  ...Object.fromEntries(programs.map(({ file, code }) => [file, code])),
  ...Object.fromEntries(FILES.map((name) => [name, readFileSync(join(ROOT, name), 'utf8')])),
});

const statementOf = (node) => (node.parent.parent ? statementOf(node.parent) : node);

test.each(programs)('the sample at $place leaks only where it says so', ({ file }) => {
  const statements = findingsOf(file).map(({ node }) => statementOf(node).getText());
  expect(statements.filter((text) => !/^const Leaky\b/.test(text))).toEqual([]);
});

test('the fixtures and examples leak only where they show how a whole value is treated', () => {
  const leaks = FILES.map((name) => [name, findingsOf(name).map(({ cause }) => cause.split(' ')[0])]);
  expect(Object.fromEntries(leaks.filter(([, fields]) => fields.length))).toEqual({
    '__fixtures__/mapper/cloning/input.ts': ['meta'],
    '__fixtures__/schema/rows.ts': ['org', 'spread', 'category', 'settings', 'flags', 'error', 'flags'],
  });
});
