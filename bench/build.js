// Compiles the benchmark into bench/dist, so that no compiler is in the processes that are timed.
const { transformFileSync, transformSync } = require('@babel/core');
const { buildSync } = require('esbuild');
const { mkdirSync, readdirSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const ts = require('typescript');
const routesSource = require('./warm-up/routes');

const outputOf = (name) => join(__dirname, 'dist', name.replace(/ts$/, 'js'));

function write(name, code) {
  mkdirSync(dirname(outputOf(name)), { recursive: true });
  writeFileSync(outputOf(name), code);
}

function buildTypia(name) {
  const options = { strict: true, skipLibCheck: true, target: 'es2022', module: 'node16', types: ['node'] };
  const program = ts.createProgram(
    [join(__dirname, name)],
    ts.convertCompilerOptionsFromJson(options).options,
  );
  const addDiagnostic = ({ messageText }) => {
    throw new Error(`typia: ${messageText}`);
  };
  const before = [require('typia/lib/transform').default(program, {}, { addDiagnostic })];
  program.emit(
    program.getSourceFile(join(__dirname, name)),
    (_, code) => write(name, code),
    undefined,
    false,
    { before },
  );
}

function bundle(name) {
  const entryPoints = [join(__dirname, name)];
  buildSync({ entryPoints, outfile: outputOf(name), bundle: true, platform: 'node' });
}

module.exports = function build() {
  for (const name of readdirSync(__dirname, { recursive: true }).filter((file) => file.endsWith('.ts'))) {
    if (name === 'typia.ts') buildTypia(name);
    else if (name === 'byte-tools.ts') bundle(name);
    else write(name, transformFileSync(join(__dirname, name)).code);
  }
  const generated = 'warm-up/generated.ts';
  write(generated, transformSync(routesSource(), { filename: join(__dirname, generated) }).code);
};
