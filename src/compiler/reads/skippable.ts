// Which of a declaration's code a fieldset can keep from running.
import type { types as T } from '@babel/core';
import { ALWAYS } from '../../runtime/core/uses.js';
import { literalsOf } from '../dto/literal.js';
import type { Declaration, Field as Property, Literal } from '../dto/model.js';
import type { Field } from './usage.js';

/** A key that a dotted path cannot hold is counted with the object that it is in. */
function fieldAt(path: string[]): Field {
  const end = path.findIndex((key) => key.includes('.') || ['', ALWAYS, '__proto__'].includes(key));
  return (end === -1 ? path : path.slice(0, end)).join('.') || ALWAYS;
}

/** The properties of a literal, at any depth, that the expansion asks the fieldset about. */
function guardedIn({ members }: Literal): Property[] {
  return members.flatMap((member) => {
    if (member.kind !== 'field') return member.kind === 'spread' ? member.literals.flatMap(guardedIn) : [];
    if (member.value.kind !== 'nested') return [member];
    // A closed literal is taken apart into its fields, and the conditions between them always run.
    const { literal } = member.value;
    return [...(literal.isClosed ? [] : [member]), ...guardedIn(literal)];
  });
}

/** The properties whose values are computed only if they are selected. To leave one out is safe. */
export function skippableIn({ body }: Declaration): Map<T.Node, Field> {
  const properties = (body?.exits ?? [])
    .flatMap(({ outcome, mode }) => (mode === 'plain' ? [] : literalsOf(outcome)))
    .flatMap(guardedIn);
  return new Map(
    properties
      .filter(({ property }) => !body?.mustRun.has(property.node))
      .map(({ property, at }) => [property.node, fieldAt(at)]),
  );
}
