// Turns a declaration's function into the one that the runtime calls: `write(out, keys, model, context)`.
import type { types as T } from '@babel/core';
import { blockOf, type Hoister, nameOf } from '../hoist.js';
import type { Import } from '../imports.js';
import { Names, variableNames } from '../names.js';
import { locatedAt, parametersOf, put } from '../syntax.js';
import type { Types, Unit } from '../unit.js';
import { emitInlineLists } from './emit-inline-lists.js';
import { expressionAt, guardInPlace, setValue, writeStatements } from './emit-literal.js';
import { fieldsAt, literalsOf } from './literal.js';
import type { Body, Exit, Outcome } from './model.js';
import { Protocol } from './protocol.js';

function hasClosedLiteral(outcome: Outcome): boolean {
  if (outcome.kind === 'branch') return [outcome.whenTrue, outcome.whenFalse].some(hasClosedLiteral);
  return literalsOf(outcome).some(({ isClosed }) => isClosed);
}

function hasJsx(code: T.Node, t: Types): boolean {
  let isFound = false;
  t.traverseFast(code, (node) => void (isFound ||= t.isJSX(node)));
  return isFound;
}

export interface Compiled {
  write: T.Expression;
  /** The keys that it uses, by their names in the table. */
  keys: Map<string, string[]>;
}

export function emitBody(
  { fn, exits, isMovable, mustRun }: Body,
  listed: string[],
  hoister: Hoister,
  from: Import,
  unit: Unit,
): Compiled {
  const { t, names } = unit;
  const written = exits.flatMap(({ outcome, mode }) => (mode === 'write' ? literalsOf(outcome) : []));
  for (const literal of written) emitInlineLists(literal, hoister, from, unit);
  const fields = fieldsAt(exits);
  for (const field of fields) {
    if (field.value.kind !== 'hoisted') continue;
    const expression = expressionAt(field.property.get('value'), t);
    setValue(field, hoister.expression(field.at.join('_'), expression, field.value.captures));
  }

  // Names are chosen after hoisting, so that those which left with a lambda are free again.
  // JSX calls a function that it does not name, which may be any of the file's.
  const inFunction = new Names(variableNames([fn.node], t), t, hasJsx(fn.node, t) ? names : undefined);
  const topLevel = fields.flatMap(({ at, name }) => (at.length === 1 ? [name] : []));
  const protocol = new Protocol(
    inFunction.fresh('out'),
    inFunction.fresh('keys'),
    listed,
    topLevel,
    mustRun,
    t,
  );
  for (const exit of exits) emitExit(exit, protocol, inFunction, t);

  const own = new Set<T.Node>(parametersOf(fn).map(({ node }) => node));
  const parameters = [
    t.identifier(protocol.out),
    t.identifier(protocol.keys),
    ...fn.node.params.filter((parameter) => own.has(parameter)),
  ];
  const write = isMovable
    ? nameOf(hoister.declare('write', parameters, fn.node), t)
    : { ...fn.node, params: parameters, returnType: null };
  return { write, keys: protocol.paths };
}

function emitExit(
  { expression, outcome, mode }: Exit,
  protocol: Protocol,
  inFunction: Names,
  t: Types,
): void {
  if (mode === 'plain') return;
  const isWritten = (part: Outcome): boolean => mode === 'write' && hasClosedLiteral(part);

  function lower(part: Outcome): T.Statement[] {
    const { node } = part.path;
    if (!isWritten(part) || part.kind === 'other') {
      for (const literal of literalsOf(part)) guardInPlace(literal, protocol, t);
      return [locatedAt(node, t.returnStatement(expressionAt(part.path, t)))];
    }
    if (part.kind === 'literal') return writeStatements(part.literal, protocol, inFunction.forBlock(), t);
    if (part.kind === 'sequence') {
      const effects = part.path.node.expressions.slice(0, -1).map((effect) => t.expressionStatement(effect));
      return [...effects, ...lower(part.last)];
    }
    const whenTrue = t.ifStatement(part.path.node.test, t.blockStatement(lower(part.whenTrue)));
    return [locatedAt(node, whenTrue), ...lower(part.whenFalse)];
  }

  const statements = lower(outcome);
  if (!isWritten(outcome)) return;
  const { parentPath: statement } = expression;
  if (!statement?.isReturnStatement()) {
    put(expression, { ...blockOf(expressionAt(expression, t), t), body: statements });
    return;
  }
  const [first] = statements;
  if (first) t.inheritLeadingComments(first, statement.node);
  const { parent } = statement;
  // The locals need a block of their own, unless the return is what ends one.
  if (parent.type === 'BlockStatement' && parent.body.at(-1) === statement.node) {
    parent.body = [...parent.body.slice(0, -1), ...statements];
  } else {
    put(statement, t.blockStatement(statements));
  }
}
