// Prints the nodes that the compiler made, and tells which places in the source they stand for.
import { types as T } from '@babel/core';
import { generate } from '@babel/generator';
import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import { PACKAGE } from '../../compiler/imports.js';
import { countLineBreaks, type Position } from './places.js';

interface Mark {
  /** Counted from the start of the printed code. */
  generated: Position;
  original: Position;
}

export interface Printed {
  code: string;
  marks: Mark[];
}

function isWithin(outer: T.Node, { loc }: T.Node | T.Comment): boolean {
  if (!loc || !outer.loc) return true;
  return outer.loc.start.index <= loc.start.index && loc.end.index <= outer.loc.end.index;
}

function filterComments(root: T.Node, isKept: (comment: T.Comment) => boolean): void {
  T.traverseFast(root, (node) => {
    for (const key of ['leadingComments', 'innerComments', 'trailingComments'] as const) {
      node[key] &&= node[key].filter(isKept);
    }
  });
}

export class Printer {
  private readonly quotes: 'single' | 'double';

  constructor(source: string) {
    this.quotes = source.includes(`"${PACKAGE}"`) ? 'double' : 'single';
  }

  /** `original` is what the node replaces. The comments around that are still in the text. */
  print(node: T.Node, original: T.Node): Printed {
    filterComments(node, (comment) => isWithin(original, comment));
    return this.generate(node, false);
  }

  withoutComments(node: T.Node): string {
    filterComments(node, () => false);
    return this.generate(node, false).code;
  }

  /** Prints on the lines that `original` had, with each piece of the user's code on its own where order allows. */
  onSameLines(expansion: T.Expression, original: T.Node): Printed {
    const [first = 1, last = 1] = [original.loc?.start.line, original.loc?.end.line];
    filterComments(
      expansion,
      (comment) =>
        isWithin(original, comment) && comment.type === 'CommentBlock' && !countLineBreaks(comment.value),
    );
    T.traverseFast(expansion, (node) => {
      if (!isWithin(original, node)) node.loc = null;
      if (node.type === 'BlockStatement' && !node.loc) sortFunctions(node.body);
    });
    const { code, marks } = this.generate(expansion, true);
    // Babel starts at the file's first line.
    const lines = code.split('\n');
    const above = lines
      .splice(0, first - 1)
      .join(' ')
      .trim();
    const text = above + lines.join('\n');
    return {
      code: text + '\n'.repeat(Math.max(0, last - first - countLineBreaks(text))),
      marks: marks
        .filter(({ generated }) => generated.line >= first)
        .map(({ generated: { line, column }, original }) => ({
          generated: { line: line - first + 1, column: line === first ? column + above.length : column },
          original,
        })),
    };
  }

  private generate(node: T.Node, retainLines: boolean): Printed {
    const { code, map } = generate(node, {
      retainLines,
      compact: false,
      sourceMaps: true,
      sourceFileName: 'source',
      jsescOption: { quotes: this.quotes, minimal: true },
    });
    const marks: Mark[] = [];
    eachMapping(new TraceMap(JSON.stringify(map)), (mapping) => {
      if (mapping.source === null) return;
      marks.push({
        generated: { line: mapping.generatedLine, column: mapping.generatedColumn },
        original: { line: mapping.originalLine, column: mapping.originalColumn },
      });
    });
    return { code, marks };
  }
}

/** Hoisted functions may stand in any order, and in that of their ends the most of them can keep their lines. */
function sortFunctions(statements: T.Statement[]): void {
  const count = statements.findIndex(({ type }) => type !== 'FunctionDeclaration');
  const functions = statements.splice(0, count);
  statements.unshift(...functions.sort((a, b) => (a.loc?.end.line ?? 0) - (b.loc?.end.line ?? 0)));
}
