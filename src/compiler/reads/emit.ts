// Emits what a declaration reads, as a function that nothing calls until `X.reads()` does:
//   (nested) => ({ '*': 'id', tags: ['tags.id', 'tags.name'], by: { author: nested(UserResponse, ['by']) } })
import type { types as T } from '@babel/core';
import { Names, propertyKey, propertyOf } from '../names.js';
import type { Types } from '../unit.js';
import type { Reads } from './index.js';
import { ALWAYS, type Nesting, type Usage } from './usage.js';

function nestingsUnder(usage: Usage): Nesting[] {
  return usage.isWhole ? [] : [...usage.nestings, ...[...usage.properties.values()].flatMap(nestingsUnder)];
}

/** Whether a field needs no more of a value than what always runs does. */
function isCovered(usage: Usage, always: Usage | undefined): boolean {
  if (!always || always.isWhole) return !!always;
  if (usage.isWhole || usage.nestings.length > 0) return false;
  return [...usage.properties].every(([name, inner]) => isCovered(inner, always.properties.get(name)));
}

/** The dotted paths that say all of what is needed of a property, if such paths can. */
function pathsOf(name: string, usage: Usage): string[] | undefined {
  if (name.includes('.')) return undefined;
  if (usage.isWhole) return [name];
  if (usage.isEmpty || usage.nestings.length > 0) return undefined;
  const inner = [...usage.properties].map((property) => pathsOf(...property));
  return inner.every((paths) => paths !== undefined)
    ? inner.flat().map((path) => `${name}.${path}`)
    : undefined;
}

function emitNesting(
  { names, position, fieldset, under, without }: Nesting,
  lookUp: string,
  t: Types,
): T.Expression {
  const listOf = (keys: string[]): T.Expression => t.arrayExpression(keys.map((key) => t.stringLiteral(key)));
  const [first = '', ...rest] = names;
  const Class = rest.reduce<T.Expression>((owner, name) => propertyOf(owner, name, t), t.identifier(first));
  const details = Object.entries({
    fields: fieldset !== undefined && t.stringLiteral(fieldset),
    under: under.length > 0 && listOf(under),
    without: without.length > 0 && listOf(without),
  }).flatMap(([key, value]) => (value ? t.objectProperty(t.identifier(key), value) : []));
  const given = [Class];
  if (position || details.length > 0) given.push(position ? listOf(position) : t.nullLiteral());
  if (details.length > 0) given.push(t.objectExpression(details));
  return t.callExpression(t.identifier(lookUp), given);
}

export function emitReads(reads: Reads, t: Types): T.ArrowFunctionExpression {
  const always = reads.get(ALWAYS);
  const fields = [...reads].filter(
    ([field, usage]) => !usage.isEmpty && (field === ALWAYS || !isCovered(usage, always)),
  );
  const classes = fields.flatMap(([, usage]) => nestingsUnder(usage)).flatMap(({ names }) => names);
  const lookUp = new Names(classes, t).fresh('nested');

  function emitObject(entries: [string, Usage][]): T.Expression {
    return t.objectExpression(
      entries.map(([name, usage]) => t.objectProperty(propertyKey(name, t), emitUsage(usage))),
    );
  }

  /** Several needs of one value are listed, and `reads()` merges them. */
  function emitUsage({ isWhole, properties, nestings }: Usage): T.Expression {
    if (isWhole) return t.booleanLiteral(true);
    const paths = [...properties].flatMap((property) => pathsOf(...property) ?? []);
    const others = [...properties].filter((property) => !pathsOf(...property));
    const needs = [
      ...paths.map((path) => t.stringLiteral(path)),
      ...nestings.map((nesting) => emitNesting(nesting, lookUp, t)),
    ];
    if (others.length > 0 || needs.length === 0) needs.push(emitObject(others));
    return needs.length === 1 && needs[0] ? needs[0] : t.arrayExpression(needs);
  }

  return t.arrowFunctionExpression(classes.length > 0 ? [t.identifier(lookUp)] : [], emitObject(fields));
}
