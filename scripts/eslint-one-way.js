// A lint rule: no import may lead back to the file that it stands in. An import of types counts as any other.
const { existsSync, readFileSync } = require('node:fs');
const { dirname, relative, resolve } = require('node:path');
const { preProcessFile } = require('typescript');

const fileOf = (importer, specifier) => resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));

function importsOf(file) {
  const { importedFiles } = preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
  return importedFiles.flatMap(({ fileName }) => (fileName.startsWith('.') ? fileOf(file, fileName) : []));
}

/** The files from `file` to `goal`, if its imports lead there. */
function routeTo(goal, file, seen = new Set()) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const imported of importsOf(file)) {
    const route = routeTo(goal, imported, seen);
    if (route) return [file, ...route];
  }
  return undefined;
}

module.exports = {
  meta: { messages: { circle: 'This closes a circle of imports: {{route}}.' } },
  create({ filename, report }) {
    function check({ source }) {
      const route = source?.value.startsWith('.') && routeTo(filename, fileOf(filename, source.value));
      if (!route) return;
      const names = route.map((file) => relative(dirname(filename), file));
      report({ node: source, messageId: 'circle', data: { route: names.join(' -> ') } });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
