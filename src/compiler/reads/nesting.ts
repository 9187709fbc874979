// Gives the parts in a value to a class or a function, whose own reads are looked up at run time.
import { isContext } from '../../runtime/core/uses.js';
import { escape, expose } from './escape.js';
import { useFreely } from './lists.js';
import { mixIfSeveral } from './mixing.js';
import type { Site } from './site.js';
import { type Built, type Instance, usageOf, type Value } from './things.js';
import type { Receiver } from './usage.js';

/** Ends the walk of an object that contains itself. */
const MAX_LEVELS = 6;

/** Whether a DTO's reads of this object, by name, are all that can come of what it holds. */
function isPlainData(built: Built): boolean {
  if (built.shape !== 'object') return built.shape === 'list';
  // A DTO's reads take a number for a list's index, and would look through it.
  const hasIndex = built.names().some((name) => /^\d+$/.test(name));
  return !hasIndex && built.contents().every(({ kind }) => kind !== 'closure');
}

/** Returns whether there was a part to give. */
export function handOver(model: Value, receiver: Receiver, site: Site): boolean {
  let hasPart = false;

  /** `under` has the keys that lead from the receiver's model to the value. */
  function give(value: Value, under: string[], level: number, without: string[] = []): void {
    site.analysis.step(level);
    mixIfSeveral(value, site);
    for (const thing of value) {
      if (thing.kind === 'part') {
        const nesting = { ...receiver, under, without, isItem: !!thing.isItem };
        usageOf(thing, site).nest(nesting);
        site.analysis.handovers.push({ part: thing, site, nesting });
        hasPart = true;
      } else if (thing.kind === 'built' && level < MAX_LEVELS && isPlainData(thing)) {
        giveContents(thing, under, level + 1);
      } else {
        escape([thing], site);
      }
    }
  }

  function giveContents(built: Built, under: string[], level: number): void {
    expose(built);
    if (built.shape === 'list') {
      // The receiver will take a list in this list for an item, and say nothing of what it does with it.
      useFreely(built.contents(), site);
      return give(built.contents(), under, level);
    }
    escape(built.others.read(), site);
    for (const name of built.names()) give(built.slot(name), [...under, name], level);
    for (const { part, without } of built.copies.read()) give([part], under, level, without);
  }

  give(model, [], 0);
  return hasPart;
}

export function nest(instance: Instance, names: string[], position: string[] | undefined): void {
  const { model, site, fieldset } = instance;
  const context = instance.operand();
  const hasPart = handOver(model.read(), { names, position, fieldset, context }, site);
  // A projection follows the context only along a nesting that says it is passed on.
  if (!hasPart || !isContext(context)) escape(instance.context.read(), site);
}
