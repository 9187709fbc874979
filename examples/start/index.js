// npm start: one declaration, and the four things that come of it.
const { execFile } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { format } = require('prettier');
const { bin } = require('../../package.json');

require('@babel/register')({ extensions: ['.ts'], cache: false });
const { queries, seed } = require('./database.ts');
const { listTeams } = require('./team.ts');

const show = (title, text) => console.log(`── ${title}\n\n${text.trim()}\n`);

const inLines = (sql) =>
  sql.replace(/ (?=\(select|from "users")/g, '\n  ').replace(' from "teams"', '\nfrom "teams"');

/** What `impl-dto` prints. It exits with 1 at a leak, which is what is shown here. */
const implDto = (...args) =>
  new Promise((resolve) => {
    const command = [join(__dirname, '../..', bin['impl-dto']), ...args];
    execFile(process.execPath, command, { cwd: __dirname }, (_, stdout, stderr) => resolve(stdout + stderr));
  });

async function main() {
  const [schema, leak] = [implDto('schema', 'team.ts'), implDto('check')];
  const source = readFileSync(join(__dirname, 'team.ts'), 'utf8');
  show('You write examples/start/team.ts', source.slice(source.indexOf('export')));

  await seed();
  show('1. The response', await (await listTeams()).text());
  show('2. The SQL that SQLite ran', inLines(queries.join('\n')));

  const { TeamResponse } = JSON.parse(await schema).$defs;
  const oneLine = JSON.stringify(TeamResponse);
  show('3. The schema: impl-dto schema team.ts', await format(oneLine, { parser: 'json', printWidth: 80 }));
  show('4. A leak refused: impl-dto check', await leak);
}

main();
