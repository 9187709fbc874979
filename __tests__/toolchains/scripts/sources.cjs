// Puts an import and a declaration into each file of files.json, and sees what a plugin does to the rest.
const { readFileSync } = require('node:fs');
const ts = require('typescript');
const { handler } = require('impl_dto.macro/rollup')().transform;
const loader = require('impl_dto.macro/loader');

const IMPORT = "\n;/*<*/import { impl_dto as addedMacro } from 'impl_dto.macro';/*>*/\n";
const CALL = '\n;/*<*/const Added = addedMacro((row) => ({ id: row.id }));/*>*/\n';
const OURS = /\n;\/\*<\*\/[^]*?\/\*>\*\/\n/g;

const HOSTS = [
  (source, file) => handler.call({}, source, file).code,
  (source, resourcePath) => {
    let result;
    loader.call({ resourcePath, callback: (_error, code) => (result = code) }, source);
    return result;
  },
];

/** The import goes after the first statement and the call after the middle one. */
function withDeclaration({ text, statements }) {
  const ends = statements.map(({ end }) => end);
  const [first = text.length, middle = text.length] = [ends[0], ends[ends.length >> 1]];
  return text.slice(0, first) + IMPORT + text.slice(first, middle) + CALL + text.slice(middle);
}

const outcome = { unchanged: 0, failures: [] };
require('./files.json').forEach((file, index) => {
  const text = readFileSync(file, 'utf8');
  const parsed = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  // Packages hold templates and deliberate mistakes. TypeScript tells those, as it shares no code with our parser.
  if (parsed.parseDiagnostics.length > 0) return;
  try {
    const code = HOSTS[index % HOSTS.length](withDeclaration(parsed), file);
    if (!code.includes('function Added_write(')) throw new Error('not expanded');
    if (code.replace(OURS, '') !== text) throw new Error('changed');
    outcome.unchanged++;
  } catch (error) {
    outcome.failures.push(`${file}: ${error.message.split('\n')[0]}`);
  }
});
console.log(JSON.stringify(outcome));
