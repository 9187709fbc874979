// The left side of a declaration, an assignment or a parameter.
import type { NodePath, types as T } from '@babel/core';
import { staticKey, unwrap } from '../syntax.js';
import { itemAt, itemsOf, propertyOf, setProperty, spreadInto } from './access.js';
import { escape } from './escape.js';
import { evaluate, keysOf, memberOf } from './expressions.js';
import { builtAt, union, type Value } from './things.js';
import { type Frame, setVariable, surrender } from './variables.js';

export function assign(target: NodePath, value: Value, frame: Frame): void {
  const path = unwrap(target);
  const member = memberOf(path, frame);
  if (member) {
    setProperty(member.owner, member.keys, value, frame.site);
  } else if (path.isIdentifier()) {
    setVariable(path.scope.getBinding(path.node.name), value, frame);
  } else if (path.isAssignmentPattern()) {
    assign(path.get('left'), union([value, evaluate(path.get('right'), frame)]), frame);
  } else if (path.isObjectPattern()) {
    destructureObject(path, value, frame);
  } else if (path.isArrayPattern()) {
    destructureList(path, value, frame);
  } else {
    escape(value, frame.site);
    surrender(path, frame);
  }
}

function destructureObject(pattern: NodePath<T.ObjectPattern>, value: Value, frame: Frame): void {
  const taken: string[] = [];
  for (const member of pattern.get('properties')) {
    const site = frame.site.at(member.node);
    if (member.isObjectProperty()) {
      const { key, computed } = member.node;
      const name = staticKey(key, computed);
      if (name !== undefined) taken.push(name);
      assign(member.get('value'), propertyOf(value, keysOf(member.get('key'), computed, frame), site), frame);
    } else if (member.isRestElement()) {
      const rest = builtAt(site, 'object');
      spreadInto(rest, value, taken, site);
      assign(member.get('argument'), [rest], frame);
    }
  }
}

function destructureList(pattern: NodePath<T.ArrayPattern>, value: Value, frame: Frame): void {
  const site = frame.site.at(pattern.node);
  // Even a pattern that takes nothing starts the iteration.
  const items = itemsOf(value, site);
  pattern.get('elements').forEach((element, index) => {
    if (element.isRestElement()) assign(element.get('argument'), [builtAt(site, 'list', items)], frame);
    else if (element.hasNode()) assign(element, itemAt(value, index, site), frame);
  });
}
