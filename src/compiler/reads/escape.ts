// The rule that makes the analysis sound: what goes where it cannot follow is read whole.
import type { Site } from './site.js';
import { Arguments, type Built, type Closure, type Thing, UNKNOWN, usageOf, type Value } from './things.js';

/** The key of the sites where code that cannot be seen calls a function. */
const UNSEEN_CALLER = Symbol('unseen caller');

/** Hands a value to code that may read, keep, change or call all that it leads to, now or later. */
export function escape(value: Value, site: Site): void {
  // A Set's loop also visits what is added during it.
  const reached = new Set<Thing>(value);
  for (const thing of reached) {
    site.analysis.step(0);
    if (thing.kind === 'part') {
      usageOf(thing, site).isWhole = true;
      site.analysis.handovers.push({ part: thing, site });
    }
    if (thing.kind === 'result') thing.escapesIn.add([site.field]);
    if (thing.kind === 'closure' && thing.isLocal) callUnseen(thing, site);
    if (thing.kind === 'context') site.analysis.lendsContext = true;
    if (thing.kind === 'instance') {
      for (const held of [...thing.model.read(), ...thing.context.read()]) reached.add(held);
    }
    if (thing.kind !== 'built') continue;
    thing.put(undefined, UNKNOWN);
    for (const inner of thing.contents()) reached.add(inner);
    for (const { part } of thing.copies.read()) reached.add(part);
  }
}

/** Escapes what an operation is given, and gives its result. */
export function opaque(value: Value, site: Site): Value {
  escape(value, site);
  return UNKNOWN;
}

/** Allows for code that may add to a container or reorder a list, and whose reads are counted elsewhere. */
export function expose(built: Built): void {
  built.put(undefined, UNKNOWN);
  if (built.shape === 'list') built.shuffle();
}

function callUnseen(closure: Closure, site: Site): void {
  if (site.passed(closure).some(({ parent }) => parent?.key === UNSEEN_CALLER)) return;
  const call = site.at(UNSEEN_CALLER).at(closure);
  escape(closure.run(call, new Arguments([], UNKNOWN)), call);
}
