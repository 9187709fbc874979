import type { types as T } from '@babel/core';
import { PACKAGE } from '../compiler/imports.js';
import { expand, parse } from '../hosts/expand.js';
import { readSource } from './read-source.js';

/** A run of imports, or of one-line statements, reads best as one paragraph. */
function belongTogether(previous: T.Statement, next: T.Statement): boolean {
  const imports = [previous, next].filter(({ type }) => type === 'ImportDeclaration');
  if (imports.length > 0) return imports.length === 2;
  return [previous, next].every(({ loc }) => loc?.start.line === loc?.end.line);
}

/** Babel prints no blank lines. They go after a statement, so that a comment stays with the next one. */
function withParagraphs(code: string, file: string): string {
  const { body } = parse(code, file).program;
  const breaks = body.flatMap((statement, index) => {
    const next = body[index + 1];
    return next && !belongTogether(statement, next) ? [statement.end ?? 0] : [];
  });
  // A break waits for the end of its line, past any comment that starts there.
  const restOfLine = /(?:\/\/.*|\/\*[^]*?\*\/| )*\n*/y;
  const starts = breaks.map((offset) => {
    restOfLine.lastIndex = offset;
    return offset + (restOfLine.exec(code)?.[0].length ?? 0);
  });
  return [0, ...starts].map((start, index) => code.slice(start, starts[index]).trimEnd()).join('\n\n');
}

export function expandCommand(file: string): void {
  const source = readSource(file);
  const expanded = expand(source, file);
  if (expanded) {
    process.stdout.write(`${withParagraphs(expanded.code, file)}\n`);
    return;
  }
  // A file that does not parse is refused whatever it imports.
  parse(source, file);
  console.error(`${file} does not import ${PACKAGE}, so there is nothing to expand.`);
  process.stdout.write(source);
}
