// Works out how to tell, from a value, which member of a union it belongs to.
import type { NodePath } from '@babel/core';
import type { Decision, Tag } from './model.js';
import {
  type Field,
  inferred,
  isDate,
  isScalar,
  lazy,
  membersOf,
  type ObjectShape,
  type Shape,
  unionOf,
  type UnseenShape,
} from './types/shape.js';

type WithFields = ObjectShape | UnseenShape;

function builtInName(shape: Shape): 'Array' | 'Date' | 'Map' | 'Set' | undefined {
  if (shape.kind === 'collection') return shape.holder === 'Record' ? undefined : shape.holder;
  return shape.kind === 'list' ? 'Array' : isDate(shape) ? 'Date' : undefined;
}

/** The values that a field can have, if they can be listed. */
function tagsOf(field: Field | undefined): Tag[] | undefined {
  if (!field || field.role === 'method') return undefined;
  const tags: Tag[] = field.presence === 'optional' ? [undefined] : [];
  for (const member of membersOf(field.shape())) {
    if (member.kind === 'nullish') tags.push(member.value);
    else if (member.kind === 'primitive' && member.values) tags.push(...member.values);
    else return undefined;
  }
  return tags;
}

/** What is left of a value whose tag is no member's: the primitive fields that they all have. */
function commonPart([first, ...others]: WithFields[]): Shape {
  const isPlain = (field: Field | undefined): boolean =>
    field?.role === 'data' && membersOf(field.shape()).every(isScalar);
  const common = [...(first?.fields ?? [])].filter(
    ([key, field]) => isPlain(field) && others.every(({ fields }) => isPlain(fields.get(key))),
  );
  const fields = new Map(
    common.map(([key, field]): [string, Field] => [key, { ...field, presence: 'optional' }]),
  );
  return { kind: 'object', fields, name: 'unknown' };
}

/** The members that each tag allows, with the tags that allow the same members taken together. */
function groupsOf(members: WithFields[], key: string): { tags: Tag[]; members: WithFields[] }[] | undefined {
  const lists = members.map(({ fields }) => tagsOf(fields.get(key)));
  if (!lists.every((tags) => tags !== undefined)) return undefined;
  const groups = new Map<string, { tags: Tag[]; members: WithFields[] }>();
  for (const tag of new Set(lists.flat())) {
    const allows = lists.map((tags) => tags.includes(tag));
    const group = groups.get(String(allows)) ?? {
      tags: [],
      members: members.filter((_, index) => allows[index]),
    };
    groups.set(String(allows), { ...group, tags: [...group.tags, tag] });
  }
  return [...groups.values()];
}

function byTag(members: WithFields[]): Decision<Shape> | undefined {
  const [first, second] = members;
  if (!second) return first && { kind: 'member', member: first };
  for (const key of first?.fields.keys() ?? []) {
    const groups = groupsOf(members, key);
    if (!groups?.length || groups.some((group) => group.members.length === members.length)) continue;
    const cases = groups.flatMap(({ tags, members }) => {
      const then = byTag(members);
      return then ? [{ tags, then }] : [];
    });
    // If two members are alike in this tag and in all others, no other order of asking would part them.
    return cases.length === groups.length
      ? { kind: 'tag', key, cases, otherwise: commonPart(members) }
      : undefined;
  }
  return undefined;
}

/** Inferred objects that have no tag, such as the items of `[{ a: 1 }, { b: 2 }]`, count as one with all their fields. */
function blend(members: WithFields[], path: NodePath): Decision<Shape> | undefined {
  if (!members.every((member) => member.kind === 'object' && !member.class)) return undefined;
  const fields = new Map<string, Field>();
  for (const [key, field] of members.flatMap((member) => [...member.fields])) {
    const alike = members.flatMap((member) => member.fields.get(key) ?? []);
    const shapes = (): Shape[] => alike.map(({ shape }) => shape());
    fields.set(key, { ...field, presence: 'optional', shape: lazy(() => inferred(unionOf(shapes(), path))) });
  }
  return { kind: 'member', member: { kind: 'object', fields } };
}

/** `A[] | B[]` is copied as `(A | B)[]`, and likewise for two Maps or two Sets. */
function asOne([first, ...others]: Shape[], path: NodePath): Shape | undefined {
  if (!first || others.length === 0 || !('item' in first)) return first;
  const items = (): Shape[] => [first, ...others].flatMap((shape) => ('item' in shape ? [shape.item()] : []));
  const item = lazy(() => unionOf(items(), path));
  return first.kind === 'list' ? { kind: 'list', item } : { kind: 'collection', holder: first.holder, item };
}

/** How to choose among a union's objects, or `undefined` if a value would not show which it is. */
export function decide(members: Shape[], path: NodePath, mayBlend: boolean): Decision<Shape> | undefined {
  const name = members.map(builtInName).find(Boolean);
  const others = members.filter((member) => !name || builtInName(member) !== name);
  const member = asOne(
    members.filter((each) => !others.includes(each)),
    path,
  );
  if (name && member) {
    if (others.length === 0) return { kind: 'member', member };
    const otherwise = decide(others, path, mayBlend);
    return otherwise && { kind: 'built-in', name, member, otherwise };
  }
  const [only, second] = members;
  // Another file's type may be a primitive, a list or a Date too.
  const isOpaque = only?.kind === 'unseen' && only.fields.size === 0;
  if (only && !second) return isOpaque ? undefined : { kind: 'member', member: only };
  if (!members.every((each) => 'fields' in each)) return undefined;
  return byTag(members) ?? (mayBlend ? blend(members, path) : undefined);
}

export function haveSameMembers(first: Shape[], second: Shape[]): boolean {
  return first.length === second.length && first.every((member) => second.includes(member));
}
