// What writing a value out reads, and the wrappers that put off that reading.
import { hasHook, promiseOf } from './access.js';
import { escape, expose, opaque } from './escape.js';
import { nest } from './nesting.js';
import { NOT_KNOWN, type Operand } from './operands.js';
import { onePerSite, type Site } from './site.js';
import {
  type Arguments,
  type Built,
  cellAt,
  each,
  type Instance,
  type Thing,
  UNKNOWN,
  type Value,
} from './things.js';

/** The keys that lead to a value in the output. `undefined` where the fieldset does not reach it by those. */
type Position = string[] | undefined;

const OUTPUT_METHODS = new Set(['toJSON', 'toString', 'toBytes', 'toResponse', 'toStream']);

/**
 * A thing exists only if the code that made it ran. So what writing it reads is counted there, and a
 * fieldset that skips that code drops those reads too.
 */
export function write(value: Value, position: Position, site: Site, around: Thing[] = []): void {
  for (const thing of value) {
    site.analysis.step(around.length);
    const rounds = around.filter((outer) => outer === thing).length;
    // What may contain itself is written once more, for all the positions that are left.
    if (rounds > 1) continue;
    const at = rounds === 0 ? position : undefined;
    if (thing.kind === 'part') escape([thing], thing.site);
    if (thing.kind === 'built') writeBuilt(thing, at, [...around, thing]);
    if (thing.kind !== 'instance') continue;
    thing.isWritten = true;
    if (thing.names) nest(thing, thing.names, at);
    else write(thing.model.read(), at, site, [...around, thing]);
  }
}

function writeBuilt(built: Built, position: Position, around: Thing[]): void {
  const { shape, site } = built;
  if (shape === 'list' || shape === 'promise') return write(built.contents(), position, site, around);
  if (shape === 'object' && hasHook(built)) return escape([built], site);
  for (const name of built.names()) write(built.slot(name), position && [...position, name], site, around);
  write([...built.others.read(), ...built.copies.read().map(({ part }) => part)], undefined, site, around);
}

const instanceAt = onePerSite((_key, instance: Instance) => {
  // A class that is no DTO's may read its argument at once, whatever becomes of the instance.
  instance.site.analysis.lastly.push(() => {
    if (instance.names && !instance.isWritten) write([instance], undefined, instance.site);
  });
  return instance;
});

/** `new X(model)`, or with no names `json(model)`. */
export function wrap(names: string[] | undefined, model: Value, site: Site, given?: Arguments): Value {
  const instance = instanceAt(site, {
    kind: 'instance',
    site,
    names,
    model: cellAt(site.at('model')),
    context: cellAt(site.at('context')),
    operand: (): Operand => (given ? given.operandAt(1) : NOT_KNOWN),
    isWritten: false,
  });
  instance.model.add(model);
  instance.context.add(given?.from(1).filter(({ kind }) => kind === 'context') ?? []);
  return [instance];
}

/** `new X.Record(models)` reads of each value what `X` reads. Only where the values can be told is that of use. */
export function wrapRecord(names: string[], models: Value, site: Site, given: Arguments): Value {
  const values = each(models, (thing) => {
    if (thing.kind !== 'built' || thing.copies.read().length > 0) return opaque([thing], site);
    expose(thing);
    return thing.contents();
  });
  return wrap(names, values, site, given);
}

export function callOnInstance(instance: Instance, method: string, given: Arguments, site: Site): Value {
  escape(given.from(0), site);
  if (method === 'select') return select(instance, given.at(0), site);
  if (method !== 'resolve' && !OUTPUT_METHODS.has(method)) return opaque([instance], site);
  write([instance], undefined, site);
  return method === 'resolve' ? promiseOf([instance], site) : UNKNOWN;
}

/** `select` only narrows, so to leave out one that is not understood is safe. */
function select(instance: Instance, fieldsets: Value, site: Site): Value {
  return each(fieldsets, (given) => {
    if (given.kind !== 'key' || instance.fieldset !== undefined) return [instance];
    instance.isWritten = true;
    return [instanceAt(site.at(instance).at(given), { ...instance, fieldset: given.name, isWritten: false })];
  });
}
