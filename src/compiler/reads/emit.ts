// Emits what a declaration reads, as a function that nothing calls until `X.reads()` does:
//   (nested) => ({ '*': 'id', tags: ['tags.id', 'tags.name'], by: { author: nested(UserResponse, ['by']) } })
import type { types as T } from '@babel/core';
import { Names, propertyKey, propertyOf } from '../names.js';
import type { Types } from '../unit.js';
import { emitData, variablesIn } from './emit-data.js';
import type { Reads } from './index.js';
import { ALWAYS, type Field, type Nesting, type Usage } from './usage.js';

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

function emitNesting(nesting: Nesting, usage: Usage, lookUp: string, t: Types): T.Expression {
  const { names, position, fieldset, under, without, isItem, context } = nesting;
  const [first = '', ...rest] = names;
  const Class = rest.reduce<T.Expression>((owner, name) => propertyOf(owner, name, t), t.identifier(first));
  const details = {
    ...(fieldset !== undefined && { fields: fieldset }),
    ...(under.length > 0 && { under }),
    ...(without.length > 0 && { without }),
    ...(isItem && !usage.isUsedFreely && { item: true }),
    ...(context !== undefined && { context }),
  };
  const others = Object.keys(details).length > 0 ? [position ?? null, details] : position ? [position] : [];
  return t.callExpression(t.identifier(lookUp), [Class, ...others.map((data) => emitData(data, t))]);
}

/** The fields that need more than what always runs does. */
export function listedFields({ usages }: Reads): [Field, Usage][] {
  const always = usages.get(ALWAYS);
  return [...usages].filter(
    ([field, usage]) => !usage.isEmpty && (field === ALWAYS || !isCovered(usage, always)),
  );
}

export function emitReads(reads: Reads, t: Types): T.ArrowFunctionExpression {
  const fields = listedFields(reads);
  const classes = fields
    .flatMap(([, usage]) => nestingsUnder(usage))
    .flatMap(({ names, context }) => [...names, ...variablesIn(context)]);
  const lookUp = new Names(classes, t).fresh('nested');

  function emitObject(entries: [string, Usage][]): T.Expression {
    return t.objectExpression(
      entries.map(([name, usage]) => t.objectProperty(propertyKey(name, t), emitUsage(usage))),
    );
  }

  /** Several needs of one value are listed, and `reads()` merges them. */
  function emitUsage(usage: Usage): T.Expression {
    const { isWhole, properties, nestings } = usage;
    if (isWhole) return t.booleanLiteral(true);
    const paths = [...properties].flatMap((property) => pathsOf(...property) ?? []);
    const others = [...properties].filter((property) => !pathsOf(...property));
    const needs = [
      ...paths.map((path) => t.stringLiteral(path)),
      ...nestings.map((nesting) => emitNesting(nesting, usage, lookUp, t)),
    ];
    if (others.length > 0 || needs.length === 0) needs.push(emitObject(others));
    return needs.length === 1 && needs[0] ? needs[0] : t.arrayExpression(needs);
  }

  return t.arrowFunctionExpression(classes.length > 0 ? [t.identifier(lookUp)] : [], emitObject(fields));
}
