// npm start: one declaration, and the four things that come of it.
const { execFile } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { format } = require('prettier');
const { bin } = require('../../package.json');

require('@babel/register')({ extensions: ['.ts'], cache: false });
const { queries, seed } = require('./database.ts');
const { feed } = require('./feed.ts');

const show = (title, text) => console.log(`── ${title}\n\n${text.trim()}\n`);

const inLines = (sql) => sql.replace(/ (?=\(select)/g, '\n  ').replace(' from "posts"', '\nfrom "posts"');

/** What `impl-dto` prints. It exits with 1 at a leak, which is what is shown here. */
const implDto = (...args) =>
  new Promise((resolve) => {
    const command = [join(__dirname, '../..', bin['impl-dto']), ...args];
    execFile(process.execPath, command, { cwd: __dirname }, (_, stdout, stderr) => resolve(stdout + stderr));
  });

async function main() {
  const [schema, leak] = [implDto('schema', 'feed.ts'), implDto('check')];
  const source = readFileSync(join(__dirname, 'feed.ts'), 'utf8');
  show('You write examples/start/feed.ts', source.slice(source.indexOf('export')));

  await seed();
  show('1. The response', await (await feed({ id: 7 })).text());
  show('2. The SQL that SQLite ran', inLines(queries.join('\n')));

  const { Card } = JSON.parse(await schema).$defs;
  const oneLine = JSON.stringify(Card);
  show('3. The schema: impl-dto schema feed.ts', await format(oneLine, { parser: 'json', printWidth: 80 }));
  show('4. A leak refused: impl-dto check', await leak);
}

main();
