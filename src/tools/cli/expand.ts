import { PACKAGE } from '../../compiler/imports.js';
import { expand } from '../../hosts/expand.js';
import { COMPONENT } from '../../hosts/text/scripts.js';
import { parse } from '../../hosts/text/parse.js';
import { readSource } from './read-source.js';

export function expandCommand(file: string): void {
  const source = readSource(file);
  const expanded = expand(source, file, { keepsLines: false });
  if (!expanded) {
    // A script that does not parse is refused whatever it imports.
    if (!COMPONENT.test(file)) parse(source, file);
    console.error(`${file} does not import ${PACKAGE}, so there is nothing to expand.`);
  }
  process.stdout.write(expanded?.code ?? source);
}
