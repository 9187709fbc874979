// Expands one file's text, for hosts that have no Babel. Only our calls and imports change.
import { compileFile, mayImportUs } from './text/compile.js';
import { parseComponent } from './text/component.js';
import { COMPONENT } from './text/scripts.js';
import { Editor } from './text/edits.js';
import { parse } from './text/parse.js';
import type { SourceMap } from './text/source-map.js';
import { splice } from './text/splice.js';

export const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;

interface ExpandOptions {
  /** `js`, `jsx`, `ts` or `tsx`, where the host knows better than the file's name. */
  language?: string;
  /** Leaves all other code on its line, for a host that would lose the source map. */
  keepsLines?: boolean;
}

export interface Expanded {
  code: string;
  map: SourceMap;
}

/** `undefined` for a file that does not import us. */
export function expand(source: string, filename: string, options: ExpandOptions = {}): Expanded | undefined {
  if (!mayImportUs(source)) return undefined;
  const component = COMPONENT.test(filename) ? parseComponent(source, filename) : undefined;
  const file = component?.file ?? parse(source, filename, options.language);
  // Vue's plugin serves a script as a module of its own, with a map that stops at our output.
  const { keepsLines = !!component } = options;
  const editor = new Editor(source, file, keepsLines);
  const changes = compileFile(file, source, filename, {
    inPlace: keepsLines,
    usedElsewhere: component?.usedElsewhere,
  });
  return changes && splice(source, filename, editor.editsFor(changes));
}
