// Finds the scripts of a Vue or Svelte component, and parses them as the one module that they become.
import { types as T } from '@babel/core';
import { parse } from './parse.js';
import { contains, type Range, rangeOf } from './places.js';

export const COMPONENT = /\.(?:vue|svelte)$/;

const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^"'>])*`;
/**
 * A block starts a line or follows a tag, unlike one in a string. Comments, styles and Svelte's head are matched
 * only to be passed over, with any scripts that they hold.
 */
const BLOCK = new RegExp(
  String.raw`<!--[^]*?-->|<(?<=(?:^|>)[ \t\ufeff]*<)(script|style|svelte:head)(\s${ATTRIBUTES})?(?<!/)>([^]*?)</\1\s*>`,
  'dgm',
);

interface Script extends Range {
  attributes: string;
  language: string;
}

function scriptsOf(source: string): Script[] {
  return [...source.matchAll(BLOCK)].flatMap(({ 1: tag, 2: attributes = '', indices }) => {
    const [start, end] = indices?.[3] ?? [0, 0];
    const language = /\slang\s*=\s*["']?(\w+)/.exec(attributes)?.[1]?.replace('typescript', 'ts') ?? 'js';
    const isData = /\stype\s*=(?!\s*["']?(?:module|\w+\/(?:java|type)script))/.test(attributes);
    return tag === 'script' && !isData && /^[jt]sx?$/.test(language)
      ? [{ start, end, attributes, language }]
      : [];
  });
}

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

export interface Component {
  file: T.File;
  /** Every word outside the scripts, since the markup can use their names. */
  usedElsewhere: Set<string>;
}

export function parseComponent(source: string, filename: string): Component {
  const scripts = scriptsOf(source);
  // The markup becomes spaces, so that each place in the tree is a place in the file.
  const blank = (text: string): string => text.replace(/./g, ' ');
  let [code, markup, offset] = ['', '', 0];
  for (const { start, end } of scripts) {
    markup += ` ${source.slice(offset, start)}`;
    // A `;` in place of the closing tag keeps the two scripts apart.
    code += `${blank(source.slice(offset, start)).replace(/^ /, offset ? ';' : ' ')}${source.slice(start, end)}`;
    offset = end;
  }
  markup += ` ${source.slice(offset)}`;

  const file = parse(code, filename, scripts.find(({ language }) => language !== 'js')?.language ?? 'js');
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
