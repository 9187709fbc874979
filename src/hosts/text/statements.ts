// Where text may go between statements.
import { types as T } from '@babel/core';
import { rangeOf } from './places.js';

function statementsOf(node: T.Node): T.Node[] {
  if (node.type === 'SwitchCase') return node.consequent;
  if (node.type === 'Program' || node.type === 'BlockStatement') return [...node.directives, ...node.body];
  return node.type === 'StaticBlock' || node.type === 'TSModuleBlock' ? node.body : [];
}

/** Where each statement starts that follows one with no semicolon. */
export function startsAfterOpenEnds(file: T.File, source: string): Set<number> {
  const starts = new Set<number>();
  T.traverseFast(file, (node) => {
    let isOpen = false;
    for (const { start, end } of statementsOf(node).map(rangeOf)) {
      if (isOpen) starts.add(start);
      isOpen = source[end - 1] !== ';';
    }
  });
  return starts;
}

/** A statement's comments belong to it, but for those that end the line above or head the file. */
export function startWithComments(statement: T.Node, comments: T.Comment[], source: string): number {
  let { start } = rangeOf(statement);
  let result = start;
  for (let index = comments.findLastIndex((comment) => rangeOf(comment).end <= start); ; index--) {
    const comment = comments[index];
    if (!comment || source.slice(rangeOf(comment).end, start).trim()) return result;
    start = rangeOf(comment).start;
    if (!source.slice(0, start).trim()) return rangeOf(statement).start;
    const indentation = source.slice(source.lastIndexOf('\n', start) + 1, start);
    if (!indentation.trim()) result = start;
  }
}
