// Finds the scripts of a Vue or Svelte component.
import type { Range } from './places.js';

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

export interface Script extends Range {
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

interface Split {
  scripts: Script[];
  /** The markup becomes spaces, so that each place here is a place in the file. */
  code: string;
  markup: string;
  language: string;
}

export function splitComponent(source: string): Split {
  const scripts = scriptsOf(source);
  const blank = (text: string): string => text.replace(/./g, ' ');
  let [code, markup, offset] = ['', '', 0];
  for (const { start, end } of scripts) {
    markup += ` ${source.slice(offset, start)}`;
    // A `;` in place of the closing tag keeps the two scripts apart.
    code += `${blank(source.slice(offset, start)).replace(/^ /, offset ? ';' : ' ')}${source.slice(start, end)}`;
    offset = end;
  }
  markup += ` ${source.slice(offset)}`;
  return {
    scripts,
    code,
    markup,
    language: scripts.find(({ language }) => language !== 'js')?.language ?? 'js',
  };
}
