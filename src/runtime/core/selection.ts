import { DtoError } from './errors.js';
import { MAX_DEPTH, MAX_SELECT_LENGTH } from './limits.js';

/** The keys to keep, each with what to keep inside it. `undefined` keeps everything. */
export type Selection = Map<string, Selection> | undefined;

export function parseSelection(fields: unknown): Selection {
  if (fields == null) return undefined;
  const lists = [fields].flat();
  if (!lists.every((list) => typeof list === 'string') || lists.join().length > MAX_SELECT_LENGTH) {
    throw new DtoError(
      'BAD_ARGUMENT',
      'select() takes a string or an array of strings, up to 65,536 characters',
    );
  }
  const root = new Map<string, Selection>();
  for (const path of lists.join().split(',')) {
    const names = path.trim().split('.', MAX_DEPTH + 1);
    let parent: Selection = path.trim() ? root : undefined;
    names.forEach((name, index) => {
      // `author` beside `author.name` keeps the whole author, in either order.
      if (index === names.length - 1) parent?.set(name, undefined);
      else if (!parent?.has(name)) parent?.set(name, new Map());
      parent = parent?.get(name);
    });
  }
  return root;
}

/** What both selections keep. */
export function intersect(first: Selection, second: Selection): Selection {
  if (!first || !second) return first ?? second;
  const both = new Map<string, Selection>();
  for (const [name, inner] of second) {
    if (first.has(name)) both.set(name, intersect(first.get(name), inner));
  }
  return both;
}

export function isSelected(selection: Selection, path: readonly string[]): boolean {
  for (const name of path) {
    if (selection && !selection.has(name)) return false;
    selection = selection?.get(name);
  }
  return true;
}
