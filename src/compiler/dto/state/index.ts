// Finds the fields that must run even if they are not selected, because another field could tell. It changes nothing.
//
// A field's code is its own text and that of every variable which it names, and so on. It must run if that code
// changes anything that it did not make, or if it could hand shared state to code in another file. Such code is
// trusted to leave the model and the context alone, or no field that calls an import could ever be skipped. The
// exception is a part of the context that a field sends, which is there to be filled.
import type { NodePath, types as T } from '@babel/core';
import { referenceCalledBy } from '../../calls.js';
import { isWithin, tiesOf } from '../../captures.js';
import { type Binding, isTransparent, type Lambda, parametersOf, staticKey, unwrap } from '../../syntax.js';
import type { Unit } from '../../unit.js';
import { invocationAt } from '../invocation.js';
import { type Effects, effectsOf, runnerOf, targetOf } from './effects.js';
import { givesPrimitive } from './standard.js';

/** The operation that changes a variable's object, or a part of it, at this use: `use.list.push(item)`. */
function changeAt(use: NodePath): NodePath | undefined {
  const { parentPath } = use;
  if (!parentPath) return undefined;
  if (targetOf(parentPath)) return use.key === 'right' ? undefined : parentPath;
  return use.key === 'object' || isTransparent(parentPath.node) ? changeAt(parentPath) : undefined;
}

/** The code that gives a variable a value. */
function definitionsOf({ path, constantViolations }: Binding): NodePath[] {
  return [path, ...constantViolations].map((definition) => {
    const loop = definition.isVariableDeclarator() ? definition.parentPath.parentPath : definition;
    return loop?.isForXStatement() ? loop.get('right') : definition;
  });
}

/** Whether code makes an object that could be changed later. What it awaits is taken for data, as the model is. */
function makesObject(code: NodePath): boolean {
  let isFound = false;
  function note(path: NodePath): boolean {
    const call = invocationAt(path);
    if (path.isFunction() || path.isAwaitExpression() || (call && givesPrimitive(call))) return false;
    isFound ||= !!call || /^((Array|Object|New)Expression|RegExpLiteral)$/.test(path.type);
    return true;
  }
  if (note(code)) code.traverse({ enter: (path) => void (note(path) || path.skip()) });
  return isFound;
}

/** Outside a declaration, most objects are tables and services. One that starts empty is there to be filled. */
function isAccumulator(declared: NodePath): boolean {
  const init = declared.isVariableDeclarator() ? declared.get('init') : undefined;
  if (!init?.hasNode()) return false;
  const { node } = unwrap(init);
  if (node.type === 'ArrayExpression') return node.elements.length === 0;
  if (node.type === 'ObjectExpression') return node.properties.length === 0;
  if (node.type === 'RegExpLiteral') return /[gy]/.test(node.flags);
  return (
    node.type === 'NewExpression' && node.callee.type === 'Identifier' && /(Map|Set)$/.test(node.callee.name)
  );
}

/** The whole chain of properties that starts at a use of a variable, as `context.included`, less a final count. */
function chainAt(use: NodePath): { end: NodePath; text: string } {
  let [end, text] = [use, ''];
  while (end.parentPath && (end.key === 'object' || isTransparent(end.parent))) {
    end = end.parentPath;
    if ('property' in end.node && 'computed' in end.node)
      text += `.${staticKey(end.node.property, end.node.computed)}`;
  }
  return { end, text: text.replace(/\.(length|size)$/, '') };
}

function remembering<Key extends object, Result>(
  compute: (key: Key, unit: Unit) => Result,
): (key: Key, unit: Unit) => Result {
  const results = new WeakMap<Key, Result>();
  return (key, unit) => {
    const result = results.get(key) ?? compute(key, unit);
    results.set(key, result);
    return result;
  };
}

const effectsLeftBy = remembering((code: NodePath, unit) => effectsOf(code, true, unit));

/** What using a variable may set off: the functions that were put in it, or in its object. */
const effectsBehind = remembering((variable: Binding, unit) =>
  [...definitionsOf(variable), ...variable.referencePaths.flatMap((use) => changeAt(use) ?? [])].map((code) =>
    effectsLeftBy(code, unit),
  ),
);

/** These effects, and those of all the code that they lead to. */
function reachedFrom(start: Effects, unit: Unit): Effects[] {
  const reached = new Set([start]);
  for (const { variables, classes } of reached) {
    for (const variable of variables) for (const next of effectsBehind(variable, unit)) reached.add(next);
    for (const holder of classes) reached.add(effectsLeftBy(holder, unit));
  }
  return [...reached];
}

/** Takes the properties of a declaration's fields, and gives those that must run. */
export function fieldsThatMustRun(fn: NodePath<Lambda>, fields: NodePath[], unit: Unit): Set<T.Node> {
  function mayCount({ key, parentPath: call }: NodePath): boolean {
    if (!call || call.parentPath?.isAwaitExpression()) return false;
    return key === 'callee' || (key === 1 && !!referenceCalledBy(call, 'via', unit));
  }

  const context = parametersOf(fn)[1];
  const properties = new Set<T.Node>(fields.map(({ node }) => node));

  /** Whether some part of the context is both the argument of a call and the value of a field. */
  const isPassedAndSent = remembering(({ referencePaths }: Binding) => {
    const chains = referencePaths.map(chainAt);
    const sent = new Set(chains.flatMap(({ end, text }) => (properties.has(end.parent) ? text : [])));
    return chains.some(
      ({ end, text }) => end.listKey === 'arguments' && end.parent.type !== 'NewExpression' && sent.has(text),
    );
  });

  function isSharedState(variable: Binding, field: NodePath): boolean {
    const { path, scope, referencePaths, constantViolations } = variable;
    const hasSiblings = path.isVariableDeclarator() && path.node.id.type !== 'Identifier';
    const isShared =
      hasSiblings || [...referencePaths, ...constantViolations].some((use) => !isWithin(use, field));
    if (!isShared) return false;
    if (runnerOf(scope.path) !== fn) return isAccumulator(path);
    if (path === context && isPassedAndSent(variable, unit)) return true;
    // A context that is a function may count its calls, as a `stateful` one does. One that is awaited is a loader.
    if (path === context && path.isIdentifier() && referencePaths.some(mayCount)) return true;
    // In `(row, { locale } = {})` no name holds the new object.
    if (path.isAssignmentPattern() && path.node.left.type !== 'Identifier') return false;
    return definitionsOf(variable).some(makesObject);
  }

  function mustRun(field: NodePath): boolean {
    const reached = reachedFrom(effectsOf(field, false, unit), unit);
    // While a field awaits, any function that the declaration has started may go on.
    const meanwhile = tiesOf(field).suspension ? reachedFrom(effectsLeftBy(fn.get('body'), unit), unit) : [];
    if ([...reached, ...meanwhile].some(({ changes }) => changes)) return true;
    return (
      reached.some(({ runsUnseen }) => runsUnseen) &&
      reached.some(({ variables }) => [...variables].some((variable) => isSharedState(variable, field)))
    );
  }

  // A field runs only if those around it do.
  return new Set(fields.filter(mustRun).flatMap((field) => field.getAncestry().map(({ node }) => node)));
}
