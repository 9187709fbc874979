// Emits what a declaration reads, as a function that nothing calls until `X.reads()` does:
//   (nested) => ({ '*': 'id', tags: ['tags.id', 'tags.name'], by: { author: nested(UserResponse, ['by']) } })
import type { types as T } from '@babel/core';
import { ALWAYS } from '../../runtime/core/uses.js';
import { Names, propertyKey, propertyOf } from '../names.js';
import type { Types } from '../unit.js';
import { emitData, variablesIn } from './emit-data.js';
import type { Reads } from './index.js';
import type { Field, Nesting, Usage } from './usage.js';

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

/** The names of the two functions that `reads` is given. */
type LookUps = Record<'nested' | 'called', string>;

function emitNesting(nesting: Nesting, usage: Usage, lookUps: LookUps, t: Types): T.Expression {
  const { names, position, fieldset, under, without, isItem, context, argument, given } = nesting;
  const [first = '', ...rest] = names;
  if (nesting.isMethod) return t.callExpression(t.identifier(lookUps.called), [t.stringLiteral(first)]);
  const receiver = rest.reduce<T.Expression>(
    (owner, name) => propertyOf(owner, name, t),
    t.identifier(first),
  );
  const details = {
    ...(fieldset !== undefined && { fields: fieldset }),
    ...(under.length > 0 && { under }),
    ...(without.length > 0 && { without }),
    ...(isItem && !usage.isUsedFreely && { item: true }),
    ...(context !== undefined && { context }),
    ...(given && { given }),
  };
  const last = Object.keys(details).length > 0 ? [emitData(details, t)] : [];
  if (argument !== undefined) {
    const callee = [t.stringLiteral(names.join('.')), t.arrowFunctionExpression([], receiver)];
    return t.callExpression(t.identifier(lookUps.called), [...callee, t.numericLiteral(argument), ...last]);
  }
  const place = position || last.length > 0 ? [emitData(position ?? null, t)] : [];
  return t.callExpression(t.identifier(lookUps.nested), [receiver, ...place, ...last]);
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
  const all = fields.flatMap(([, usage]) => nestingsUnder(usage));
  const names = new Names(
    all.flatMap((nesting) => [...nesting.names, ...variablesIn(nesting)]),
    t,
  );
  const lookUps = { nested: names.fresh('nested'), called: names.fresh('called') };
  const count = all.some(({ argument, isMethod }) => argument !== undefined || isMethod)
    ? 2
    : Math.min(all.length, 1);
  const parameters = Object.values(lookUps).slice(0, count);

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
      ...nestings.map((nesting) => emitNesting(nesting, usage, lookUps, t)),
    ];
    if (others.length > 0 || needs.length === 0) needs.push(emitObject(others));
    return needs.length === 1 && needs[0] ? needs[0] : t.arrayExpression(needs);
  }

  return t.arrowFunctionExpression(
    parameters.map((name) => t.identifier(name)),
    emitObject(fields),
  );
}
