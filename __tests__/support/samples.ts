import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT } from './build';

export const DOCS = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);

export const readDoc = (name) => readFileSync(join(ROOT, name), 'utf8');

/** The places of the blocks whose code this test file has asked for. */
const taken = new Set();

/** A page's fenced blocks, each with the text of the HTML comment above it, if any. */
export function blocksOf(name) {
  const page = readDoc(name);
  return [...page.matchAll(/^(?:<!-- (.*) -->\n+)?```(\w*)\n([^]*?)^```$/gm)].map((match) => ({
    note: match[1] ?? '',
    language: match[2],
    place: `${name}:${page.slice(0, match.index).split('\n').length}`,
    get code() {
      taken.add(this.place);
      return match[3];
    },
  }));
}

/** Ends a test file that the manual names in `<!-- tested in FILE -->`. */
export function testThatSamplesWereTaken(file) {
  test('each sample that is said to be tested here was taken from its page', () => {
    const note = `tested in ${relative(ROOT, file)}`;
    const places = DOCS.flatMap(blocksOf).flatMap((block) => (block.note === note ? block.place : []));
    expect(places).not.toEqual([]);
    expect(places.filter((place) => !taken.has(place))).toEqual([]);
  });
}
