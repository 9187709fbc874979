// Functions of the file, and the statements in them.
import type { NodePath, types as T } from '@babel/core';
import { referenceCalledBy } from '../calls.js';
import { tiesOf } from '../captures.js';
import { parametersOf, resolveConstant } from '../syntax.js';
import type { Unit } from '../unit.js';
import { awaited, itemsOf, promiseOf } from './access.js';
import { conditionOfCall } from './conditions.js';
import { escape, opaque } from './escape.js';
import { evaluate } from './expressions.js';
import { NOT_KNOWN, type Operand } from './operands.js';
import { assign } from './patterns.js';
import { type Cell, onePerSite, type Site } from './site.js';
import {
  type Arguments,
  builtAt,
  cellAt,
  type Closure,
  NOTHING,
  type Thing,
  UNKNOWN,
  type Value,
} from './things.js';
import { type Frame, setVariable, surrender } from './variables.js';

/** Statements that only order the statements and conditions in them. A condition needs only that its value is there. */
const CONTROL_FLOW = new Set([
  ...['BlockStatement', 'ExpressionStatement', 'IfStatement', 'TryStatement'],
  ...['ForStatement', 'WhileStatement', 'DoWhileStatement'],
]);
const WITHOUT_EFFECT = new Set([
  ...['BreakStatement', 'ContinueStatement', 'EmptyStatement', 'DebuggerStatement'],
  ...['TSTypeAliasDeclaration', 'TSInterfaceDeclaration', 'TSDeclareFunction'],
]);

/** Whether a function reaches its variables only by their names, and so not by `eval` or `arguments`. */
function canBeFollowed(fn: NodePath<T.Function>): boolean {
  const { hiddenScope, uses } = tiesOf(fn);
  return !hiddenScope && uses.every(({ node }) => node.name !== 'arguments');
}

/** The function of this file that an expression is, if it can be followed. `impl_helper` returns what it is given. */
export function functionOf(
  code: NodePath,
  unit: Unit,
  seen = new Set<NodePath>(),
): NodePath<T.Function> | undefined {
  const origin = resolveConstant(code, seen);
  if (origin.isFunction()) return canBeFollowed(origin) ? origin : undefined;
  const [given] =
    origin.isCallExpression() && referenceCalledBy(origin, 'impl_helper', unit)
      ? origin.get('arguments')
      : [];
  return given && functionOf(given, unit, seen);
}

type Surroundings = Pick<Frame, 'subject' | 'outer'> & Partial<Pick<Frame, 'skippable'>>;

export const closureAt = onePerSite((_site, fn: NodePath<T.Function>, surroundings: Surroundings) => {
  const closure: Closure = {
    kind: 'closure',
    isLocal: !!surroundings.outer,
    usesThis: !fn.isArrowFunctionExpression() && tiesOf(fn).receiver,
    run(site: Site, given: Arguments): Value {
      const result = cellAt(site.at('result'));
      // A run that a recursive call has joined stands for calls with other arguments too.
      const operandAt = (index: number): Operand =>
        cellAt(site.at('joined')).read().length > 0 ? NOT_KNOWN : given.operandAt(index);
      const frame: Frame = {
        skippable: undefined,
        ...surroundings,
        fn: fn.node,
        home: site,
        site,
        result,
        operandAt,
      };
      const ownName = fn.isFunctionExpression() && fn.node.id && fn.scope.getOwnBinding(fn.node.id.name);
      if (ownName && ownName.kind === 'local') setVariable(ownName, [closure], frame);
      cellAt(site.at('this')).add(given.receiver);
      run(fn, given, frame);
      return resultAt(fn, site);
    },
    join(site: Site, given: Arguments): Value {
      cellAt(site.at('joined')).add(UNKNOWN);
      cellAt(site.at('this')).add(given.receiver);
      parametersOf(fn).forEach((parameter, index) => receive(parameter, index, given, site));
      return resultAt(fn, site);
    },
    condition: (given) => conditionOfCall(fn, given, surroundings),
  };
  return closure;
});

/** A function that the code being followed makes. */
export function localFunction(fn: NodePath<T.Function>, frame: Frame): Value {
  return [closureAt(frame.site.at(fn.node), fn, { subject: frame.subject, outer: frame })];
}

/** Adds to all that a parameter is given at one site. */
function receive(parameter: NodePath, index: number, given: Arguments, site: Site): Cell<Thing> {
  const received = cellAt(site.at('arguments').at(index));
  received.add(parameter.isRestElement() ? given.from(index) : given.at(index));
  return received;
}

function run(fn: NodePath<T.Function>, given: Arguments, frame: Frame): void {
  const { result, site } = frame;
  parametersOf(fn).forEach((parameter, index) => {
    const value = receive(parameter, index, given, site).read();
    if (!parameter.isRestElement()) return assign(parameter, value, frame);
    assign(parameter.get('argument'), [builtAt(site.at(parameter.node), 'list', value)], frame);
  });
  const body = fn.get('body');
  if (body.isBlockStatement()) {
    execute(body, frame);
    if (body.node.body.at(-1)?.type !== 'ReturnStatement') result.add(NOTHING);
  } else {
    result.add(evaluate(body, frame));
  }
}

function resultAt({ node }: NodePath<T.Function>, site: Site): Value {
  const result = cellAt(site.at('result')).read();
  if (node.generator) return opaque(result, site);
  return node.async ? promiseOf(result, site) : result;
}

function childrenOf(path: NodePath, { subject }: Frame): NodePath[] {
  const keys = subject.unit.t.VISITOR_KEYS[path.type] ?? [];
  return keys.flatMap((key) => (key === 'directives' ? [] : path.get(key))).filter(({ node }) => node);
}

function execute(path: NodePath, frame: Frame): void {
  const { site } = frame;
  if (CONTROL_FLOW.has(path.type)) {
    for (const child of childrenOf(path, frame)) execute(child, frame);
  } else if (path.isExpression()) {
    evaluate(path, frame);
  } else if (path.isReturnStatement()) {
    frame.result.add(evaluate(path.get('argument'), frame));
  } else if (path.isThrowStatement()) {
    escape(evaluate(path.get('argument'), frame), site);
  } else if (path.isVariableDeclaration()) {
    for (const declarator of path.get('declarations')) {
      declare(declarator, evaluate(declarator.get('init'), frame), frame);
    }
  } else if (path.isFunctionDeclaration()) {
    const binding = path.parentPath.scope.getBinding(path.node.id?.name ?? '');
    setVariable(binding, localFunction(path, frame), frame);
  } else if (path.isForXStatement()) {
    executeLoop(path, frame);
  } else if (path.isSwitchStatement()) {
    escape(evaluate(path.get('discriminant'), frame), site);
    for (const branch of path.get('cases')) {
      escape(evaluate(branch.get('test'), frame), site);
      for (const statement of branch.get('consequent')) execute(statement, frame);
    }
  } else if (path.isCatchClause()) {
    const parameter = path.get('param');
    if (parameter.hasNode()) assign(parameter, UNKNOWN, frame);
    execute(path.get('body'), frame);
  } else if (path.isLabeledStatement()) {
    execute(path.get('body'), frame);
  } else if (!WITHOUT_EFFECT.has(path.type)) {
    surrender(path, frame);
  }
}

function declare(declarator: NodePath<T.VariableDeclarator>, value: Value, frame: Frame): void {
  const { parent } = declarator;
  // `using` calls a method of the value.
  if (parent.type === 'VariableDeclaration' && parent.kind.includes('using')) escape(value, frame.site);
  assign(declarator.get('id'), value, frame);
}

function executeLoop(loop: NodePath<T.ForXStatement>, frame: Frame): void {
  const { node } = loop;
  const site = frame.site.at(node);
  const source = evaluate(loop.get('right'), frame);
  const items = node.type === 'ForInStatement' ? opaque(source, site) : itemsOf(source, site);
  const value = node.type === 'ForOfStatement' && node.await ? awaited(items, site) : items;
  const left = loop.get('left');
  if (!left.isVariableDeclaration()) assign(left, value, frame);
  else for (const declarator of left.get('declarations')) declare(declarator, value, frame);
  execute(loop.get('body'), frame);
}
