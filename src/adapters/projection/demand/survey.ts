// Gathers, by the model's path, what a DTO and all that it nests or calls do with each list.
import type { Needs, Nesting, Reader, Reads } from '../../../runtime/core/protocol.js';
import type { Selection } from '../../../runtime/core/selection.js';
import { isContext, type ListUse, type Operand } from '../../../runtime/core/uses.js';
import {
  isFieldSelected,
  needsAt,
  needsOf,
  textOf,
  type Visit,
  visitOf,
  WHOLE_SHARE,
} from '../../../runtime/reads/nestings.js';

/** A reader that meets one value more often than this, as a recursive one may, is given nothing known from then on. */
const MAX_SCOPES = 16;

/** What one run of a reader is given, in the words of the reader that gave it. */
export interface Scope {
  /** Absent for the DTO of the projection, whose context is the call's. */
  outer: Scope | undefined;
  parameters: Map<unknown, Operand>;
  /** Whether unseen code may have changed an object literal that is the context. */
  isLent?: boolean;
}

/** One path of the model. */
export class Node {
  /** `undefined` once it is used in any way. */
  uses: [ListUse, Scope][] | undefined = [];
  readonly properties = new Map<string, Node>();
  /** The first function that is given it and is no helper. */
  callee: string | undefined;
  /** Whether a method of it is called, which may do anything with all that is under it. */
  hasMethod = false;
  isMixed = false;
  readonly runs = new Map<Reader, string[]>();

  constructor(readonly reads: Reads) {}

  at(name: string): Node {
    const { reads } = this;
    const inner = reads === true || !Object.hasOwn(reads, name) || (reads[name] ?? true);
    const node = this.properties.get(name) ?? new Node(inner);
    this.properties.set(name, node);
    return node;
  }
}

export interface Survey {
  root: Node;
  /** Whether the code may set or delete a property of this name. */
  isChanged(key: string): boolean;
  givenTo(path: string[]): string | undefined;
  mayLack(path: string[]): boolean;
}

/** Where a reader's path has led. */
interface Place {
  node: Node;
  visit: Visit;
  /** Whether the reader has an item of the node's list, so that what it does is not done with the list. */
  isItem: boolean;
}

/** One field of one run of a reader. */
interface Run {
  scope: Scope;
  /** Absent for an older expansion, which may do anything. */
  lists: Record<string, ListUse[]> | undefined;
}

function isAtList({ visit, isItem }: Place): boolean {
  return visit.under.length === 0 && !isItem;
}

function descend({ node, visit, isItem }: Place, name: string): Place | undefined {
  const [next, ...under] = visit.under;
  if (next !== undefined) return name === next ? { node, visit: { ...visit, under }, isItem } : undefined;
  if (visit.without.includes(name)) return undefined;
  return { node: node.at(name), visit: { ...visit, ...WHOLE_SHARE }, isItem: false };
}

function placeAt(start: Place, path: string): Place | undefined {
  const names = path === '' ? [] : path.split('.');
  return names.reduce<Place | undefined>((outer, name) => outer && descend(outer, name), start);
}

function hasNesting(needs: Needs): boolean {
  return typeof needs === 'object' ? Object.values(needs).some(hasNesting) : typeof needs === 'function';
}

function lend(scope: Scope | undefined): void {
  if (!scope) return;
  scope.isLent = true;
  if (isContext(scope.parameters.get('context'))) lend(scope.outer);
}

function scopeOf(nesting: Nesting, { scope: outer, lists }: Run): Scope {
  const parameters = new Map<unknown, Operand>(nesting.given?.entries());
  // An older expansion does not say what context it gives.
  if (lists) parameters.set('context', nesting.context);
  return { outer, parameters };
}

function readsAny(reads: Reads, isChanged: Survey['isChanged']): boolean {
  return Object.entries(reads).some(([name, inner]) => isChanged(name) || readsAny(inner, isChanged));
}

/** Drops the uses that cannot be trusted, and then the nodes that say nothing. Returns whether this one stays. */
function prune(node: Node, isChanged: Survey['isChanged'], isTrusted = true): boolean {
  const { reads, properties } = node;
  const isSeen = isTrusted && reads !== true && !node.hasMethod;
  // One row may be fetched for two uses, and a change to one copy would not show in the other.
  const hasRows = node.uses?.some(([[kind]]) => kind !== 'length');
  if (!isSeen || (hasRows && readsAny(reads, isChanged))) node.uses = undefined;
  node.runs.clear();
  for (const [name, inner] of properties) {
    if (isChanged(name)) inner.uses = undefined;
    // An expansion cannot list the uses under a key that a dotted path cannot hold.
    if (!prune(inner, isChanged, isSeen && name !== '' && !name.includes('.'))) properties.delete(name);
  }
  return !!node.uses || !!node.callee || node.isMixed || properties.size > 0;
}

class Surveyor {
  readonly changes = new Set<string | true>();

  enter(reader: Reader, place: Place, given: Scope): void {
    const { node, visit } = place;
    const { uses } = reader;
    const runs = node.runs.get(reader) ?? [];
    const run = `${textOf(visit)} ${place.isItem}`;
    const isTooOften = runs.length >= MAX_SCOPES;
    if (isTooOften || !uses || uses.lendsContext) lend(given);
    if (isTooOften && runs.includes(run, MAX_SCOPES)) return;
    // Reads that are whole may have no end, and are walked only to find the function to blame.
    if (node.reads === true && isTooOften) return;
    node.runs.set(reader, [...runs, run]);
    const scope = isTooOften ? { outer: given, parameters: new Map() } : given;

    for (const key of [uses ? (uses.changes ?? []) : (true as const)].flat()) this.changes.add(key);
    for (const path of uses?.mixed ?? []) {
      const found = placeAt(place, path);
      if (found) found.node.isMixed = true;
    }
    const byField = new Map(Object.entries(uses?.lists ?? {}));
    for (const [field, lists] of byField) {
      if (isFieldSelected(visit.selection, field)) this.addUses(lists, place, scope);
    }
    for (const [field, needs] of needsOf(reader, visit.selection)) {
      this.walk(needs, place, [], { scope, lists: uses && (byField.get(field) ?? {}) });
    }
  }

  private addUses(lists: Record<string, ListUse[]>, start: Place, scope: Scope): void {
    for (const [path, uses] of Object.entries(lists)) {
      const place = placeAt(start, path);
      if (place && isAtList(place))
        place.node.uses?.push(...uses.map((use): [ListUse, Scope] => [use, scope]));
    }
  }

  private walk(needs: Needs, place: Place, path: string[], run: Run): void {
    if (!run.lists && isAtList(place)) place.node.uses = undefined;
    if (needs === true) return;
    if (typeof needs === 'string') return this.walk(needsAt(needs), place, path, run);
    if (Array.isArray(needs)) return needs.forEach((one) => this.walk(one, place, path, run));
    if (typeof needs === 'function') return this.nest(needs(), place, run);
    for (const [name, inner] of Object.entries(needs)) {
      if (isAtList(place) && !Object.hasOwn(run.lists ?? {}, path.join('.'))) place.node.uses = undefined;
      // All that is under a whole value is read whole, and need not be walked.
      const isMoot = place.node.reads === true && place.visit.under.length === 0;
      const next = isMoot ? undefined : descend(place, name);
      if (next) this.walk(inner, next, [...path, name], run);
      else if (hasNesting(inner)) lend(run.scope);
    }
  }

  private nest(nesting: Nesting, place: Place, run: Run): void {
    const { reader, callee, kind, item } = nesting;
    const { node } = place;
    const scope = scopeOf(nesting, run);
    const visit = visitOf(nesting, place.visit);
    // A reader that is not entered is not seen to leave its context alone.
    if (!reader || (!visit && nesting.without)) lend(scope);
    if (nesting.isMethod) node.hasMethod = true;
    else if (!reader) node.callee ??= callee;
    if (!reader || !visit) return;
    // `readsOf` stops at a whole value, and so has not refused an uncompiled DTO there.
    if (node.reads === true && !reader.reads) return;
    const iterates = kind === 'Vec' || kind === 'Stream';
    const takesItems = place.visit.under.length === 0 && (item || (iterates && !nesting.under));
    if (takesItems && !item && !place.isItem) node.uses = undefined;
    this.enter(reader, { node, visit, isItem: place.isItem || !!takesItems }, scope);
  }
}

export function survey(reader: Reader, selection: Selection, reads: Reads): Survey {
  const root = new Node(reads);
  const surveyor = new Surveyor();
  const place = { node: root, visit: { selection, ...WHOLE_SHARE }, isItem: false };
  surveyor.enter(reader, place, { outer: undefined, parameters: new Map() });
  const { changes } = surveyor;
  const isChanged = (key: string): boolean => changes.has(true) || changes.has(key);
  prune(root, isChanged);
  const nodeAt = (path: string[]): Node | undefined =>
    path.reduce<Node | undefined>((node, name) => node?.properties.get(name), root);
  return {
    root,
    isChanged,
    givenTo: (path) => nodeAt(path)?.callee,
    mayLack: (path) => path.some((_, end) => nodeAt(path.slice(0, end))?.isMixed),
  };
}
