// npm run bench -- [SECTION...] [--node 22,24,26] [--write]
// Each section runs in a process of its own. `--node` repeats the speed section on those versions, and
// `--write` puts the tables and the chart into docs/performance.md.
const { execFileSync } = require('node:child_process');
const { readFileSync, writeFileSync } = require('node:fs');
const { cpus } = require('node:os');
const { join } = require('node:path');
const { parseArgs } = require('node:util');
const build = require('./build');

const SECTIONS = ['speed', 'memory', 'streams', 'http', 'mapping', 'build'];
// V8 may decide that one function's objects are long-lived, which makes identical code four times slower.
const FLAGS = { mapping: ['--no-allocation-site-pretenuring'] };
const DOCS = join(__dirname, '../docs');

const options = { node: { type: 'string' }, write: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

function nodeBinary(major) {
  const command = ['exec', '--yes', `--package=node@${major}`, '--', 'node', '-p', 'process.execPath'];
  return execFileSync('npm', command, { encoding: 'utf8' }).trim();
}

function measure(section, node = process.execPath) {
  const script = `Promise.resolve(require('./dist/sections/${section}').measure())
    .then((result) => console.log(JSON.stringify([process.versions.node, result])))`;
  const stdio = ['ignore', 'pipe', 'inherit'];
  return JSON.parse(
    execFileSync(node, ['--expose-gc', ...(FLAGS[section] ?? []), '-e', script], { cwd: __dirname, stdio }),
  );
}

function speedTables() {
  const binaries = [process.execPath, ...(values.node?.split(',').map(nodeBinary) ?? [])];
  const runs = binaries.map((node) => measure('speed', node));
  const results = runs.map(([version, speeds]) => [parseInt(version), speeds]);
  if (values.write) writeFileSync(join(DOCS, 'performance.svg'), require('./dist/chart').chartOf(results));
  const versions = runs.map(([version]) => version).join(', ');
  const machine = `Measured on ${cpus().length} cores of ${cpus()[0].model}, ${process.platform} ${process.arch}, with Node ${versions}.`;
  return { ...require('./dist/speed-report').reportSpeeds(results), machine };
}

function writeTable(name, table) {
  const page = join(DOCS, 'performance.md');
  const between = new RegExp(`(?<=<!-- ${name} -->\n)[^]*?(?=<!-- /${name} -->)`);
  writeFileSync(page, readFileSync(page, 'utf8').replace(between, `\n${table}\n\n`));
}

const unknown = positionals.find((name) => !SECTIONS.includes(name));
if (unknown) {
  console.error(`There is no section named ${unknown}. Choose from: ${SECTIONS.join(', ')}.`);
  process.exit(2);
}

build();
for (const section of positionals.length ? positionals : SECTIONS) {
  console.error(`Measuring ${section}...\n`);
  const tables = section === 'speed' ? speedTables() : { [section]: measure(section)[1] };
  for (const [name, table] of Object.entries(tables)) {
    console.log(`${table}\n`);
    if (values.write) writeTable(name, table);
  }
}
