// What one piece of code may do when it runs, as far as its own text shows.
import type { NodePath } from '@babel/core';
import { referenceCalledBy } from '../../calls.js';
import { isWithin } from '../../captures.js';
import { type Binding, isConstant, isInType, resolveConstant, resultsOf, valueOf } from '../../syntax.js';
import type { Unit } from '../../unit.js';
import { invocationAt, objectOf } from '../invocation.js';
import { callbackOf, changedBy, givesCopy, givesIterator, isStandard } from './standard.js';

export interface Effects {
  /** It changes a variable or an object that it did not make. */
  changes: boolean;
  /** It runs code that may not be in this file. */
  runsUnseen: boolean;
  /** The variables that it takes from outside, and the class that its `this` may be of. */
  variables: Set<Binding>;
  classes: Set<NodePath>;
}

/** The variable, property or object that one operation changes. */
export function targetOf(path: NodePath): NodePath | undefined {
  if (path.isAssignmentExpression()) return path.get('left');
  if (path.isUpdateExpression()) return path.get('argument');
  if (path.isUnaryExpression({ operator: 'delete' })) return path.get('argument');
  if (path.isForXStatement()) return path.get('left').isVariableDeclaration() ? undefined : path.get('left');
  const call = invocationAt(path);
  return call && changedBy(call);
}

/** The function whose call runs this code. A callback of `map` and its like is a part of the code around it. */
export function runnerOf(path: NodePath): NodePath | null {
  return path.find((step) => {
    if (step.isClassProperty() || step.isClassPrivateProperty()) return true;
    if (!step.isFunction()) return false;
    const call = invocationAt(step.parentPath);
    return step.node.async || !call || callbackOf(call) !== step;
  });
}

/** What coverage adds must not change what `select` skips. */
function isCoverageCounter(path: NodePath): boolean {
  const object = objectOf(path);
  if (object) return isCoverageCounter(object);
  const { node } = invocationAt(path)?.callee ?? path;
  return node.type === 'Identifier' && node.name.startsWith('cov_');
}

/** The first value of `reduce`, if the variable is an accumulator that stays the same object. */
function startOfAccumulator({ path, identifier }: Binding): NodePath | undefined {
  const fn = path.parentPath;
  if (!fn?.isFunction() || fn.node.params[0] !== identifier) return undefined;
  const call = invocationAt(fn.parentPath);
  const isKept = resultsOf(fn).every((result) => valueOf(result).isIdentifier({ name: identifier.name }));
  return call?.method === 'reduce' && isKept ? call.given[1] : undefined;
}

/** Whether an expression certainly gives an object that was made inside `owner`, during this run of it. */
function isFresh(expression: NodePath, owner: NodePath, seen = new Set<Binding>()): boolean {
  const path = valueOf(expression);
  if (path.isArrayExpression() || path.isObjectExpression() || path.isNewExpression()) return true;
  if (path.isThisExpression()) return owner.isClassMethod({ kind: 'constructor' });
  const call = invocationAt(path);
  if (call?.receiver && /^(sort|reverse|fill)$/.test(call.method)) return isFresh(call.receiver, owner, seen);
  if (call) return givesCopy(call);
  const binding = ownVariable(path, owner);
  if (!binding || !isConstant(binding) || seen.has(binding)) return false;
  const declared = binding.path;
  const isPlain = declared.isVariableDeclarator() && declared.node.id.type === 'Identifier';
  const [start] = isPlain ? [declared.get('init')].flat() : [startOfAccumulator(binding)];
  return !!start?.hasNode() && isFresh(start, owner, seen.add(binding));
}

function ownVariable(path: NodePath, owner: NodePath): Binding | undefined {
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined;
  return binding && isWithin(binding.scope.path, owner) ? binding : undefined;
}

function changesOutside(path: NodePath, owner: NodePath): boolean {
  // A generator keeps its place between calls.
  if (path.isYieldExpression()) return true;
  const written = targetOf(path);
  if (!written) return false;
  if (invocationAt(path)) return !isFresh(written, owner);
  const target = valueOf(written);
  const object = objectOf(target);
  return object ? !isFresh(object, owner) : !ownVariable(target, owner);
}

function runsUnseen(path: NodePath, unit: Unit): boolean {
  const isSeen = (fn: NodePath | undefined): boolean => !fn || resolveConstant(fn).isFunction();
  const call = invocationAt(path);
  if (!call) {
    // To iterate is to call `next`.
    const iterates = path.isSpreadElement() || path.isForOfStatement() || path.isArrayPattern();
    return iterates || path.isNewExpression() || path.isTaggedTemplateExpression();
  }
  if (referenceCalledBy(path, 'via', unit)) return !isSeen(call.given[1]);
  return !isSeen(isStandard(call) ? callbackOf(call) : call.callee);
}

/** `hasRun` is for code that gave a variable its value. What can still run of it is the functions that it made. */
export function effectsOf(code: NodePath, hasRun: boolean, unit: Unit): Effects {
  const effects: Effects = { changes: false, runsUnseen: false, variables: new Set(), classes: new Set() };

  function note(path: NodePath): void {
    const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined;
    const isUse: boolean = !!binding && path.isReferencedIdentifier() && !isInType(path);
    if (binding && isUse && !isWithin(binding.scope.path, code)) effects.variables.add(binding);
    const holder = path.isThisExpression() && path.findParent((parent) => parent.isClass());
    if (holder) effects.classes.add(holder);

    const runner = runnerOf(path);
    const isInner = !!runner && isWithin(runner, code);
    if (hasRun && !isInner) {
      // Any use of an iterator moves it on.
      const call = invocationAt(path);
      effects.changes ||= !!call && givesIterator(call);
      return;
    }
    // A field owns all that is declared in it. A function outside it owns only the variables of one call.
    effects.changes ||= changesOutside(path, hasRun && runner ? runner : code);
    effects.runsUnseen ||= runsUnseen(path, unit);
  }

  note(code);
  code.traverse({
    enter(path) {
      if (path.isUpdateExpression() && isCoverageCounter(path.get('argument'))) path.skip();
      else note(path);
    },
  });
  return effects;
}
