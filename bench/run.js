// npm run bench -- [SECTION...] [--node 20,22,24,26] [--processes 3] [--brief] [--write]
// See README.md beside this file.
const { execFileSync } = require('node:child_process');
const { readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { cpus } = require('node:os');
const { join, parse } = require('node:path');
const { parseArgs } = require('node:util');
const build = require('./build');

const SECTIONS = readdirSync(join(__dirname, 'sections')).map((file) => parse(file).name);
// V8 may decide that one function's objects are long-lived, which makes identical code four times slower.
const FLAGS = { mapping: ['--no-allocation-site-pretenuring'] };
const DOCS = join(__dirname, '../docs');
const RESULTS = join(__dirname, 'results.md');
const PAGES = [join(DOCS, '../README.md'), join(DOCS, 'performance.md'), RESULTS];

const options = {
  node: { type: 'string' },
  processes: { type: 'string', default: '3' },
  brief: { type: 'boolean' },
  write: { type: 'boolean' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });

function nodeBinary(major) {
  const command = ['exec', '--yes', `--package=node@${major}`, '--', 'node', '-p', 'process.execPath'];
  return execFileSync('npm', command, { encoding: 'utf8' }).trim();
}

const versionOf = (node) => execFileSync(node, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim();

function machineWith(binaries) {
  const versions = binaries.map(versionOf).join(', ');
  return `Measured on ${cpus().length} cores of ${cpus()[0].model}, ${process.platform} ${process.arch}, with Node ${versions}.`;
}

/** Runs a section in a process of its own. */
function measure(section, node = process.execPath, settings = {}) {
  const script = `Promise.resolve(require('./dist/sections/${section}').measure(${JSON.stringify(settings)}))
    .then((result) => console.log(JSON.stringify(result)))`;
  const stdio = ['ignore', 'pipe', 'inherit'];
  return JSON.parse(
    execFileSync(node, ['--expose-gc', ...(FLAGS[section] ?? []), '-e', script], { cwd: __dirname, stdio }),
  );
}

function speedsOn(node, settings) {
  const runs = Array.from({ length: Number(values.processes) }, () => measure('speed', node, settings));
  return require('./dist/speeds').acrossProcesses(runs);
}

function speedTables() {
  const { reportBriefly, reportSpeeds } = require('./dist/speed-report');
  const binaries = values.node?.split(',').map(nodeBinary) ?? [process.execPath];
  const results = binaries.map((node) => ({
    node: parseInt(versionOf(node)),
    warmed: speedsOn(node, { hasRivals: !values.brief }),
    fresh: values.brief ? [] : speedsOn(node, { isWarmed: false, hasRivals: false }),
  }));
  if (values.brief) return reportBriefly(results);
  if (values.write) writeFileSync(join(DOCS, 'performance.svg'), require('./dist/chart').chartOf(results));
  return { ...reportSpeeds(results), machine: machineWith(binaries) };
}

/** Puts a table between its markers, on whichever page has them. */
function writeTable(name, table) {
  const between = new RegExp(`(?<=<!-- ${name} -->\n)[^]*?(?=<!-- /${name} -->)`);
  for (const page of PAGES) {
    const text = page === RESULTS ? table : require('./dist/report').withoutTargets(table);
    writeFileSync(
      page,
      readFileSync(page, 'utf8').replace(between, () => `\n${text}\n\n`),
    );
  }
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const unknown = positionals.find((name) => !SECTIONS.includes(name));
if (unknown) refuse(`There is no section named ${unknown}. Choose from: ${SECTIONS.join(', ')}.`);
if (!(values.processes >= 1)) refuse('--processes takes a number, from 1 up.');
if (values.write && (values.brief || values.processes < 3))
  refuse('A published figure is the median of at least three full processes. Leave out --write.');

build();
for (const section of positionals.length ? positionals : SECTIONS) {
  console.error(`Measuring ${section}...\n`);
  const tables =
    section === 'speed'
      ? speedTables()
      : { [section]: `${measure(section)}\n\n${machineWith([process.execPath])}` };
  for (const [name, table] of Object.entries(tables)) {
    console.log(`${table}\n`);
    if (values.write) writeTable(name, table);
  }
}
if (values.write) execFileSync('npx', ['prettier', '--write', ...PAGES]);
