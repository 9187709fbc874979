// `X.reads()`: joins what the macro found of each selected field with what the nested DTOs and helpers read.
import { DtoError } from '../core/errors.js';
import type { Needs, Reader, Reads } from '../core/protocol.js';
import type { Selection } from '../core/selection.js';
import { needsAt, needsOf, textOf, type Visit, visitOf, WHOLE_SHARE } from './nestings.js';

type Tree = true | { [name: string]: Tree };

type Run = [reader: Reader, text: string];

function includes(runs: Run[], [reader, text]: Run): boolean {
  return runs.some((run) => run[0] === reader && run[1] === text);
}

/** With `listsMethods`, a method that is called is a property that is read, and its receiver is not read whole. */
export function readsOf(root: Reader, selection: Selection, listsMethods?: boolean): Reads {
  /** A reader that is given the same value twice adds nothing the second time, even if it calls itself. */
  const done = new Map<Tree, Run[]>();

  function enter(tree: Tree, reader: Reader, visit: Visit, around: Run[]): Tree {
    const runs = done.get(tree) ?? [];
    const run: Run = [reader, textOf(visit)];
    if (includes(runs, run)) return tree;
    done.set(tree, [...runs, run]);
    // A helper has no name, and is entered for one argument at a time.
    const { name: dto } = reader;
    const step: Run = [reader, textOf(visit.selection) + (dto ?? visit.under[0])];
    if (includes(around, step)) {
      if (!dto) return true;
      const chain = [...around, step].flatMap(([{ name }]) => name ?? []).join(' > ');
      const reason = `this DTO nests itself (${chain}), so no query can fetch it all; declare one DTO for each level`;
      throw new DtoError('CYCLE', reason, { dto });
    }
    const needs = needsOf(reader, visit.selection).map(([, inner]) => inner);
    return add(tree, needs, visit, [...around, step]);
  }

  function add(tree: Tree, needs: Needs, visit: Visit, around: Run[]): Tree {
    if (tree === true || needs === true) return true;
    if (typeof needs === 'string') return add(tree, needsAt(needs), visit, around);
    if (Array.isArray(needs)) return needs.reduce<Tree>((sum, one) => add(sum, one, visit, around), tree);
    if (typeof needs === 'function') {
      const nesting = needs();
      if (listsMethods && nesting.isMethod && !visit.under.length)
        return add(tree, `${nesting.callee}`, visit, around);
      const inner = visitOf(nesting, visit);
      return !nesting.reader || (inner ? enter(tree, nesting.reader, inner, around) : tree);
    }
    const [next, ...under] = visit.under;
    for (const [name, inner] of Object.entries(needs)) {
      if (name === next) return add(tree, inner, { ...visit, under }, around);
      if (next !== undefined || visit.without.includes(name)) continue;
      const known = (Object.hasOwn(tree, name) && tree[name]) || {};
      tree[name] = add(known, inner, { ...visit, ...WHOLE_SHARE }, around);
    }
    return tree;
  }

  return enter({}, root, { selection, ...WHOLE_SHARE }, []);
}
