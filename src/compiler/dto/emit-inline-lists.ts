// Gives each inline list a function that writes one of its items. The user's own `map` still makes them.
import type { types as T } from '@babel/core';
import { type Hoister, nameOf } from '../hoist.js';
import { helper, type Import } from '../imports.js';
import { propertyOf } from '../names.js';
import { locatedAt, put } from '../syntax.js';
import type { Types, Unit } from '../unit.js';
import { expressionAt } from './emit-literal.js';
import { fieldsIn } from './literal.js';
import type { Literal } from './model.js';

function itemWriter(keys: string[], t: Types): T.ArrowFunctionExpression {
  const values = keys.map((key) => propertyOf(t.identifier('item'), key, t));
  const call = t.callExpression(propertyOf(t.identifier('out'), 'fields', t), [
    t.identifier('firstKey'),
    ...values,
  ]);
  const parameters = ['out', 'firstKey', 'item'].map((name) => t.identifier(name));
  return t.arrowFunctionExpression(parameters, t.blockStatement([t.expressionStatement(call)]));
}

export function emitInlineLists(literal: Literal, hoister: Hoister, from: Import, unit: Unit): void {
  const { t } = unit;
  // Any other literal might gain a `toJSON`, which would read its fields.
  if (!literal.isClosed) return;
  for (const { at, value, lists } of literal.members.flatMap(fieldsIn)) {
    if (value.kind === 'nested') emitInlineLists(value.literal, hoister, from, unit);
    for (const { source, keys } of lists) {
      const writer = itemWriter(keys, t);
      const name = nameOf(hoister.declare(`${at.join('_')}_item`, writer.params, writer), t);
      const marked = t.callExpression(helper('inlineList', from, unit), [expressionAt(source, t), name]);
      put(source, locatedAt(source.node, marked));
    }
  }
}
