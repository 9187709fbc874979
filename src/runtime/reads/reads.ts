// `X.reads()`: joins what the macro found of each selected field with what the nested DTOs read.
import { DtoError } from '../core/errors.js';
import { isObject } from '../core/kinds.js';
import type { Definition, Needs, Nested, NestingDetails, Reads } from '../core/protocol.js';
import { intersect, isSelected, parseSelection, type Selection } from '../core/selection.js';

/** The entry for the code that runs under any fieldset. */
const ALWAYS = '*';

type Tree = true | { [name: string]: Tree };

function childOf<Node extends Reads>(tree: Record<string, Node>, name: string): Node | undefined {
  return Object.hasOwn(tree, name) ? tree[name] : undefined;
}

function add(tree: Tree, needs: Needs): Tree {
  if (tree === true || needs === true) return true;
  if (typeof needs === 'string') {
    return add(
      tree,
      needs.split('.').reduceRight<Needs>((inner, name) => ({ [name]: inner }), true),
    );
  }
  if (Array.isArray(needs)) return needs.reduce(add, tree);
  for (const [name, inner] of Object.entries(needs)) {
    tree[name] = add(childOf(tree, name) ?? {}, inner);
  }
  return tree;
}

function selectionAt(selection: Selection, position: readonly string[]): Selection {
  return isSelected(selection, position)
    ? position.reduce((outer, key) => outer?.get(key), selection)
    : new Map();
}

/** What falls to one value of the reads of a model that was built from it. */
function shareOf(reads: Reads, { under = [], without = [] }: NestingDetails): Reads {
  const share = under.reduce((outer, name) => outer === true || (childOf(outer, name) ?? {}), reads);
  return (
    share === true || Object.fromEntries(Object.entries(share).filter(([name]) => !without.includes(name)))
  );
}

/** Not for a subclass, whose constructor may do anything, nor for a Record, whose keys are data. */
function definitionOf(Class: unknown): Definition | undefined {
  const prototype = isObject(Class) && Class.prototype;
  const setup: { kind: string; definition: Definition } | undefined =
    isObject(prototype) && Object.getOwnPropertyDescriptor(prototype, 'dtoSetup')?.value;
  return setup && setup.kind !== 'Record' ? setup.definition : undefined;
}

export function readsOf(definition: Definition, selection: Selection, around: Definition[] = []): Reads {
  const { name: dto, reads } = definition;
  if (!reads) {
    const reason =
      'reads() and projection need a build step, and none ran on its file, or an older one; see docs/setup.md';
    throw new DtoError('NOT_EXPANDED', reason, { dto });
  }
  if (around.includes(definition)) {
    throw new DtoError('CYCLE', 'it nests itself, so its reads have no end; nest a smaller DTO', { dto });
  }
  const nested: Nested = (Class, position, details = {}) => {
    const inner = definitionOf(Class);
    if (!inner) return true;
    const outer = position ? selectionAt(selection, position) : undefined;
    const selected = intersect(outer, parseSelection(details.fields));
    return shareOf(readsOf(inner, selected, [...around, definition]), details);
  };
  return Object.entries(reads(nested))
    .filter(([field]) => field === ALWAYS || isSelected(selection, field.split('.')))
    .reduce<Tree>((tree, [, needs]) => add(tree, needs), {});
}
