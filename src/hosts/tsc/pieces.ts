// A file's expansions as text, each with the place of the call that it stands for.
import type { Changes } from '../../compiler/changes.js';
import { compileFile, mayImportUs } from '../text/compile.js';
import { parse } from '../text/parse.js';
import { outermost, type Range, rangeOf } from '../text/places.js';
import { type Printed, Printer } from '../text/print.js';

export interface Piece extends Printed, Range {}

export interface Pieces {
  pieces: Piece[];
  /** The runtime's name for each local name that an expansion takes from it. */
  helpers: Map<string, string>;
  /** Whether the file gets us by `require` alone. */
  isRequired: boolean;
}

function helpersOf({ imports }: Changes): Map<string, string> {
  return new Map(
    imports.flatMap(({ helpers }) => [...helpers].map(([name, local]) => [local, name] as const)),
  );
}

export function piecesOf(source: string, filename: string): Pieces | undefined {
  const changes =
    mayImportUs(source) && compileFile(parse(source, filename), source, filename, { inPlace: true });
  if (!changes || changes.calls.length === 0) return undefined;
  const printer = new Printer(source);
  return {
    pieces: outermost(changes.calls).map(({ original, expansion }) => ({
      ...rangeOf(original),
      ...printer.print(expansion, original),
    })),
    helpers: helpersOf(changes),
    isRequired: changes.imports.every(({ original }) => original.type === 'VariableDeclarator'),
  };
}
