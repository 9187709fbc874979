import { blocksOf, readDoc } from '../../support/samples';

/** A page's lines under a heading, up to the next one, and the number of the first. */
export function sectionOf(page, heading) {
  const lines = readDoc(`docs/${page}`).split('\n');
  const start = lines.findIndex((line) => line.replace(/^#+ /, '#') === `#${heading}`) + 1;
  if (start === 0) throw new Error(`${page} has no section named ${heading}`);
  const end = lines.findIndex((line, index) => index >= start && line.startsWith('#'));
  return { start, lines: lines.slice(start, end < 0 ? undefined : end) };
}

/** The first block of code under a heading. */
export function codeOf(page, heading) {
  const { start } = sectionOf(page, heading);
  return blocksOf(`docs/${page}`).find(({ place }) => Number(place.split(':')[1]) > start).code;
}

/** The same as `{ [file]: code }`. Its first line is a comment that names the file. */
export function snippetOf(page, heading) {
  const code = codeOf(page, heading);
  return { [/^\/\/ (\S+)/.exec(code)[1]]: code };
}
