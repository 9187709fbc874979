// Parses the scripts of a Vue or Svelte component as the one module that they become.
import { types as T } from '@babel/core';
import { parse } from './parse.js';
import { contains, rangeOf } from './places.js';
import { type Script, splitComponent } from './scripts.js';

/** The script that runs for each instance has a scope of its own, inside the module's. */
function nest(program: T.Program, instance: Script): void {
  const isInner = (node: T.Node): boolean =>
    node.type !== 'ImportDeclaration' && contains(instance, rangeOf(node));
  const block = Object.assign(T.blockStatement(program.body.filter(isInner)), {
    start: instance.start,
    end: instance.end,
  });
  program.body = [...program.body.filter((node) => !isInner(node)), block];
}

interface Component {
  file: T.File;
  /** Every word outside the scripts, since the markup can use their names. */
  usedElsewhere: Set<string>;
}

export function parseComponent(source: string, filename: string): Component {
  const { scripts, code, markup, language } = splitComponent(source);
  const file = parse(code, filename, language);
  for (const statement of file.program.body) {
    // One with no semicolon of its own has taken that one, which is not in the file.
    const { end } = rangeOf(statement);
    if (source[end - 1] !== code[end - 1]) statement.end = code.slice(0, end - 1).trimEnd().length;
  }
  const isInstance = ({ attributes }: Script): boolean =>
    filename.endsWith('.vue')
      ? /\ssetup\b/.test(attributes)
      : !/\s(?:context\s*=\s*["']?)?module\b/.test(attributes);
  const instance = scripts.find(isInstance);
  if (instance && scripts.length > 1) nest(file.program, instance);
  return { file, usedElsewhere: new Set(markup.match(/[\p{ID_Continue}$]+/gu)) };
}
