// Usage: node babel-matrix.cjs PLUGIN
// Builds each folder of ./cases with the Babel installed here, runs it, and prints the outcomes as JSON.
const { transformSync, version } = require('@babel/core');
const { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join, resolve } = require('node:path');
const { pathToFileURL } = require('node:url');

const FORMATS = {
  esm: { extension: 'mjs', targets: { node: 'current' }, modules: false },
  cjs: { extension: 'cjs', targets: { node: 'current' }, modules: 'commonjs' },
  es5: { extension: 'cjs', targets: { ie: '11' }, modules: 'commonjs' },
};

function build(file, { extension, targets, modules }) {
  const source = readFileSync(file, 'utf8').replace(/'(\.\/\w+)'/g, `'$1.${extension}'`);
  return transformSync(source, {
    filename: file,
    configFile: false,
    sourceType: 'unambiguous',
    targets,
    plugins: [process.argv[2]],
    presets: [
      ['@babel/preset-env', { modules }],
      ...(file.endsWith('x') ? [['@babel/preset-react', { runtime: 'classic', pragma: 'h' }]] : []),
      '@babel/preset-typescript',
    ],
  }).code;
}

async function outcomeOf(name, format) {
  const { extension } = FORMATS[format];
  const out = resolve('out', format, name);
  mkdirSync(out, { recursive: true });
  for (const file of readdirSync(join('cases', name)).filter((file) =>
    /^(?!output).*\.[jt]sx?$/.test(file),
  )) {
    const code = build(join('cases', name, file), FORMATS[format]);
    writeFileSync(join(out, file.replace(/\w+$/, extension)), code);
  }
  const run = join(out, `run.${extension}`);
  if (!existsSync(run)) return { error: 'built without an error' };
  const { actual, byHand } = extension === 'cjs' ? require(run) : await import(pathToFileURL(run));
  return {
    actual: actual?.resolve ? (await actual.resolve()).toString() : actual,
    byHand: actual?.resolve ? JSON.stringify(byHand) : byHand,
  };
}

/** JSON cannot carry a Map or a class, so an object is compared by its printed form. */
function printable(key, value) {
  const isResult = (key === 'actual' || key === 'byHand') && typeof value === 'object';
  return isResult ? require('node:util').inspect(this[key], { depth: null, sorted: true }) : value;
}

async function main() {
  const outcomes = {};
  for (const name of readdirSync('cases')) {
    outcomes[name] = {};
    for (const format of Object.keys(FORMATS)) {
      outcomes[name][format] = await outcomeOf(name, format).catch(({ message }) => ({ error: message }));
    }
  }
  console.log(JSON.stringify({ version, outcomes }, printable));
}

main();
