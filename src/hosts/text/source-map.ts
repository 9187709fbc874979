// For hosts that do not chain source maps themselves.
import { addMapping, GenMapping, toEncodedMap } from '@jridgewell/gen-mapping';
import {
  AnyMap,
  eachMapping,
  originalPositionFor,
  sourceContentFor,
  TraceMap,
} from '@jridgewell/trace-mapping';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: (string | null)[];
  names: string[];
  mappings: string;
}

/** Only a comment that ends the file counts, so one in a string does not. */
const MAP_COMMENT = /\/\/[#@] sourceMappingURL=([^\s'"`]+)\s*$/;

/** A map that leads on through `earlier`, which is JSON, and whose sources are relative to `address`. */
export function chain(map: SourceMap, earlier: string, address?: string): SourceMap {
  const before = AnyMap(earlier, address);
  const chained = new GenMapping();
  eachMapping(new TraceMap(map), ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    const original = originalPositionFor(before, { line: originalLine ?? 1, column: originalColumn ?? 0 });
    if (original.source === null) return;
    addMapping(chained, {
      generated: { line: generatedLine, column: generatedColumn },
      source: original.source,
      original,
    });
  });
  const encoded = toEncodedMap(chained);
  const sources = encoded.sources.map((source) => source ?? '');
  const sourcesContent = sources.map((source) => sourceContentFor(before, source));
  return { version: 3, sources, sourcesContent, names: [], mappings: encoded.mappings };
}

function readDataUrl({ href }: URL): string {
  const comma = href.indexOf(',');
  const data = decodeURIComponent(href.slice(comma + 1));
  return href.slice(0, comma).endsWith(';base64') ? Buffer.from(data, 'base64').toString() : data;
}

/** Leads on through the map that a file names, as tsc's output does. */
function throughOwnMap(map: SourceMap, source: string, path: string): SourceMap {
  const file = pathToFileURL(path);
  // A map's sources are addresses, in which a name's `#` or `%` would be misread.
  const own = { ...map, sources: [file.href] };
  const [, address] = MAP_COMMENT.exec(source) ?? [];
  if (!address) return own;
  try {
    const url = new URL(address, file);
    return url.protocol === 'data:'
      ? chain(own, readDataUrl(url), file.href)
      : chain(own, readFileSync(url, 'utf8'), url.href);
  } catch {
    // Packages often name a map that they do not ship, and no tool fails for it.
    return own;
  }
}

/** An expansion of `source`, with its map in a last comment. */
export function withInlineMap(
  { code, map }: { code: string; map: SourceMap },
  source: string,
  path: string,
): string {
  const json = JSON.stringify(throughOwnMap(map, source, path));
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}\n`;
}
