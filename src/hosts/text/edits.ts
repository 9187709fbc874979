// Turns the compiler's changes into edits of the text.
import type { types as T } from '@babel/core';
import type { Changes, ReplacedCall, RewrittenImport } from '../../compiler/changes.js';
import { RUNTIME } from '../../compiler/imports.js';
import { contains, countLineBreaks, outermost, type Range, rangeOf } from './places.js';
import { type Printed, Printer } from './print.js';
import { startsAfterOpenEnds, startWithComments } from './statements.js';

/** New text for a range, which is empty where text is inserted. */
export interface Edit extends Range {
  parts: (Printed | string)[];
}

/** What a call may be to its parent for an arrow function to take its place with no parentheses. */
const LOOSE_PLACES = new Set<ReplacedCall['key']>(['init', 'value']);

const insertion = (at: number, ...parts: Edit['parts']): Edit => ({ start: at, end: at, parts });

export class Editor {
  private readonly printer: Printer;
  private readonly comments: T.Comment[];
  /** Read before the tree is changed. */
  private readonly afterOpenEnd: ReadonlySet<number>;

  constructor(
    private readonly source: string,
    file: T.File,
    private readonly keepsLines: boolean,
  ) {
    this.printer = new Printer(source);
    this.comments = file.comments ?? [];
    this.afterOpenEnd = startsAfterOpenEnds(file, source);
  }

  editsFor({ calls, imports }: Changes): Edit[] {
    const replaced = outermost<ReplacedCall | RewrittenImport>([...calls, ...imports]);
    return [
      ...this.hoistings(calls, outermost(calls)),
      ...replaced.map((change) => ('expansion' in change ? this.call(change) : this.import(change))),
    ];
  }

  private call({ original, key, expansion }: ReplacedCall): Edit {
    const range = rangeOf(original);
    const printed = this.keepsLines
      ? this.printer.onSameLines(expansion, original)
      : this.printer.print(expansion, original);
    const isBare = expansion.type === 'CallExpression' || LOOSE_PLACES.has(key);
    const separator = this.separatorAt(range.start);
    return { ...range, parts: isBare ? [separator, printed] : [`${separator}(`, printed, ')'] };
  }

  /** A `(` would continue the statement above, and an annotation after a `/` would be a line comment. */
  private separatorAt(start: number): string {
    if (this.afterOpenEnd.has(start)) return ';';
    return this.source[start - 1] === '/' ? ' ' : '';
  }

  private import({ original, parent, isKept, added }: RewrittenImport): Edit {
    const codes = added.map((node) => this.printer.withoutComments(node));
    const { start, end } = rangeOf(original);
    const gap = this.keepsLines ? ' ' : '\n';
    if (parent.type !== 'VariableDeclaration') {
      if (isKept) return insertion(start, ...codes.map((code) => code + gap));
      return this.replaceImport({ start, end }, codes.join(gap));
    }
    const code = codes.join(', ').replace(/\s+/g, ' ');
    if (isKept) return insertion(end, code && `, ${code}`);
    if (code) return this.replaceImport({ start, end }, code);
    const statement = rangeOf(parent);
    const isAlone = !(
      this.source.slice(statement.start, start) + this.source.slice(end, statement.end)
    ).includes(',');
    // Among other declarators, an empty one stays to hold the commas apart.
    return isAlone
      ? this.replaceImport(statement, '')
      : this.replaceImport({ start, end }, `{} = require('${RUNTIME}')`);
  }

  /** Keeps the comments inside it, which may be pragmas. */
  private replaceImport(range: Range, code: string): Edit {
    const comments = this.comments
      .filter((comment) => contains(range, rangeOf(comment)))
      .map(({ type, value }) => (type === 'CommentLine' ? `//${value}\n` : `/*${value}*/`));
    const text = comments.join('') + (code || (this.afterOpenEnd.has(range.start) ? ';' : ''));
    const lost = countLineBreaks(this.source.slice(range.start, range.end)) - countLineBreaks(text);
    return { ...range, parts: [text, this.keepsLines ? '\n'.repeat(Math.max(0, lost)) : ''] };
  }

  private hoistings(calls: ReplacedCall[], outer: ReplacedCall[]): Edit[] {
    const byAnchor = new Map<T.Node, { parent: T.Node; parts: Edit['parts'] }>();
    for (const { original, hoisted } of calls) {
      if (!hoisted) continue;
      const { anchor, parent, functions } = hoisted;
      // Inside another call, they are printed with its expansion.
      const isInner = (call: ReplacedCall): boolean =>
        call.original !== anchor && contains(rangeOf(call.original), rangeOf(anchor));
      if (outer.some(isInner)) continue;
      const parts = byAnchor.get(anchor)?.parts ?? [];
      for (const fn of functions) parts.push(this.printer.print(fn, original), '\n\n');
      byAnchor.set(anchor, { parent, parts });
    }
    return [...byAnchor].flatMap(([anchor, { parent, parts }]) => {
      if (parent.type !== 'ArrowFunctionExpression')
        return [insertion(startWithComments(anchor, this.comments, this.source), ...parts)];
      const parenthesis = anchor.extra?.parenStart;
      const start = typeof parenthesis === 'number' ? parenthesis : rangeOf(anchor).start;
      return [insertion(start, '{\n', ...parts, 'return '), insertion(rangeOf(parent).end, ';\n}')];
    });
  }
}
