import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './build';

export const DOCS = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);

export const readDoc = (name) => readFileSync(join(ROOT, name), 'utf8');

/** A page's fenced blocks, each with the text of the HTML comment above it, if any. */
export function blocksOf(name) {
  const page = readDoc(name);
  return [...page.matchAll(/^(?:<!-- (.*) -->\n+)?```(\w*)\n([^]*?)^```$/gm)].map((match) => ({
    note: match[1] ?? '',
    language: match[2],
    code: match[3],
    place: `${name}:${page.slice(0, match.index).split('\n').length}`,
  }));
}
