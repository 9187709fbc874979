// Holds `check` to the real `projection`, on the programs that the ORMs' law is tested with. Each is tried as it is,
// and with one of its helpers left unmarked. `CHECK_COUNT=2000 CHECK_SEED=1 npx jest refusals` chooses which.
import { run, runFiles } from '../support/build';
import { Choices } from '../toolchains/orms/law/choices';
import { programOf } from '../toolchains/orms/law/declarations';
import { RELATIONS, TABLES } from '../toolchains/orms/law/tables';
import { checkedProject } from './support';

const COUNT = Number(process.env.CHECK_COUNT ?? 30);
const FIRST = Number(process.env.CHECK_SEED ?? 1);

function relationOf(table, [name, { target, label, from, to, isOwner, isList, through }]) {
  if (through) return [];
  const keys = `fields: [${from.map((key) => `${table}.${key}`)}], references: [${to.map((key) => `${target}.${key}`)}]`;
  if (!isOwner && !isList) return `${name}: one(${target}, { ${keys} })`;
  return `${name}: ${isList ? 'many' : 'one'}(${target}, { relationName: '${label}', ${isList ? '' : keys} })`;
}

const names = Object.keys(TABLES);
const DATABASE = [
  "import { relations } from 'drizzle-orm';",
  "import { sqliteTable, text } from 'drizzle-orm/sqlite-core';",
  "import { drizzle } from 'drizzle-orm/sqlite-proxy';",
  ...names.map((table) => {
    const columns = Object.keys(TABLES[table].columns).map((column) => `${column}: text()`);
    return `const ${table} = sqliteTable('${table}', { ${columns} });`;
  }),
  ...names.map((table) => {
    const relations = Object.entries(RELATIONS[table]).flatMap((entry) => relationOf(table, entry));
    return `const of_${table} = relations(${table}, ({ one, many }) => ({ ${relations} }));`;
  }),
  `const schema = { ${names.map((table) => `${table}, of_${table}`)} };`,
  'export const db = drizzle(async () => ({ rows: [] }), { schema });',
].join('\n');

function casesOf(seed) {
  const random = new Choices(`program ${seed}`);
  const { table, name, files } = programOf(random, {});
  const query = `import { projection } from 'impl_dto.macro/drizzle';
    import { db } from '../db';
    import { ${name} } from './main';
    export const query = projection(db, '${table}', ${name});`;
  const helpers = Object.entries(files).flatMap(([file, text]) =>
    [...text.matchAll(/\w+ = impl_helper/g)].map(([start]) => ({
      [file]: text.replace(start, start.replace('impl_helper', '')),
    })),
  );
  return [{}, ...(helpers.length ? [random.pick(helpers)] : [])].map((change, index) => ({
    folder: `${seed}-${index}`,
    files: { ...files, ...change, query },
  }));
}

const cases = Array.from({ length: COUNT }, (_, index) => casesOf(FIRST + index)).flat();
const filesOf = ({ files }, pathOf) => Object.entries(files).map(([file, text]) => [pathOf(file), text]);
const sourcesOf = (each) => filesOf(each, (file) => `${each.folder}/${file}.ts`);
const { refusalsOf } = checkedProject({ 'db.ts': DATABASE, ...Object.fromEntries(cases.flatMap(sourcesOf)) });
const modules = { '../db': run(DATABASE) };

function isRefused(each) {
  const files = Object.fromEntries(filesOf(each, (file) => (file === 'query' ? 'main' : `./${file}`)));
  try {
    runFiles(files, modules).query.explain();
    return false;
  } catch (error) {
    if (error.code === 'UNKNOWN_READS') return true;
    throw error;
  }
}

test('a generated DTO is reported if projection refuses it, and only then', () => {
  const outcomes = cases.map((each) => ({
    ...each,
    isRefused: isRefused(each),
    refusals: sourcesOf(each).flatMap(([name]) => refusalsOf(name).map(({ node }) => node.getText())),
  }));
  const refused = outcomes.filter(({ isRefused }) => isRefused);
  if (process.env.CHECK_COUNT) console.log(`programs: ${outcomes.length}, refused: ${refused.length}`);
  expect(outcomes.filter(({ isRefused, refusals }) => isRefused !== refusals.length > 0)).toEqual([]);
  expect(refused.length / outcomes.length).toBeGreaterThan(0.1);
  expect(refused.length / outcomes.length).toBeLessThan(0.5);
}, 3_600_000);
