// Applies edits to a text, and makes the source map.
import { addMapping, GenMapping, toEncodedMap } from '@jridgewell/gen-mapping';
import type { Edit } from './edits.js';
import { LINE_BREAK, type Position } from './places.js';
import type { Printed } from './print.js';
import type { SourceMap } from './source-map.js';

/** Text that is kept is mapped at each word and sign, since a tool can only find a place that has a mapping. */
const TOKEN = /[\p{ID_Continue}$]+|\S/gu;

/** Where `offset`, counted from `start`, is in the whole text. */
function from(start: Position, offset: Position): Position {
  return offset.line === 1
    ? { line: start.line, column: start.column + offset.column }
    : { line: start.line + offset.line - 1, column: offset.column };
}

function after(start: Position, text: string): Position {
  const lines = text.split(LINE_BREAK);
  return from(start, { line: lines.length, column: lines.at(-1)?.length ?? 0 });
}

export function splice(source: string, filename: string, edits: Edit[]): { code: string; map: SourceMap } {
  const map = new GenMapping();
  const lineEnd = source.includes('\r\n') ? '\r\n' : '\n';
  let code = '';
  let generated: Position = { line: 1, column: 0 };
  let original = generated;
  let offset = 0;

  function keepUpTo(end: number): void {
    const text = source.slice(offset, end);
    text.split(LINE_BREAK).forEach((line, index) => {
      for (const { index: column } of line.matchAll(TOKEN)) {
        const place = { line: index + 1, column };
        addMapping(map, {
          source: filename,
          generated: from(generated, place),
          original: from(original, place),
        });
      }
    });
    code += text;
    generated = after(generated, text);
    skipTo(end);
  }

  function skipTo(end: number): void {
    original = after(original, source.slice(offset, end));
    offset = end;
  }

  function add({ code: text, marks }: Printed): void {
    if (text.trim()) addMapping(map, { source: filename, generated, original });
    for (const mark of marks) {
      addMapping(map, {
        source: filename,
        generated: from(generated, mark.generated),
        original: mark.original,
      });
    }
    code += text.replace(/\r?\n/g, lineEnd);
    generated = after(generated, text);
  }

  for (const { start, end, parts } of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    keepUpTo(start);
    for (const part of parts) add(typeof part === 'string' ? { code: part, marks: [] } : part);
    skipTo(end);
  }
  keepUpTo(source.length);
  const { mappings } = toEncodedMap(map);
  return { code, map: { version: 3, sources: [filename], sourcesContent: [source], names: [], mappings } };
}
